import type { Expression } from "../../net/expression";
import type { Transition, View } from "../../net/net";
import type { Type } from "../../net/types";
import type { Code } from "../print/code";
import { camelCase, Namespace } from "../print/namespace";
import { isPlain } from "../print/types";
import { ContractBuilder } from "./builder";
import { atom, type Fragment } from "./fragments";

/** The EVM reaches 16 slots down its stack, and expressions and events need some of those. */
const COMFORTABLE_SLOTS = 9;

/** The variables of one function. */
export class Frame {
  readonly variables: ReadonlyMap<string, string>;
  private readonly scope: Namespace;
  private slots: number;

  constructor(
    readonly builder: ContractBuilder,
    private readonly routine: Transition | View,
  ) {
    this.variables = builder.names.variablesOf(routine);
    this.scope = builder.locals().reserve(this.variables.values());
    this.slots =
      this.variables.size + routine.parameters.filter(({ type }) => !isPlain(type)).length + (routine.result ? 1 : 0);
  }

  /** Whether one more variable is affordable. One that only saves gas is done without if not. */
  get hasRoom(): boolean {
    return this.slots < COMFORTABLE_SLOTS;
  }

  nameOf(variable: string): string {
    return this.variables.get(variable) ?? variable;
  }

  /** Names a variable of our own, with the first of the names that is free. */
  reserve(...wanted: string[]): string {
    const names = wanted.map((words) => camelCase(words).replace(/^(?![a-z])/, "value"));
    this.slots++;
    return this.scope.numbered(names.find((name) => this.scope.isFree(name)) ?? names.at(-1) ?? "value");
  }

  /** A statement that declares a variable of our own, and the variable. */
  declare(type: Type, value: string, ...wanted: string[]): [Code, Fragment] {
    const name = this.reserve(...wanted);
    return [this.declaration(type, name, value), atom(name, type)];
  }

  declaration(type: Type, name: string, value: string): Code {
    return `${this.builder.names.types.located(type, "memory")} ${name} = ${value};`;
  }

  /** Frees the slots of the variables that `write` declares. It must put them in a block. */
  scoped<Result>(write: () => Result): Result {
    const { slots } = this;
    const result = write();
    this.slots = slots;
    return result;
  }

  parameters(location: "calldata" | "memory"): string[] {
    const { types } = this.builder.names;
    return this.routine.parameters.map(({ name, type }) => `${types.located(type, location)} ${this.nameOf(name)}`);
  }

  /** Leaving out a parameter's name would silence solc too, but would take it out of the ABI. */
  mention(variable: string, used: ReadonlySet<string>): Code {
    return used.has(variable) ? [] : `${this.nameOf(variable)}; // Not used by the net.`;
  }
}

export const variablesIn = (parts: Expression[]) =>
  new Set(
    parts.flatMap((part) =>
      part.kind === "parameter" || part.kind === "local" || part.kind === "item" ? part.name : [],
    ),
  );
