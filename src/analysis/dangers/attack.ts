// A run in which the stranger takes part, and the harms that it can do.
import type { Place, Transition } from "../../net/net";
import { purseOf } from "../../net/state";
import type { Step, Taken } from "../runs/run";
import type { Trial, World } from "../search/world";
import type { Change } from "./effects";

/** What follows honest steps. The first step of it is the stranger's. */
export interface Attack {
  stranger: string;
  /** The world that she finds. */
  base: World;
  taken: Taken[];
  end: World;
}

export interface Money {
  place: Place;
  amount: bigint;
}

export type Harm =
  /** With `victim`, the money is that of an honest call which she got in ahead of. */
  | { kind: "theft"; gain: Money; victim?: { account: string; paid: Money; left: bigint } }
  | { kind: "overwrite"; change: Change; holder: string }
  /** With `gain`, the run goes on until she is paid. */
  | { kind: "takeover"; change: Change; trustedBy?: Transition; gain?: Money }
  /** `exit` took the money out before she came. */
  | { kind: "freeze"; frozen: Money; exit: Step[] };

export const isBy = ({ firing, giver }: Step, account: string) => (firing?.caller ?? giver) === account;

export const followedBy = (attack: Attack, ...more: Taken[]): Attack => ({
  ...attack,
  taken: [...attack.taken, ...more],
  end: more.at(-1)?.after ?? attack.end,
});

export const ownTrials = ({ taken, stranger }: Attack): Trial[] =>
  taken.flatMap(({ trial }) => (trial?.call.caller === stranger ? trial : []));

export const honestTrials = ({ taken, stranger }: Attack): Trial[] =>
  taken.flatMap(({ trial }) => (trial && trial.call.caller !== stranger ? trial : []));

/** What an account has been sent, less what it has paid, for each kind of money that it has moved. */
export function balancesOf(taken: Taken[], account: string): Money[] {
  const balances = new Map<string, Money>();
  const add = (place: Place, amount: bigint) =>
    balances.set(purseOf(place), { place, amount: amount + (balances.get(purseOf(place))?.amount ?? 0n) });
  for (const { step, gifts, trial } of taken) {
    for (const { place, amount } of step.giver === account ? gifts : [])
      add(place, place.money === "erc721" ? -1n : -amount);
    for (const { arc, account: other, amount } of trial?.transfers ?? [])
      if (other === account) add(arc.place, arc.kind === "input" ? -amount : amount);
  }
  return [...balances.values()];
}

export const hasPaid = ({ taken, stranger }: Attack) => balancesOf(taken, stranger).some(({ amount }) => amount < 0n);

/** More of one money for less of another is a trade, and no gain. */
export const gainOf = (attack: Attack): Money | undefined =>
  hasPaid(attack) ? undefined : balancesOf(attack.taken, attack.stranger).find(({ amount }) => amount > 0n);
