// Runs in words, with accounts by their names.
import type { OwnerAction } from "../../net/administer";
import { type Expression, operandsOf, SENT, unconverted } from "../../net/expression";
import { answersIn, isAnswerKey, valueOf } from "../../net/fire";
import type { Transfer } from "../../net/ledger";
import { cellOf, type Net } from "../../net/net";
import type { Refusal } from "../../net/refusal";
import { showCheck, showExpression, showValue } from "../../net/show";
import { type Cell, readCell, type State } from "../../net/state";
import { ADDRESS, itemsOf, partAt, partType, sameValue, type Type, type Value } from "../../net/types";
import { counted } from "../../net/words";
import { type Actors, nameOf } from "../search/actors";
import { questionOf } from "../search/answers";
import { inputsOf, type Trial } from "../search/world";
import type { Interpreter, Step, Taken } from "./run";

export interface StepDescription {
  /** `transfer(bob, 5)`, or what happens instead of a firing. */
  title: string;
  caller?: string;
  /** What is done before the call. */
  setUp: string[];
  changes: string[];
  events: string[];
}

export class Describer {
  private readonly actors: Actors;
  private readonly net: Net;

  constructor({ actors, net }: Pick<Interpreter, "actors" | "net">) {
    this.net = net;
    this.actors = actors;
  }

  value(value: Value, type: Type): string {
    if (type.kind === "struct" || type.kind === "array") {
      const parts = itemsOf(value).map((part, index) => this.value(part, partType(type, index)));
      return type.kind === "array" ? `[${parts.join(", ")}]` : `${type.name}(${parts.join(", ")})`;
    }
    return (type.kind === "address" && nameOf(this.actors, String(value))) || showValue(value, type);
  }

  keys({ place, keys }: Omit<Cell, "value">): string {
    return place.keys.map((type, index) => `[${this.value(partAt(keys, [index]), type)}]`).join("");
  }

  /** `GOAL = 5 and LENGTH = 60` */
  params({ params }: State): string {
    return this.net.params.map(({ name, type }) => `${name} = ${this.value(params.get(name) ?? "", type)}`).join(", ");
  }

  step({ step, trial, before, after }: Taken): StepDescription {
    if (step.deployment)
      return { title: `deployed with ${this.params(after.state)}`, setUp: [], changes: [], events: [] };
    const giver = step.giver ? this.value(step.giver, ADDRESS) : "an outsider";
    const setUp = [
      ...step.preparation.map((action) => this.action(action)),
      ...step.gifts.map(
        ({ place, amount }) =>
          `${giver} sends ${this.isCollection(place) ? "the token " : ""}${amount} of ${place} to the contract`,
      ),
      ...this.newAnswers(step, before.state),
      ...(step.now > before.now ? [`the clock moves on ${counted(step.now - before.now, "second")}`] : []),
    ];
    if (!trial?.result.fired) return { title: setUp.join(", "), setUp: [], changes: [], events: [] };
    const { call, result } = trial;
    const { transition } = call;
    const listed = (name: string, values: Value[], fields: { type: Type }[]) =>
      `${name}(${fields.map(({ type }, index) => this.value(partAt(values, [index]), type)).join(", ")})`;
    const inputs = inputsOf(transition).filter(({ name }) => name !== SENT && !isAnswerKey(name));
    const values = inputs.map(({ name }) => call.arguments.get(name) ?? []);
    const returned =
      transition.result && result.result !== undefined
        ? [`returns ${this.value(result.result, transition.result.type)}`]
        : [];
    return {
      title:
        (inputs.length > 0 ? listed(transition.name, values, inputs) : transition.name) +
        (transition.sent ? ` with ${valueOf(call)} wei` : ""),
      caller: this.value(call.caller, ADDRESS),
      setUp,
      changes: [
        ...result.cells.flatMap((cell) => this.change(cell, trial)),
        ...result.transfers.map((transfer) => this.transfer(transfer)),
        ...(result.notice ? [`${this.value(result.notice.recipient, ADDRESS)} is notified, if it is a contract`] : []),
        ...returned,
      ],
      events: result.events.map(({ event, values: given }) => listed(event.name, given, event.fields)),
    };
  }

  /** Each check that refuses the call, with the values that it met. */
  refusals(trial: Trial): string[] {
    const refusals = trial.result.fired ? [] : trial.result.refusals;
    const told = refusals.map((refusal) => {
      const values = this.valuesAt(refusal, trial);
      const round = refusal.round === undefined ? "" : `In round ${refusal.round + 1}: `;
      return `${round}${refusal.kind === "access" ? "It" : "It needs"} ${showCheck(refusal)}${values.length > 0 ? `, but ${values.join(" and ")}` : ""}.`;
    });
    return [...new Set(told)];
  }

  /** What the named parts of the expressions came to. */
  valuesIn(expressions: Expression[], values: ReadonlyMap<Expression, Value>): string[] {
    return expressions.flatMap(namedParts).flatMap((part) => {
      const value = values.get(part);
      return value === undefined ? [] : `${showExpression(part)} is ${this.value(value, part.type)}`;
    });
  }

  private isCollection(place: string): boolean {
    return this.net.places.some(({ name, money }) => name === place && money === "erc721");
  }

  private newAnswers({ firing }: Step, { answers }: State): string[] {
    return (firing ? answersIn(firing) : []).flatMap(([key, value]) => {
      const view = questionOf(this.net, key)?.view;
      return view && !sameValue(value, answers.get(key))
        ? `${view.contract}.${view.name} answers ${this.value(value, view.result)}`
        : [];
    });
  }

  private valuesAt(refusal: Refusal, { seen, call }: Trial): string[] {
    const { check } = refusal;
    if (refusal.kind === "access") return [`the caller is ${this.value(call.caller, ADDRESS)}`];
    if (!check || !("type" in check)) return [];
    const known = (expressions: Expression[]) => this.valuesIn(expressions, seen.values);
    if (refusal.kind === "payment") return [`${valueOf(call)} is sent`, ...known([refusal.check.weight])];
    if (!("weight" in check)) return [...new Set(known([check]))];
    const move = seen.moves.filter(({ arc }) => arc === check)[refusal.round ?? 0];
    const subject = check.place.money ? `held(${check.place.name})` : showExpression(cellOf(check));
    const holding = move && refusal.kind !== "recipient" ? [`${subject} is ${this.value(move.held, check.type)}`] : [];
    return [...new Set([...holding, ...known([check.weight, ...check.keys])])];
  }

  private change(cell: Cell, { before }: Trial): string[] {
    const { place, keys, value } = cell;
    const old = readCell(before.marking, place, keys);
    return sameValue(old, value)
      ? []
      : [`${place.name}${this.keys(cell)}: ${this.value(old, place.cell)} → ${this.value(value, place.cell)}`];
  }

  private transfer({ arc, account, amount, id }: Transfer): string {
    if (id !== undefined)
      return `${this.value(account, ADDRESS)} ${arc.kind === "input" ? "hands in" : "is sent"} the token ${id} of ${arc.place.name}`;
    return `${this.value(account, ADDRESS)} ${arc.kind === "input" ? "pays" : "is sent"} ${amount} of ${arc.place.name}`;
  }

  private action(action: OwnerAction): string {
    if ("role" in action)
      return `${this.value(action.account, ADDRESS)} ${action.kind === "grantRole" ? "is granted" : "loses"} ${action.role}`;
    if (action.kind === "acceptOwnership") return `${this.value(action.caller ?? "", ADDRESS)} accepts the ownership`;
    return action.kind === "advanceEpoch" ? `the epoch moves on by ${action.by}` : `the owner calls ${action.kind}`;
  }
}

/** The parts of an expression that a reader would ask the value of. */
function namedParts(written: Expression): Expression[] {
  const expression = unconverted(written);
  if (expression.kind === "literal" || expression.kind === "account") return [];
  const isOperation = ["comparison", "logic", "not", "negate", "arithmetic", "min", "max", "conditional"].includes(
    expression.kind,
  );
  return isOperation ? operandsOf(expression).flatMap(namedParts) : [expression];
}

export const oneLine = ({ title, caller, setUp }: StepDescription) =>
  (caller ? `${caller}: ${title}` : title) + (setUp.length > 0 ? ` (first, ${setUp.join(", ")})` : "");
