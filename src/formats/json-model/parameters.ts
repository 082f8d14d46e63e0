import { suits } from "../../language/check/convert";
import { FIXED_WORDS } from "../../language/check/scope";
import { showPath } from "../../language/meta/document";
import { closest, didYouMean } from "../../language/suggest";
import { shorten } from "../../language/syntax/cursor";
import { bareName, type ExpressionSyntax } from "../../language/syntax/tree";
import { objectFrom, objectIn, orNothing, textIn, type Json, type JsonObject } from "../../net/json";
import { BOOL, STRING, typeName, type Type } from "../../net/types";
import { readExpression, readType, respelled, TypeGuesser } from "../expressions";
import type { Entry } from "../json";
import { NamePool } from "../names";
import { ModelContext } from "./context";

/** Names in a guard that are never a binding. */
const isBuiltIn = (name: string) => /^(true|false|null|nil|now|user\..*)$/.test(name);

/** The bindings of a transition, as a list or as an object, each with the type that it gives if it does. */
export function bindingsOf(bindings: Json | undefined): Map<string, string | undefined> {
  if (!Array.isArray(bindings))
    return new Map(
      Object.entries(objectIn(bindings)).map(([name, said]) => [name, textIn(said) ?? textIn(objectIn(said).type)]),
    );
  return new Map(
    bindings.flatMap((binding) => {
      const name = textIn(binding) ?? textIn(objectIn(binding).name);
      return name ? [[name, textIn(objectIn(binding).type)] as const] : [];
    }),
  );
}

/** The parameters of one transition: its bindings, and the other names that its arcs and guards take from a request. */
export class Parameters {
  private readonly bindings: Map<string, string | undefined>;
  /** The names that an arc has as a whole key or value. They are bindings even if a place is called the same. */
  private readonly ofArcs = new Set<string>();
  private readonly guesser: TypeGuesser;
  private settled?: Map<string, string>;

  constructor(
    private readonly entry: Entry,
    private readonly context: ModelContext,
  ) {
    this.bindings = bindingsOf(entry.item.bindings);
    const isFree = (id: string) => this.isKnown(id) || (!context.types.has(id) && !isBuiltIn(id));
    this.guesser = new TypeGuesser(context.types, isFree);
  }

  /** Takes note of a key or a value, and returns a function that gives its text once all names are settled. */
  forArc(written: string, type: Type): () => string {
    const read = readExpression(written);
    const isExpression =
      "syntax" in read && !this.bindings.has(written) && (!bareName(read.syntax) || isBuiltIn(written));
    if (isExpression) {
      this.guesser.visit(read.syntax, type);
      return () => this.respelled(read.text);
    }
    this.ofArcs.add(written);
    this.guesser.use(written, type);
    return () => this.names().get(written) ?? written;
  }

  forGuard(syntax: ExpressionSyntax): void {
    for (const [id, said] of this.bindings) {
      const type = readType(said ?? "");
      if (type?.keys.length === 0 && this.guesser.guesses.get(id) === undefined && mentions(syntax, id))
        this.guesser.use(id, type.cell);
    }
    this.guesser.visit(syntax, BOOL);
  }

  respelled(text: string): string {
    return respelled(
      text,
      (of, id) => (of === "value" ? this.names().get(id) : undefined) ?? this.context.respell(of, id),
    );
  }

  /** `NAME TYPE` for each. */
  declarations(): string[] {
    for (const id of [...this.guesser.guesses.keys()].filter((name) => !this.isKnown(name))) {
      const likely = didYouMean(closest(id, this.context.types.keys()));
      const message =
        `A guard or an arc of ${showPath(this.entry.path)} uses ${shorten(id)}, which is no place and no ` +
        `binding, so the caller gives it.${likely}`;
      this.context.report.warn("binding", this.context.spanOf(this.entry, "guard"), message);
    }
    return [...this.names()].map(([id, name]) => `${name} ${typeName(this.typeOf(id))}`);
  }

  /** The id of each parameter that has another name. */
  originals(): JsonObject | undefined {
    return orNothing(objectFrom([...this.names()].map(([id, name]) => [name, name === id ? undefined : id])));
  }

  private isKnown(id: string): boolean {
    return this.bindings.has(id) || this.ofArcs.has(id);
  }

  private names(): Map<string, string> {
    const { guesses } = this.guesser;
    const { place, role } = this.context.names;
    // A decimal that the net never looks at is only recorded by the app, and must not cost the net its on-chain form.
    const ids = [...new Set([...this.bindings.keys(), ...guesses.keys()])].filter(
      (id) => guesses.has(id) || this.typeOf(id).kind !== "float64",
    );
    return (this.settled ??= new NamePool([...FIXED_WORDS, ...place.values(), ...role.values(), "user"]).claimById(
      ids,
    ));
  }

  /** What a binding says, unless its use needs another kind of value. */
  private typeOf(id: string): Type {
    const [used, said] = [this.guesser.guesses.get(id), readType(this.bindings.get(id) ?? "")];
    const declared = said?.keys.length === 0 ? said.cell : undefined;
    return declared && (!used || suits(declared, used)) ? declared : (used ?? STRING);
  }
}

const mentions = (syntax: ExpressionSyntax, id: string): boolean =>
  syntax.kind === "reference"
    ? syntax.name.text === id || syntax.keys.some((key) => mentions(key, id))
    : "operands" in syntax && syntax.operands.some((operand) => mentions(operand, id));
