// A fn that extends another, and fns that share a name in the ABI.
import { signatureOf } from "../../net/abi";
import type { Expression } from "../../net/expression";
import { bodiesOf, givenTo, type Transition } from "../../net/net";
import { inFiringOrder } from "./arcs";
import type { Findings } from "./findings";
import type { Scope } from "./scope";

const letsOf = ({ steps }: Pick<Transition, "steps">) => steps.filter((step) => step.kind === "let");

/** All that a fn gives a meaning to, which one that extends it must not give another. */
const namesIn = (transition: Transition) =>
  [
    ...givenTo(transition),
    ...bodiesOf(transition).flatMap(letsOf),
    ...transition.loops.flatMap(({ items }) => items),
    ...transition.access.flatMap(({ anyOf }) => anyOf),
  ].map(({ name }) => name);

export function namesFrom(base: Transition): Pick<Scope, "homes" | "parameters" | "locals"> {
  const homes = new Map<string, string>();
  for (let home: Transition | undefined = base; home; home = home.base)
    for (const name of namesIn(home)) homes.set(name, home.name);
  return {
    homes,
    parameters: new Map(base.parameters.map((parameter) => [parameter.name, parameter])),
    locals: new Map(
      letsOf(base).map((binding): [string, Expression] => {
        const { name, value, span } = binding;
        return [name, { kind: "local", name, binding, type: value.type, span }];
      }),
    ),
  };
}

/** `own` already has the base's parameters. Arcs are copied, since what is known of one depends on the others of its firing. */
export const extended = (base: Transition, own: Transition): Transition => ({
  ...own,
  base,
  sent: base.sent,
  access: [...base.access, ...own.access],
  steps: [...base.steps, ...own.steps],
  arcs: inFiringOrder([...base.arcs.map((arc) => ({ ...arc })), ...own.arcs]),
  emissions: [...base.emissions, ...own.emissions],
  loops: [...base.loops, ...own.loops],
  result: own.result ?? base.result,
  notice: own.notice ?? base.notice,
});

export function checkOverloads(transitions: Transition[], findings: Findings): void {
  if (transitions.every(({ abiName }) => abiName === undefined)) return;
  const seen = new Map<string, string>();
  for (const { name, abiName = name, parameters, span } of transitions) {
    const signature = signatureOf(abiName, parameters);
    const other = seen.get(signature);
    if (other !== undefined && other !== name)
      findings.error(
        "duplicate",
        span,
        `${other} and ${name} are both ${signature} in the ABI. Overloads differ in their parameters' types.`,
      );
    seen.set(signature, name);
  }
}
