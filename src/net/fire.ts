import { type Environment, evaluate, evaluateAll, EvaluationFault, orFault } from "./evaluate";
import { type Expression, SENT } from "./expression";
import { Ledger, type Move, type Transfer } from "./ledger";
import {
  type Arc,
  arcsOf,
  type Body,
  type Loop,
  type Net,
  type NetEvent,
  type Notice,
  type Party,
  type Transition,
} from "./net";
import type { Refusal } from "./refusal";
import { type Cell, heldIn, holdsRole, isOverCapacity, purseOf, type State } from "./state";
import { emptyValue, integerOf, itemsOf, partAt, type Value } from "./types";

/** Epoch and sequence are 48 bits each. */
export const LAST_ORDINAL = 2n ** 48n - 1n;

export interface Call {
  transition: Transition;
  caller: string;
  /** With them may come `msg.value`, and by `answerKey` what outside contracts answer from now on. */
  arguments: ReadonlyMap<string, Value>;
  now: bigint;
  /** The ether sent, for a transition that does not look at it. If it is left out, the caller sends just what the arcs take. */
  value?: bigint;
  attribute?: Environment["attribute"];
}

export interface Firing {
  fired: true;
  state: State;
  /** Every cell that an arc wrote, with its new value. */
  cells: Cell[];
  events: { event: NetEvent; values: Value[] }[];
  transfers: Transfer[];
  result?: Value;
  /** The call that is made last, if the recipient has code. */
  notice?: { recipient: string; values: Value[] };
}

export interface Refused {
  fired: false;
  /** The one that the contract reverts with. */
  refusal: Refusal;
  /** That one, then whatever else would refuse the call if it were lifted. */
  refusals: Refusal[];
  /** What the arcs would have moved. */
  transfers: Transfer[];
}

/** Sees the values that a firing goes by. */
export interface Watcher {
  value(expression: Expression, value: Value): void;
  /** Is told what the arc's cell holds just before it acts, and again when its capacity is checked. */
  arc?(move: Move, held: Value, purpose: "move" | "capacity"): void;
  /** Is told by how much the ether sent exceeds what the arcs take. */
  payment?(arc: Arc, excess: bigint): void;
}

/**
 * The firing rule. It happens whole or not at all, and every expression in it sees the state before it.
 * Outsiders are taken to have the money that they pay, and to accept what they are sent.
 */
export function fire(net: Net, state: State, call: Call, watcher?: Watcher): Firing | Refused {
  return new Attempt(net, state, call, watcher).run();
}

/** What an expression sees in a state. */
export function environmentOf(
  net: Net,
  state: State,
  call: Omit<Call, "transition">,
  ledger = new Ledger(state),
): Environment {
  return {
    caller: call.caller,
    now: call.now,
    arguments: call.arguments,
    attribute: call.attribute,
    epoch: state.epoch,
    self: state.self,
    chainId: state.chainId,
    owner: state.owner,
    params: state.params,
    accounts: state.accounts,
    answer: (key) => call.arguments.get(key) ?? state.answers.get(key),
    cells: () => ledger.marking().values(),
    read: (place, keys) => ledger.read(place, keys),
    contents: (place) =>
      [...ledger.marking().values()].filter((cell) => cell.place === place).map(({ value }) => value),
    held: (place) => heldIn(state, place),
    hasRole: (role) => holdsRole(net, state, role, call.caller),
  };
}

/** No parameter has a bracket in its name. */
export const isAnswerKey = (key: string) => key.endsWith(")");

export const answersIn = ({ arguments: given }: Pick<Call, "arguments">) =>
  [...given].filter(([key]) => isAnswerKey(key));

/** The ether that a call says it sends. */
export const valueOf = ({ transition, arguments: given, value }: Call) =>
  transition.sent ? integerOf(given.get(SENT)) : value;

/** The arc that stands for all the ether that a transition takes. There is none unless it is payable. */
export const paymentArc = (transition: Transition) =>
  arcsOf(transition).find(({ kind, place }) => kind === "input" && place.money === "ether");

/** Goes on past a refusal, so that a search can see how far a call is from passing. */
class Attempt {
  private readonly refusals: Refusal[] = [];
  private readonly events: Firing["events"] = [];
  private readonly ledger: Ledger;
  private readonly names: Map<string, Value>;
  private readonly environment: Environment;
  private round?: number;

  constructor(
    private readonly net: Net,
    private readonly state: State,
    private readonly call: Call,
    private readonly watcher?: Watcher,
  ) {
    this.ledger = new Ledger(state);
    this.names = new Map(call.arguments);
    this.environment = environmentOf(net, state, { ...call, arguments: this.names }, this.ledger);
    this.environment.watch = watcher && ((expression, value) => watcher.value(expression, value));
  }

  run(): Firing | Refused {
    const { net, state, ledger, refusals } = this;
    const { transition } = this.call;
    for (const rule of transition.access) {
      if (!rule.anyOf.some((party) => this.isParty(party))) this.refuse({ kind: "access", check: rule });
    }
    const moves = this.prepare(transition);
    const result = transition.result && this.value(transition.result);
    const notice = transition.notice && this.prepareNotice(transition.notice);
    this.act(moves);
    for (const loop of transition.loops) this.repeat(loop);
    this.checkPayment();
    if (transition.notice && [state.self, ...state.outside].includes(notice?.recipient ?? ""))
      this.refuse({ kind: "notice", check: transition.notice });
    if (net.sequencing && state.sequence === LAST_ORDINAL) this.refuse({ kind: "sequence" });
    const { held, items } = ledger.settle((refusal) => this.refuse(refusal));

    const { transfers } = ledger;
    if (refusals[0]) return { fired: false, refusal: refusals[0], refusals, transfers };
    const after = {
      ...state,
      marking: ledger.marking(),
      held,
      items,
      sequence: net.sequencing ? state.sequence + 1n : 0n,
    };
    if (net.constraints.length > 0) after.before = state.before ? { ...state, before: undefined } : state;
    if (net.outsiders.length > 0) after.answers = new Map([...state.answers, ...answersIn(this.call)]);
    return {
      fired: true,
      state: after,
      cells: [...ledger.cells.values()],
      events: this.events,
      transfers,
      result,
      notice,
    };
  }

  private prepareNotice({ recipient, operands }: Notice): Firing["notice"] {
    return this.guarded(() => ({
      recipient: String(evaluate(recipient, this.environment)),
      values: evaluateAll(operands, this.environment),
    }));
  }

  private isParty(party: Party): boolean {
    switch (party.kind) {
      case "address":
        return this.call.caller === evaluate(party.address, this.environment);
      case "owner":
        return this.call.caller === this.state.owner;
      case "role":
        return this.environment.hasRole(party.name);
    }
  }

  /** Computes all of a body's expressions, before any of its arcs acts. */
  private prepare({ steps, arcs, emissions }: Body): Move[] {
    const { environment } = this;
    for (const step of steps) {
      if (step.kind === "let") this.names.set(step.name, this.value(step.value) ?? emptyValue(step.value.type));
      else if (this.value(step) === false) this.refuse({ kind: "guard", check: step });
    }
    const moves = arcs.flatMap(
      (arc) =>
        this.guarded(() => ({
          arc,
          keys: evaluateAll(arc.keys, environment),
          weight: evaluate(arc.weight, environment),
        })) ?? [],
    );
    for (const { event, values } of emissions) {
      this.guarded(() => this.events.push({ event, values: evaluateAll(values, environment) }));
    }
    return moves;
  }

  /** Arcs act one after another, so that two arcs on one cell need, or add, the sum. */
  private act(moves: Move[]): void {
    const { ledger, watcher } = this;
    for (const move of moves) {
      watcher?.arc?.(move, move.arc.place.money ? heldIn(this.state, move.arc.place) : ledger.holding(move), "move");
      this.refuse(ledger.move(move));
    }
    for (const move of moves.filter(({ arc }) => arc.checksCapacity)) {
      watcher?.arc?.(move, ledger.holding(move), "capacity");
      if (isOverCapacity(move.arc.place, ledger.holding(move))) this.refuse({ kind: "capacity", check: move.arc });
    }
  }

  private repeat(loop: Loop): void {
    const arrays = loop.items.map((item) => itemsOf(this.names.get(item.array)));
    const rounds = arrays[0]?.length ?? 0;
    if (arrays.some((array) => array.length !== rounds)) return this.refuse({ kind: "lengths", check: loop });
    for (let round = 0; round < rounds; round++) {
      this.round = round;
      loop.items.forEach(({ name }, index) => this.names.set(name, partAt(arrays, [index, round])));
      this.act(this.prepare(loop));
    }
    this.round = undefined;
  }

  private checkPayment(): void {
    const value = valueOf(this.call);
    const arc = value === undefined ? undefined : paymentArc(this.call.transition);
    if (!arc || value === undefined) return;
    const excess = value - (this.ledger.owed.get(purseOf(arc.place)) ?? 0n);
    if (excess === 0n) return;
    this.watcher?.payment?.(arc, excess);
    this.refuse({ kind: "payment", check: arc });
  }

  private value(expression: Expression): Value | undefined {
    return this.guarded(() => evaluate(expression, this.environment));
  }

  private guarded<Result>(work: () => Result): Result | undefined {
    const result = orFault(work);
    if (!(result instanceof EvaluationFault)) return result;
    this.refuse({ kind: "arithmetic", check: result.expression, cause: result.cause });
    return undefined;
  }

  private refuse(refusal: Refusal | undefined): void {
    if (refusal) this.refusals.push(this.round === undefined ? refusal : { ...refusal, round: this.round });
  }
}
