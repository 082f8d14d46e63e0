// The part of an outline that is not drawn: terms, views, outside contracts, scenarios and the like.
import type { Span } from "../net/diagnostic";
import {
  type Block,
  type Declaration,
  type Description,
  type EventSyntax,
  type GuardSyntax,
  type Name,
  ofKind,
  type ScenarioSyntax,
  type SignatureSyntax,
  type SourceFile,
  statementsOf,
  type StructSyntax,
  textOf,
  type TransitionSyntax,
  type ValueSyntax,
  type ViewSyntax,
} from "./syntax/tree";

/** A piece of the text, as written. */
export type Excerpt = Name;

export interface Item {
  name: Excerpt;
  description: string;
  span: Span;
}

export interface InLoop {
  /** Which of its fn's loops it stands in, if any. */
  loop?: number;
}

/** `text` is the condition, and `span` the whole `require`. */
export interface GuardOutline extends Excerpt, InLoop {
  error?: string;
}

/** What a fn and a view both have. */
export interface StepsOutline extends Item {
  guards: GuardOutline[];
  lets: (Item & InLoop & { value: string })[];
}

export interface EventOutline extends Item {
  fields: { name: Excerpt; type: string; indexed: boolean; span: Span }[];
}

export interface SignatureOutline extends Item {
  parameters: string;
  type: string;
}

export interface ViewOutline extends SignatureOutline, StepsOutline {
  value: string;
}

export interface ValueOutline extends Item {
  kind: ValueSyntax["kind"];
  type: string;
  /** For a `param`, its example. */
  value: string;
  observable: boolean;
}

export interface OutsideOutline extends Item {
  views: SignatureOutline[];
}

export interface ScenarioOutline extends Item {
  /** What is between its parentheses. */
  params: string;
  steps: Excerpt[];
}

export interface ConstraintOutline extends Item {
  condition: string;
}

export interface RoleOutline extends Item {
  inherits: string[];
}

export interface Definitions {
  /** The `const`s and `param`s. */
  values: ValueOutline[];
  /** What the constructor checks. */
  requirements: GuardOutline[];
  outsiders: OutsideOutline[];
  events: EventOutline[];
  structs: EventOutline[];
  views: ViewOutline[];
  constraints: ConstraintOutline[];
  roles: RoleOutline[];
  scenarios: ScenarioOutline[];
}

export function definitionsIn(body: Block<Declaration>, file: SourceFile): Definitions {
  return {
    values: body.items.flatMap((one) => (one.kind === "const" || one.kind === "param" ? valueOutline(one, file) : [])),
    requirements: ofKind(body, "guard").map((guard) => guardOutline(guard, file)),
    outsiders: ofKind(body, "outside").map((outside) => ({
      ...item(outside),
      views: outside.body.items.map((view) => signatureOutline(view, file)),
    })),
    events: ofKind(body, "event").map((event) => recordOutline(event, file)),
    structs: ofKind(body, "struct").map((struct) => recordOutline(struct, file)),
    views: ofKind(body, "view").map((view) => viewOutline(view, file)),
    constraints: ofKind(body, "constraint").map((constraint) => ({
      ...item(constraint),
      condition: written(file, constraint.condition),
    })),
    roles: ofKind(body, "role").map((role) => ({ ...item(role), inherits: role.inherits.map(({ text }) => text) })),
    scenarios: ofKind(body, "scenario").map((scenario) => scenarioOutline(scenario, file)),
  };
}

export const item = ({ name, description, span }: { name: Name; description?: Description; span: Span }): Item => ({
  name,
  span,
  description: description?.text ?? "",
});

export const excerpt = (file: SourceFile, { span }: { span: Span }): Excerpt => ({ text: textOf(file, span), span });

/** Empty for a part that a broken text lacks. */
export const written = (file: SourceFile, part: { span: Span } | undefined) => (part ? textOf(file, part.span) : "");

export function inLoop({ body }: Pick<TransitionSyntax, "body">, { start }: Span): InLoop {
  const loop = ofKind(body, "loop").findIndex(({ span }) => span.start < start && start < span.end);
  return loop < 0 ? {} : { loop };
}

export function stepsOutline(syntax: TransitionSyntax | ViewSyntax, file: SourceFile): StepsOutline {
  return {
    ...item(syntax),
    guards: statementsOf(syntax, "guard").map((guard) => ({
      ...guardOutline(guard, file),
      ...inLoop(syntax, guard.span),
    })),
    lets: statementsOf(syntax, "let").map((binding) => ({
      ...item(binding),
      ...inLoop(syntax, binding.span),
      value: written(file, binding.value),
    })),
  };
}

const guardOutline = ({ condition, error, span }: GuardSyntax, file: SourceFile): GuardOutline => ({
  text: written(file, condition),
  error: error && written(file, error),
  span,
});

const valueOutline = (syntax: ValueSyntax, file: SourceFile): ValueOutline => ({
  ...item(syntax),
  kind: syntax.kind,
  type: written(file, syntax.type),
  value: written(file, syntax.value),
  observable: !!syntax.observable,
});

const signatureOutline = (syntax: SignatureSyntax | ViewSyntax, file: SourceFile): SignatureOutline => ({
  ...item(syntax),
  parameters: textOf(file, syntax.parameterList),
  type: written(file, syntax.type),
});

const viewOutline = (syntax: ViewSyntax, file: SourceFile): ViewOutline => ({
  ...signatureOutline(syntax, file),
  ...stepsOutline(syntax, file),
  value: written(file, syntax.value ?? ofKind(syntax.body, "return")[0]?.value),
});

const scenarioOutline = (syntax: ScenarioSyntax, file: SourceFile): ScenarioOutline => ({
  ...item(syntax),
  params: syntax.params.map(({ name, value }) => `${name.text}: ${written(file, value)}`).join(", "),
  steps: syntax.body.items.map((step) => excerpt(file, step)),
});

const recordOutline = (syntax: EventSyntax | StructSyntax, file: SourceFile): EventOutline => ({
  ...item(syntax),
  fields: syntax.body.items.map(({ name, type, indexed, span }) => ({
    name,
    span,
    type: written(file, type),
    indexed: !!indexed,
  })),
});
