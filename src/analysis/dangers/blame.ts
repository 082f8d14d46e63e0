// Which transition of an attack is at fault: the one in which the stranger got something for nothing.
import type { Span } from "../../net/diagnostic";
import { acceptanceOf, arcsOf, isSend, type Net, onlyTests, type Transition } from "../../net/net";
import { partsIn } from "../search/choices";
import type { Trial } from "../search/world";
import { type Attack, type Harm, honestTrials, ownTrials } from "./attack";
import { type Change, changesBy, riseOf } from "./effects";
import { pursesPaidBy } from "./exits";
import { accountKeys, holdersOf, isGainFor } from "./holdings";
import { isChosen, moneyWatchedBy, type Trust } from "./trust";

export interface Blame {
  transition: Transition;
  /** The arc that does it, or else the transition's name. */
  span: Span;
}

export function blameFor(harm: Harm, attack: Attack, trust: Trust): Blame | undefined {
  const transition = upsetByGift(harm, attack, trust) ?? culprit(harm, attack, trust)?.call.transition;
  if (!transition) return undefined;
  const writes = arcsOf(transition).filter((arc) => !onlyTests(arc));
  const onChanged = "change" in harm ? writes.find(({ place }) => place === harm.change.place) : undefined;
  const arc = onChanged ?? (harm.kind === "theft" ? writes.find(isSend) : undefined);
  return { transition, span: (arc ?? transition).span };
}

/** Nobody can refuse a gift, so a way out that one shuts is at fault itself. */
function upsetByGift(harm: Harm, { taken }: Attack, { net }: Trust): Transition | undefined {
  if (harm.kind !== "freeze" || !taken.at(-1)?.step.giver) return undefined;
  const way = harm.exit.flatMap(({ firing }) => net.transitions.find(({ name }) => name === firing?.transition) ?? []);
  return way.find((transition) => moneyWatchedBy(transition).length > 0);
}

function culprit(harm: Harm, attack: Attack, trust: Trust): Trial | undefined {
  const { stranger } = attack;
  const own = ownTrials(attack);
  if (harm.kind === "freeze") return own.at(-1);
  if (harm.kind === "theft" && harm.victim) return honestTrials(attack)[0];
  const free = own.filter((trial) => isFree(trial, stranger));
  const last = free.at(-1);
  if (last && acceptanceOf(last.call.transition) !== undefined) return last;
  const empowering = free.find((trial) => changesBy(trial).some((change) => empowers(change, trial, stranger, trust)));
  return empowering ?? last ?? own.find((trial) => isOvercredited(trial, stranger)) ?? own.at(-1);
}

/** She pays nothing, and gives up nothing of her own. */
function isFree(trial: Trial, stranger: string): boolean {
  const isCost = (change: Change) =>
    change.before === stranger ||
    (riseOf(change) < 0n && [...accountKeys(change), ...holdersOf(change)].includes(stranger));
  return pursesPaidBy(trial).length === 0 && !changesBy(trial).some(isCost);
}

/** A say over another's cells, a place among the trusted, or a term of the contract that she has set herself. */
function empowers(change: Change, { call }: Trial, stranger: string, trust: Trust): boolean {
  const { place, value } = change;
  const keys = accountKeys(change);
  const chosenArcs = arcsOf(call.transition).filter(
    (arc) => arc.place === place && [...arc.keys, arc.weight].some(isChosen),
  );
  if (keys.length > 1) return keys.includes(stranger) && keys.some((key) => key !== stranger);
  if (trust.gatedBy(place).length > 0)
    return value === stranger || (isGainFor(change, stranger) && chosenArcs.length > 0);
  return place.keys.length === 0 ? value === stranger || chosenArcs.some(({ kind }) => kind === "set") : false;
}

function isOvercredited(trial: Trial, stranger: string): boolean {
  const paid = trial.transfers.reduce((sum, { arc, amount }) => (arc.kind === "input" ? sum + amount : sum), 0n);
  return (
    paid > 0n &&
    changesBy(trial).some(
      (change) => isGainFor(change, stranger) && riseOf(change) > paid && riseOf(change) < 1000n * paid,
    )
  );
}

/**
 * The parameter for the account that an arc takes from. Or the owner, if the transition has nothing to do with any
 * account's cells, takes no payment, and is not the only way out for those who have a cell.
 */
export function rightfulCallerOf(net: Net, transition: Transition, { stranger, taken }: Attack): string | undefined {
  const call = taken.findLast(({ trial }) => trial?.call.transition === transition)?.trial?.call;
  const cells = partsIn(transition).flatMap((part) => (part.kind === "cell" && !part.place.money ? part : []));
  // With a cell of two accounts the caller may be a spender, whom `requires` would shut out.
  if (
    call?.caller !== stranger ||
    cells.some(({ keys }) => keys.filter(({ type }) => type.kind === "address").length > 1)
  )
    return undefined;
  const inputs = transition.arcs.filter(({ kind }) => kind === "input");
  const holders = inputs.flatMap(({ keys: [key] }) =>
    key?.kind === "parameter" && key.type.kind === "address" ? key.name : [],
  );
  const isPersonal = cells.some(({ keys }) => keys.length > 0) || inputs.some(({ place }) => place.money);
  const isOnlyWayOut = net.transitions.every((other) => arcsOf(other).some(isSend) === (other === transition));
  const mayBeOwners =
    !isPersonal &&
    !(isOnlyWayOut && net.places.some(({ keys, money }) => keys.length > 0 && !money)) &&
    !transition.parameters.some(({ name }) => name === "owner");
  return holders.find((name) => call.arguments.get(name) !== stranger) ?? (mayBeOwners ? "owner" : undefined);
}
