// No search finds what hashes to a given value. It has to choose the secret first, and store the hash of that.
import { claimEnvironment } from "../../net/constraints";
import { evaluateAll, EvaluationFault, orFault } from "../../net/evaluate";
import { dependsOn, expanded } from "../../net/expand";
import { cellUnder, type Expression, isHash, isRecovery } from "../../net/expression";
import { arcsOf, conditionOf, leavesPlace, type Net, type Place, type Transition } from "../../net/net";
import { BYTES32, partAt, sameType } from "../../net/types";
import type { Actors } from "./actors";
import { partsIn } from "./choices";
import type { Trial, World } from "./world";

/** A transition that needs a hash of its arguments to meet a value that a place or a `param` has. */
export interface Lock {
  opener: Transition;
  hash: Expression;
  /** The place, or the name of the `param`. */
  holder: Place | string;
}

const known = new WeakMap<Net, Lock[]>();

export function locksOf(net: Net): Lock[] {
  const locks = known.get(net) ?? net.transitions.flatMap(locksIn);
  known.set(net, locks);
  return locks;
}

function locksIn(opener: Transition): Lock[] {
  if (!partsIn(opener).some(isHash)) return [];
  const demands = arcsOf(opener).flatMap((arc) => (leavesPlace(arc.kind) ? expanded(conditionOf(arc)) : []));
  const holderOf = (side: Expression) => (side.kind === "param" ? side.name : cellUnder(side)?.place);
  const meetings = [...partsIn(opener), ...demands].flatMap((part) => {
    if (part.kind === "cell") return part.keys.map((hash) => ({ hash, holder: part.place }));
    if (part.kind !== "comparison") return [];
    return [
      { hash: part.left, holder: holderOf(part.right) },
      { hash: part.right, holder: holderOf(part.left) },
    ];
  });
  const isChosen = ({ kind }: Expression) => kind === "parameter" || kind === "item";
  return meetings.flatMap(({ hash, holder }) =>
    holder && isHash(hash) && dependsOn(hash, isChosen) ? { opener, hash, holder } : [],
  );
}

/** The parameter by which a transition says what the lock's hash must be, if it has one. */
export function keyholeOf({ holder }: Lock, { arcs }: Transition): string | undefined {
  const stored = arcs.flatMap(({ kind, place, keys, weight }) =>
    place === holder && !leavesPlace(kind) ? [weight, ...keys] : [],
  );
  const plain = stored.map(expanded).flatMap((part) => (part.kind === "construct" ? part.operands : part));
  const names = plain.flatMap((part) => (part.kind === "parameter" && sameType(part.type, BYTES32) ? part.name : []));
  return names.find((name) => /hash|lock|commit|root|seal/i.test(name)) ?? names[0];
}

/** What the lock's hash came to in a call of its opener. */
export const hashIn = ({ hash }: Lock, { seen }: Trial) =>
  [...seen.values].find(([part]) => part.span === hash.span && isHash(part))?.[1];

/** Whether a caller needs something that cannot be guessed. */
export const needsSecret = (transition: Transition) =>
  partsIn(transition).some((part) => isHash(part) || isRecovery(part));

/** The calls that the author's scenarios make, which may know a secret that we did not choose. */
export function callsInScenarios(net: Net, { everyone }: Actors, { state, now }: World, transition: Transition) {
  const environment = { ...claimEnvironment(net, state, now), accounts: everyone };
  return net.scenarios
    .flatMap(({ steps }) => steps)
    .flatMap((step) => {
      if (step.kind !== "call" || step.callee !== transition || step.fails) return [];
      const values = orFault(() => evaluateAll([step.caller, ...step.operands], environment));
      if (values instanceof EvaluationFault) return [];
      return {
        caller: String(values[0]),
        given: transition.parameters.map(({ name }, index) => [name, partAt(values, [index + 1])] as const),
      };
    });
}
