// Whom a net trusts, as far as its text shows: the cells that say who may fire a transition.
import { dependsOn, expanded, partsThroughViews } from "../../net/expand";
import { cellUnder, type Expression, unconverted } from "../../net/expression";
import { groupBy } from "../../net/groups";
import {
  addressesIn,
  allRootsOf,
  type Arc,
  arcsOf,
  conditionOf,
  guardsOf,
  leavesPlace,
  type Net,
  onlyTests,
  type Place,
  type Transition,
} from "../../net/net";

export const isChosen = (expression: Expression) =>
  dependsOn(expression, ({ kind }) => kind === "parameter" || kind === "item");

export class Trust {
  /** The transitions that a place lets its accounts fire. */
  private readonly gated = new Map<Place, Transition[]>();
  private readonly writers: Map<Place, { transition: Transition; arc: Arc }[]>;

  constructor(readonly net: Net) {
    const { transitions } = net;
    const writes = transitions.flatMap((transition) =>
      arcsOf(transition).flatMap((arc) => (onlyTests(arc) ? [] : { transition, arc })),
    );
    this.writers = groupBy(writes, ({ arc }) => arc.place);
    for (const transition of transitions) {
      for (const place of gatesOf(transition).filter((gate) => this.namesAccounts(gate)))
        this.gated.set(place, [...(this.gated.get(place) ?? []), transition]);
    }
  }

  gatedBy(place: Place): Transition[] {
    return this.gated.get(place) ?? [];
  }

  /** Whether deployment or someone in authority says who is in the place. Anybody else is then not meant to. */
  isAppointed(place: Place): boolean {
    const appoints = ({ transition, arc }: { transition: Transition; arc: Arc }) =>
      !leavesPlace(arc.kind) && [...arc.keys, arc.weight].some(isChosen) && this.isRestricted(transition);
    return place.initial.length > 0 || (this.writers.get(place) ?? []).some(appoints);
  }

  /** Whether arcs ever lower or replace what it holds. A place that only grows is a record, and worth nothing. */
  isSpendable(place: Place): boolean {
    return (this.writers.get(place) ?? []).some(({ arc }) => arc.kind !== "output" || arc.type.kind !== "integer");
  }

  private isRestricted(transition: Transition): boolean {
    const byRule = transition.access.some(({ anyOf }) => anyOf.every(({ kind }) => kind !== "address"));
    return byRule || [...this.gated.values()].some((gated) => gated.includes(transition));
  }

  /** A map of counts is a list of members only if fixed weights alone write it. Otherwise it holds balances. */
  private namesAccounts(place: Place): boolean {
    const isFixed = ({ arc }: { arc: Arc }) => unconverted(arc.weight).kind === "literal";
    return place.keys.length === 0 || place.cell.kind === "bool" || (this.writers.get(place) ?? []).every(isFixed);
  }
}

/** Whether the transition changes cells of whichever account its caller names. */
export const rulesOverOthers = (transition: Transition) =>
  arcsOf(transition).some(
    (arc) =>
      !onlyTests(arc) && !arc.place.money && arc.keys.some((key) => key.type.kind === "address" && isChosen(key)),
  );

function gatesOf(transition: Transition): Place[] {
  const demands = transition.arcs.filter(({ kind, place }) => kind === "read" && !place.money).map(conditionOf);
  return [
    ...addressesIn(transition.access).flatMap((address) => cellUnder(address)?.place ?? []),
    ...[...guardsOf(transition), ...demands].flatMap((condition) => admitting(expanded(condition), true)),
  ];
}

/** The places that can make `condition` come out as `holds` by naming the caller. */
function admitting(condition: Expression, holds: boolean): Place[] {
  if (condition.kind === "not") return admitting(condition.operand, !holds);
  if (condition.kind === "logic") return [condition.left, condition.right].flatMap((side) => admitting(side, holds));
  if (condition.kind !== "comparison") return holds ? listOf(condition) : [];
  const { operator, left, right } = condition;
  if (left.type.kind === "address") {
    const other = left.kind === "caller" ? right : right.kind === "caller" ? left : undefined;
    const cell = other && operator === (holds ? "==" : "!=") ? cellUnder(other) : undefined;
    return cell && cell.keys.length === 0 ? [cell.place] : [];
  }
  const bound = unconverted(right);
  if (bound.kind !== "literal") return [];
  const isNothing = bound.value === 0n || bound.value === false;
  return holds && (isNothing ? [">", "!="] : [">", ">=", "=="]).includes(operator) ? listOf(unconverted(left)) : [];
}

function listOf(expression: Expression): Place[] {
  const cell = cellUnder(expression);
  return cell?.keys.length === 1 && cell.keys[0]?.kind === "caller" ? [cell.place] : [];
}

/** The money of which the transition asks how much the contract holds. */
export const moneyWatchedBy = (transition: Transition): Place[] =>
  partsThroughViews(allRootsOf(transition)).flatMap((part) => (part.kind === "held" ? part.place : []));
