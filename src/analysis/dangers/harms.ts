// Whether an attack has harmed anybody. Much that looks like harm is a net's own rule, and most of this is about that.
import { dependsOn } from "../../net/expand";
import { fire } from "../../net/fire";
import { arcsOf, guardsOf, leavesPlace, type Place, type Transition } from "../../net/net";
import { heldIn, purseOf } from "../../net/state";
import { leavesOf, ZERO_ADDRESS } from "../../net/types";
import type { Interpreter, Taken } from "../runs/run";
import { newcomer } from "../search/actors";
import type { Trial, World } from "../search/world";
import { type Attack, balancesOf, followedBy, gainOf, type Harm, hasPaid, honestTrials, ownTrials } from "./attack";
import type { Calls } from "./calls";
import { type Change, changesBetween, changesBy } from "./effects";
import { type Exit, Exits, moneyIn, pursesPaidBy } from "./exits";
import { accountKeys, holdersOf, isGainFor, loserBy } from "./holdings";
import { isChosen, rulesOverOthers, Trust } from "./trust";

/** In trials. To miss an exit that was there only hides a danger. To miss one that is still there makes a false one. */
export const PATIENCE = { brief: 1_500, thorough: 15_000 };

export class Harms {
  readonly trust: Trust;
  readonly exits: Exits;
  private readonly usualExits = new WeakMap<World, Exit>();

  /** `patience` is for the search for a way out after an attack. */
  constructor(
    private readonly interpreter: Interpreter,
    private readonly calls: Calls,
    private readonly patience = PATIENCE.brief,
  ) {
    this.trust = new Trust(interpreter.net);
    this.exits = new Exits(interpreter, calls);
  }

  /** For the last word on an attack. */
  thorough(): Harms {
    return new Harms(this.interpreter, this.calls, PATIENCE.thorough);
  }

  of(kind: Harm["kind"], attack: Attack): Harm | undefined {
    if (honestTrials(attack).length > 0)
      return kind === "theft" ? this.frontRun(attack) : kind === "takeover" ? this.diversion(attack) : undefined;
    return this[kind](attack);
  }

  /** How honest accounts get the money out if she never comes. */
  usualExit(base: World): Exit {
    const exit = this.usualExits.get(base) ?? this.exits.find(base, { patience: PATIENCE.brief });
    this.usualExits.set(base, exit);
    return exit;
  }

  /** The attack, and then the honest accounts' usual way out. */
  withUsualExit(attack: Attack): Attack {
    if (honestTrials(attack).length > 0 || !this.placesTaken(attack).some(({ value }) => value === attack.stranger))
      return attack;
    return followedBy(attack, ...this.exits.retrace(attack.end, this.usualExit(attack.base).steps).taken);
  }

  /** Whether she has put herself into a scalar place, as its admin or its payee, at no cost. */
  isNamedForFree(attack: Attack): boolean {
    return this.placesTaken(attack).some(({ keys }) => keys.length === 0);
  }

  private theft(attack: Attack): Harm | undefined {
    const gain = gainOf(attack);
    return gain && { kind: "theft", gain };
  }

  private takeover(attack: Attack): Harm | undefined {
    for (const change of this.placesTaken(attack)) {
      const { place, before } = change;
      const gated = this.trust.gatedBy(place);
      const isScalar = place.keys.length === 0;
      const isOusting =
        isScalar && before !== ZERO_ADDRESS && ownTrials(attack).some((trial) => isChosenBy(trial, change));
      const trustedBy =
        this.trust.isAppointed(place) || isOusting ? gated[0] : isScalar ? gated.find(rulesOverOthers) : undefined;
      if (trustedBy) return { kind: "takeover", change, trustedBy };
    }
    return undefined;
  }

  private placesTaken(attack: Attack): Change[] {
    const { base, stranger, taken } = attack;
    const firstHonest = taken.findIndex(({ trial }) => trial && trial.call.caller !== stranger);
    const own = firstHonest < 0 ? taken : taken.slice(0, firstHonest);
    if (hasPaid({ ...attack, taken: own })) return [];
    const namesHer = (change: Change) =>
      change.value === stranger || (accountKeys(change).join() === stranger && isGainFor(change, stranger));
    return changesBetween(base.state, (own.at(-1)?.after ?? base).state).filter(namesHer);
  }

  private overwrite(attack: Attack): Harm | undefined {
    const { base, end, stranger } = attack;
    const last = attack.taken.at(-1)?.trial;
    if (!last || !changesBy(last).some((change) => loserBy(change, stranger))) return undefined;
    const changes = changesBetween(base.state, end.state);
    const losses = changes.filter((change) => loserBy(change, stranger));
    const change = losses.find((loss) => !this.isTheRule(loss, attack, last));
    const holder = change && loserBy(change, stranger);
    if (!change || !holder) return undefined;
    const losers = new Set(losses.flatMap(holdersOf).filter((account) => account !== stranger));
    const others = changes.filter((other) => !losses.includes(other));
    return !hasSetHerPrice(attack) && [...losers].some((loser) => this.isRepaid(loser, attack, others))
      ? undefined
      : { kind: "overwrite", change, holder };
  }

  /** A sale from the issuer's stock, a debt paid for another, a slot that the net reuses, a term that has run out, or a step that anybody may set off. */
  private isTheRule(loss: Change, attack: Attack, last: Trial): boolean {
    const { stranger } = attack;
    const { actors } = this.interpreter;
    const loser = loserBy(loss, stranger) ?? "";
    const gains = changesBy(last).some((change) => isGainFor(change, stranger) && this.trust.isSpendable(change.place));
    const isSent = last.transfers.some(({ arc, account }) => arc.kind === "output" && account === stranger);
    if (hasPaid(attack)) {
      const isIssuer = loser === actors.deployer || actors.parties.includes(loser);
      const isHerPick = arcsOf(last.call.transition).some(
        ({ place, keys }) => place === loss.place && keys.some(isChosen),
      );
      return !(gains || isSent) || isIssuer || !isHerPick || this.isPastDeadline(last);
    }
    const isNamed = last.call.transition.parameters.some(({ name, type }) =>
      leavesOf(last.call.arguments.get(name) ?? [], type).some(({ value }) => value === loser),
    );
    return !(gains || isSent) && (this.isPastDeadline(last) || (accountKeys(loss).length > 0 && !isNamed));
  }

  private isPastDeadline({ before, call }: Trial): boolean {
    const early = fire(this.interpreter.net, before, { ...call, now: 0n });
    const readsCells = (transition: Transition) =>
      guardsOf(transition).some((guard) =>
        ["now", "cell"].every((kind) => dependsOn(guard, (part) => part.kind === kind)),
      );
    return !early.fired && readsCells(call.transition);
  }

  /** With money, with something else that can be spent, or with more that it can now take out. */
  private isRepaid(loser: string, attack: Attack, changes: Change[]): boolean {
    if (balancesOf(attack.taken, loser).some(({ amount }) => amount > 0n)) return true;
    if (changes.some((change) => isGainFor(change, loser) && this.trust.isSpendable(change.place))) return true;
    return hasPaid(attack) && this.within(loser, attack.end) > this.within(loser, attack.base);
  }

  /** What one account can take out by itself. */
  private within(caller: string, world: World, purses?: string[], patience = PATIENCE.brief): bigint {
    return moneyIn(world, purses) - this.exits.find(world, { caller, purses, patience }).left;
  }

  /** At least half of what could be taken out can no longer be, and is still in the contract. */
  private freeze(attack: Attack): Harm | undefined {
    const { base, end } = attack;
    const harm = this.frozenSince(base, this.usualExit(base), attack);
    if (!harm || end.now === base.now) return harm;
    // What time alone would have shut is not her doing.
    const later = { ...base, now: end.now };
    return this.frozenSince(later, this.exits.find(later, { patience: PATIENCE.brief }), attack);
  }

  private frozenSince(base: World, usual: Exit, { taken, end, stranger }: Attack): Harm | undefined {
    const free = moneyIn(base) - usual.left;
    const hers = balancesOf(taken, stranger).reduce((sum, { amount }) => (amount < 0n ? sum - amount : sum), 0n);
    // What she has paid in and not got back is no loss to the others, and what has gone out is not locked in.
    const enough = usual.left + (free + 1n) / 2n - 1n + hers;
    if (free <= 0n) return undefined;
    if (this.exits.find(end, { enough, hint: usual.steps, patience: this.patience }).left <= enough) return undefined;
    const { world } = this.exits.retrace(end, usual.steps);
    const emptied = this.exits.retrace(base, usual.steps).world;
    const frozen = this.interpreter.net.places
      .map((place) => ({ place, amount: place.money ? heldIn(base.state, place) - heldIn(emptied.state, place) : 0n }))
      .find(({ place, amount }) => amount > 0n && heldIn(world.state, place) > heldIn(emptied.state, place));
    return frozen && { kind: "freeze", frozen, exit: usual.steps };
  }

  /** What the honest caller could get back of a payment, had she not gone first. Nothing, if the call needs her. */
  refundWithoutHer({ base }: Attack, { step, trial }: Taken): bigint {
    const alone = this.interpreter.take(base, step);
    if (!trial || "reason" in alone) return 0n;
    const paid = -balancesOf([alone], trial.call.caller).reduce(
      (sum, { amount }) => (amount < 0n ? sum + amount : sum),
      0n,
    );
    const refund = this.within(trial.call.caller, alone.after, pursesPaidBy(trial));
    return refund < paid ? refund : paid;
  }

  /** A gain from a yield or a fee costs the payer nothing that was theirs. This one costs them a tenth or more. */
  private frontRun(attack: Attack): Harm | undefined {
    const gain = gainOf(attack);
    const honest = attack.taken.filter(({ trial }) => trial && trial.call.caller !== attack.stranger);
    const [only] = honest;
    if (!gain || !only?.trial || honest.length > 1) return undefined;
    const account = only.trial.call.caller;
    const paid = balancesOf(honest, account).find(
      ({ place, amount }) => amount < 0n && purseOf(place) === purseOf(gain.place),
    );
    const usual = paid ? this.refundWithoutHer(attack, only) : 0n;
    if (!paid || usual <= 0n) return undefined;
    const left = this.within(account, attack.end, pursesPaidBy(only.trial), this.patience);
    return 10n * left > 9n * usual
      ? undefined
      : { kind: "theft", gain, victim: { account, paid: { ...paid, amount: -paid.amount }, left } };
  }

  /** Honest calls end up paying her, though they were not meant for her: they would go as well without her, or are open to all. */
  private diversion(attack: Attack): Harm | undefined {
    const [gain, change] = [gainOf(attack), this.placesTaken(attack).find(({ value }) => value === attack.stranger)];
    if (!gain || !change) return undefined;
    const honest = attack.taken.filter(({ trial }) => trial && trial.call.caller !== attack.stranger);
    const steps = honest.map(({ step }) => step);
    const goesAnyway = change.before !== ZERO_ADDRESS || accountKeys(change).length > 0;
    const isUnaware =
      (goesAnyway && this.exits.retrace(attack.base, steps).refused.length === 0) ||
      (change.keys.length === 0 && honest.every((one) => this.isPooled(one)));
    return isUnaware ? { kind: "takeover", change, gain, trustedBy: this.trust.gatedBy(change.place)[0] } : undefined;
  }

  /** Whether a second newcomer can pay in just the same. One deal has one buyer, who has chosen the seller. */
  private isPooled({ step, trial, after }: Taken): boolean {
    const { actors } = this.interpreter;
    const caller = [newcomer(actors, after.state.marking), ...actors.users].find(
      (user) => user !== step.firing?.caller,
    );
    if (!step.firing || !trial || !caller || pursesPaidBy(trial).length === 0) return false;
    return "after" in this.interpreter.take(after, { ...step, firing: { ...step.firing, caller } });
  }
}

/** Whether the caller says what goes into the place. */
const isChosenBy = ({ call }: Trial, { place }: Change) =>
  arcsOf(call.transition).some((arc) => arc.place === place && !leavesPlace(arc.kind) && isChosen(arc.weight));

/** Whether a free call of hers has set a cell, not her own, that decides what her last call pays. */
function hasSetHerPrice(attack: Attack): boolean {
  const trials = ownTrials(attack);
  const prices = trials.at(-1)?.transfers.flatMap(({ arc }) => (arc.kind === "input" ? arc.weight : [])) ?? [];
  const isPrice = (place: Place) =>
    prices.some((price) => dependsOn(price, (part) => part.kind === "cell" && part.place === place));
  return trials
    .slice(0, -1)
    .filter((trial) => pursesPaidBy(trial).length === 0)
    .some((trial) =>
      changesBy(trial).some(
        (change) => isPrice(change.place) && !holdersOf(change).includes(attack.stranger) && isChosenBy(trial, change),
      ),
    );
}
