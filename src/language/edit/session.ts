import type { TextEdit } from "../../net/diagnostic";
import { check, type Checked } from "../check/check";
import type { ArcAddress } from "../outline";
import { Cursor, LimitFault, SyntaxFault } from "../syntax/cursor";
import { lex } from "../syntax/lex";
import { parse } from "../syntax/parse";
import {
  type Declaration,
  endsOf,
  type SchemaSyntax,
  type SourceFile,
  type Statement,
  statementsOf,
  type TransitionSyntax,
  type ViewSyntax,
} from "../syntax/tree";
import { applyEdits, type Change } from "./change";
import { NO_SCHEMA, refuse } from "./refusal";

/** What a command did, besides changing the text. */
export interface Effects {
  /** Nodes and arcs that it made, to be selected. */
  nodes?: string[];
  arcs?: ArcAddress[];
  /** A node that has a new name. */
  renamed?: { from: string; to: string };
  /** Something that the user should know. */
  notice?: string;
}

type Named = Extract<Declaration, { name: unknown }>;

/** A command under way. Each step is computed from the text that the steps before it left. */
export class EditSession {
  readonly change: Change = [];
  effects: Effects = {};
  private text: string;
  private parsed?: SourceFile;
  private reviewed?: Checked;

  constructor(start: Checked) {
    this.text = start.file.text;
    this.parsed = start.file;
    this.reviewed = start;
  }

  get file(): SourceFile {
    return (this.parsed ??= parse(this.text));
  }

  get checked(): Checked {
    return (this.reviewed ??= check(this.text));
  }

  get schema(): SchemaSyntax {
    return this.file.schema ?? refuse(NO_SCHEMA);
  }

  apply(edits: TextEdit[]): void {
    const effective = edits.filter(({ start, end, text }) => this.text.slice(start, end) !== text);
    if (effective.length === 0) return;
    this.change.push(effective);
    this.text = applyEdits(this.text, effective);
    this.parsed = this.reviewed = undefined;
  }

  /** Adds to what the user is told. */
  tell(notice: string): void {
    this.effects = { ...this.effects, notice: this.effects.notice ? `${this.effects.notice} ${notice}` : notice };
  }

  find<Kind extends Named["kind"]>(kind: Kind, name: string): (Named & { kind: Kind }) | undefined {
    return this.schema.body.items.find(
      (item): item is Named & { kind: Kind } => item.kind === kind && item.name.text === name,
    );
  }

  get<Kind extends Named["kind"]>(kind: Kind, name: string): Named & { kind: Kind } {
    return this.find(kind, name) ?? refuse(`${name} is no longer in the text.`);
  }

  /** A fn or a view. No two of these share a name. */
  routine(name: string): TransitionSyntax | ViewSyntax {
    return this.find("view", name) ?? this.get("transition", name);
  }

  /** The steps of a view are found like those of a fn. */
  statement<Kind extends Statement["kind"]>(kind: Kind, { transition, index }: ArcAddress): Statement & { kind: Kind } {
    return statementsOf(this.routine(transition), kind)[index] ?? refuse(`That ${kind} is no longer in the text.`);
  }

  arc(address: ArcAddress) {
    const syntax = this.statement("arc", address);
    return { syntax, ...(endsOf(syntax, address.transition) ?? refuse("That arc has an error. Fix it in the text.")) };
  }
}

/** The trimmed text of a form field, if `read` takes all of it. That keeps it from spilling into the text around it. */
export function validated(text: string, read: (cursor: Cursor) => unknown): string {
  const tokens = lex(text);
  if (tokens.some((token) => token.kind === "comment")) refuse("A comment cannot go here. Use the description.");
  const cursor = new Cursor(tokens);
  try {
    read(cursor);
    if (!cursor.atEnd()) throw cursor.unexpected("nothing more");
  } catch (thrown) {
    if (thrown instanceof SyntaxFault || thrown instanceof LimitFault) refuse(thrown.message);
    throw thrown;
  }
  if (cursor.diagnostics[0]) refuse(cursor.diagnostics[0].message);
  return text.trim().replace(/\s*[\r\n]\s*/g, " ");
}
