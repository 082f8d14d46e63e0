// What `net/fire.ts` and the constructor do with a state, done with terms. Whatever would refuse is assumed not to happen.
import { canFail, partsOf } from "../../net/expression";
import { paymentArc } from "../../net/fire";
import {
  type Arc,
  type Body,
  givenTo,
  isSend,
  leavesPlace,
  type Loop,
  type Net,
  onlyTests,
  type Party,
  type Place,
  type Transition,
  writtenBy,
} from "../../net/net";
import { purseOf } from "../../net/state";
import { ADDRESS, isCount } from "../../net/types";
import { constant, type Linear, minus, plus, times, ZERO } from "../solver/linear";
import { TRUE } from "../solver/logic";
import { Reader, type Scope } from "./reader";
import { type Moment, remembered, type Setting } from "./setting";
import { emptyStore, type Store, writtenStore } from "./stores";
import { emptyTerm, fieldAt, numberOf, ONE, type Term, withField } from "./terms";

/** The state that the constructor leaves, for any values that it accepts. */
export function deployed(setting: Setting, net: Net): Moment {
  const { terms, logic } = setting;
  const [reader, caller] = [new Reader(setting), setting.anyAccount()];
  const owner = net.ownership === "off" ? ZERO : caller;
  const blank: Moment = {
    store: emptyStore,
    held: () => ZERO,
    now: terms.atLeast(ZERO),
    epoch: ZERO,
    owner: caller,
    chainId: terms.atLeast(ZERO),
  };
  const scope: Scope = { moment: blank, caller, names: new Map(), exact: false, reached: TRUE };
  const assumeNeeds = () => reader.needs.splice(0).forEach((need) => logic.assume(need));
  for (const condition of net.requirements) logic.assume(reader.truth(condition, scope));
  for (const name of net.accounts) logic.assume(-terms.isEmpty(setting.fixed(`account ${name}`, ADDRESS)));
  assumeNeeds();
  const store = remembered((place: Place) =>
    place.initial.reduce((before, entry) => {
      const [keys, value] = [entry.keys.map((key) => reader.value(key, scope)), reader.value(entry.value, scope)];
      const cell = isCount(place.cell) ? plus(numberOf(before.read(keys)), numberOf(value)) : value;
      assumeNeeds();
      logic.assume(terms.fits(cell, place.cell));
      if (place.capacity !== undefined) logic.assume(logic.atLeast(constant(place.capacity), numberOf(cell)));
      return writtenStore(terms, before, keys, cell);
    }, emptyStore(place)),
  );
  return { ...blank, owner, store };
}

/** After time has passed, money has been sent unasked, and the owner has done what owners can. */
export function later(setting: Setting, net: Net, moment: Moment): Moment {
  const { terms } = setting;
  const rises = remembered<string, Linear>(() => terms.atLeast(ZERO));
  return {
    store: moment.store,
    held: (place) => plus(moment.held(place), rises(purseOf(place))),
    now: terms.atLeast(moment.now),
    epoch: terms.atLeast(moment.epoch),
    owner: net.ownership === "off" ? ZERO : terms.atLeast(ZERO),
    chainId: terms.atLeast(ZERO),
  };
}

/** The places that these bodies change may then hold anything. */
export function afterAnyOf(setting: Setting, bodies: Body[], moment: Moment): Moment {
  const written = writtenBy(bodies);
  return {
    ...moment,
    store: remembered((place) => (written.has(place) ? setting.anyStore(place) : moment.store(place))),
  };
}

/** One call of a transition, with any arguments. */
export class AnyFiring {
  readonly reader: Reader;
  readonly caller: Linear;
  readonly names = new Map<string, Term>();

  constructor(
    private readonly setting: Setting,
    private readonly transition: Transition,
    private readonly start: Moment,
  ) {
    this.reader = new Reader(setting);
    this.caller = setting.anyAccount();
    for (const { name, type } of givenTo(transition)) this.names.set(name, setting.terms.any(type));
  }

  /** The state after all but its loops. */
  begin(): Moment {
    const { setting, transition, start, caller, reader } = this;
    const { terms, logic } = setting;
    const isParty = (party: Party) =>
      party.kind === "role"
        ? TRUE
        : terms.equal(caller, party.kind === "owner" ? start.owner : reader.value(party.address, this.scopeAt(start)));
    for (const { anyOf } of transition.access) if (anyOf.every(cannotFail)) logic.assume(...anyOf.map(isParty));
    const { moment, paid } = this.through(transition, start);
    if (transition.loops.length > 0) return moment;
    const sent = transition.sent && this.names.get(transition.sent.name);
    if (sent && paymentArc(transition)) logic.assume(terms.equal(sent, paid));
    for (const { place } of transition.arcs.filter(isSend)) logic.assume(logic.atLeast(moment.held(place), ZERO));
    return moment;
  }

  /** The state after some rounds of its loops. Sends are settled last, so until then it may hold less than nothing. */
  midway(begun: Moment): Moment {
    const { loops } = this.transition;
    const purses = new Set([...writtenBy(loops)].flatMap((place) => (place.money ? purseOf(place) : [])));
    const any = remembered<string, Linear>(() => this.setting.logic.integer());
    return {
      ...afterAnyOf(this.setting, loops, begun),
      held: (place) => (purses.has(purseOf(place)) ? any(purseOf(place)) : begun.held(place)),
    };
  }

  round(loop: Loop, moment: Moment): Moment {
    for (const { name, type } of loop.items) this.names.set(name, this.setting.terms.any(type));
    return this.through(loop, moment).moment;
  }

  private scopeAt(moment: Moment): Scope {
    return {
      moment: { ...moment, held: this.start.held },
      caller: this.caller,
      names: this.names,
      exact: false,
      reached: TRUE,
    };
  }

  private through({ steps, arcs }: Body, before: Moment): { moment: Moment; paid: Linear } {
    const { reader, setting } = this;
    const { terms, logic } = setting;
    const scope = this.scopeAt(before);
    for (const step of steps) {
      if (step.kind === "let") this.names.set(step.name, reader.value(step.value, scope));
      else logic.assume(reader.truth(step, scope));
    }
    const moves = arcs.map((arc) => ({
      arc,
      keys: arc.keys.map((key) => reader.value(key, scope)),
      weight: reader.value(arc.weight, scope),
    }));
    for (const need of reader.needs.splice(0)) logic.assume(need);
    const [stores, flows] = [new Map<Place, Store>(), new Map<string, Linear>()];
    const moment: Moment = {
      ...before,
      store: (place) => stores.get(place) ?? before.store(place),
      held: (place) => plus(before.held(place), flows.get(purseOf(place)) ?? ZERO),
    };
    let paid = ZERO;
    for (const { arc, keys, weight } of moves) {
      const { place, kind, fields } = arc;
      if (isCount(arc.type) && kind !== "set") logic.assume(logic.atLeast(numberOf(weight), ZERO));
      if (place.money) {
        const amount = place.money === "erc721" ? ONE : numberOf(weight);
        flows.set(purseOf(place), plus(flows.get(purseOf(place)) ?? ZERO, times(amount, kind === "input" ? 1n : -1n)));
        if (kind === "input" && place.money === "ether") paid = plus(paid, amount);
        continue;
      }
      const cell = reader.cell(place, keys, moment);
      const left = this.leftBy(arc, fieldAt(cell, fields), weight);
      if (!onlyTests(arc))
        stores.set(place, writtenStore(terms, moment.store(place), keys, withField(cell, fields, left)));
    }
    for (const { arc, keys } of moves.filter((move) => move.arc.checksCapacity)) {
      const { capacity } = arc.place;
      if (capacity !== undefined)
        logic.assume(logic.atLeast(constant(capacity), numberOf(moment.store(arc.place).read(keys))));
    }
    return { moment, paid };
  }

  private leftBy({ kind, type }: Arc, held: Term, weight: Term): Term {
    const { terms, logic } = this.setting;
    if (leavesPlace(kind)) {
      const hasEnough = isCount(type) ? logic.atLeast(numberOf(held), numberOf(weight)) : terms.equal(held, weight);
      logic.assume(kind === "inhibit" ? -hasEnough : hasEnough);
      return isCount(type) ? minus(numberOf(held), numberOf(weight)) : emptyTerm(type);
    }
    if (kind === "set" || !isCount(type)) return weight;
    const sum = plus(numberOf(held), numberOf(weight));
    logic.assume(terms.fits(sum, type));
    return sum;
  }
}

/** A later party is not computed if an earlier one is the caller, so its failing need not refuse the call. */
const cannotFail = (party: Party) => party.kind !== "address" || !partsOf([party.address]).some(canFail);
