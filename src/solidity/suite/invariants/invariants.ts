import type { Trial, World } from "../../../analysis/search/world";
import { claimEnvironment } from "../../../net/constraints";
import { evaluate, EvaluationFault, orFault } from "../../../net/evaluate";
import { dependsOn } from "../../../net/expand";
import { type Expression, mapOperands, partsOf } from "../../../net/expression";
import {
  arcsOf,
  bodiesOf,
  leavesPlace,
  type Net,
  onlyTests,
  type Place,
  type Transition,
  writtenBy,
} from "../../../net/net";
import { purseOf } from "../../../net/state";
import { BOOL, fits, INT256, integerOf } from "../../../net/types";
import { block, type Code, natspec, paragraphs, routine, traced } from "../../print/code";
import type { Gap, InvariantScope } from "../case";
import type { TestFile } from "../file";
import { inlined, isWritable } from "../outside";
import { Handler } from "./handler";
import { provedBounds } from "./tallies";

export interface InvariantTests {
  contracts: Code[];
  gaps: Gap[];
  scopes: InvariantScope[];
  /** The name of the handler, if there is one. */
  handler?: string;
}

/** A Foundry invariant test for each constraint and one for the bounds of the layout, and the handler that drives them. */
export function invariantTests(file: TestFile, firings: Trial[]): InvariantTests {
  const { net, names } = file.contract;
  const claims = net.constraints.map((constraint) => {
    const condition = withoutUnderflow(inlined(constraint.condition));
    return { ...constraint, condition, obstacle: obstacleTo(condition, net, file.start) };
  });
  const gaps = claims.flatMap(({ name, obstacle, span }) =>
    obstacle
      ? { subject: `constraint ${name}`, reason: obstacle, span, whole: { kind: "constraint" as const, name } }
      : [],
  );
  const testable = claims.filter(({ obstacle }) => !obstacle);
  if (testable.length + provedBounds(file.contract.layout).length === 0) return { contracts: [], gaps, scopes: [] };

  const handler = new Handler(file, summedMaps(testable.map(({ condition }) => condition)), testable, firings);
  const [handlerName, testName] = ["Handler", "InvariantTest"].map((suffix) =>
    file.scope.claim(names.contract + suffix),
  );
  const claimed = testable.map((claim) => ({ ...claim, view: handler.claims.viewFor(claim.name) }));
  const { view: tallied } = handler.tallies;
  const bounds = tallied
    ? [{ name: "packedPlacesKeepTheirBounds", description: "", span: net.span, view: tallied }]
    : [];
  const tests = [...claimed, ...bounds].map(({ name, description, view, span }) => {
    const assertion = file.cheats.assertEqual(`handler.${view}()`, "true", BOOL);
    const test = routine(`function ${file.scope.numbered(`invariant_${name}`)}`, [], ["public view"], assertion);
    return traced(span, [natspec("dev", description), test]);
  });
  const members = [
    `${handlerName} private handler;`,
    routine("function setUp", [], ["public"], `handler = new ${handlerName}();`),
    routine(
      "function targetContracts",
      [],
      ["public view returns (address[] memory targets)"],
      ["targets = new address[](1);", "targets[0] = address(handler);"],
    ),
    ...tests,
  ];
  const contracts = [
    [
      natspec("dev", "Foundry calls these functions in random order, and checks each constraint after each call."),
      block(`contract ${handlerName}`, handler.members.body()),
    ],
    block(`contract ${testName}`, paragraphs(members)),
  ];
  const scopes = testable.map(({ name, span, condition }) => ({
    constraint: name,
    span,
    actions: new Map(
      transitionsChanging(condition, net).map((transition) => [transition.name, handler.actionFor(transition)]),
    ),
  }));
  return { contracts, gaps, scopes, handler: handlerName };
}

function transitionsChanging(condition: Expression, { transitions }: Net): Transition[] {
  const isRead = (place: Place) =>
    dependsOn(condition, (part) =>
      part.kind === "aggregate"
        ? part.places.includes(place)
        : "place" in part &&
          (part.place === place ||
            (part.kind === "held" && place.money !== undefined && purseOf(part.place) === purseOf(place))),
    );
  return transitions.filter((transition) => arcsOf(transition).some((arc) => !onlyTests(arc) && isRead(arc.place)));
}

const summedMaps = (conditions: Expression[]) => [
  ...new Set(
    partsOf(conditions).flatMap((part) =>
      part.kind === "aggregate" ? part.places.filter(({ keys }) => keys.length > 0) : [],
    ),
  ),
];

function obstacleTo(condition: Expression, net: Net, { state, now }: World): string | undefined {
  if (partsOf([condition]).some(({ type }) => type.kind === "float64"))
    return "It uses decimal numbers, which Solidity does not have.";
  if (!isWritable(condition)) return "It is too large to write out.";
  const atStart = orFault(() => evaluate(condition, { ...claimEnvironment(net, state, now), exact: false }));
  if (atStart instanceof EvaluationFault && atStart.cause === "overflow")
    return "Its values do not fit the 256 bits that Solidity computes in.";
  const hidden = summedMaps([condition]).find((place) =>
    net.transitions.some((transition) => hidesKeys(transition, place)),
  );
  return hidden && `A test cannot tell which cells of ${hidden.name} a call fills: their keys change during the call.`;
}

/** The handler computes keys before the call, so it cannot follow one that earlier arcs or rounds change. */
function hidesKeys(transition: Transition, place: Place): boolean {
  const changed = writtenBy(bodiesOf(transition));
  const moves = (key: Expression) => dependsOn(key, (part) => part.kind === "cell" && changed.has(part.place));
  return bodiesOf(transition).some((body) =>
    body.arcs.some(
      (arc) =>
        arc.place === place &&
        !leavesPlace(arc.kind) &&
        arc.keys.some((key) => !isWritable(key) || (body !== transition && moves(key))),
    ),
  );
}

/** A constraint may go below zero on the way, so a comparison with a subtraction in it is computed with signs. */
export function withoutUnderflow(expression: Expression): Expression {
  const subtracts = () => partsOf([expression]).some((part) => part.kind === "arithmetic" && part.operator === "-");
  const isOfIntegers = expression.kind === "comparison" && expression.left.type.kind === "integer";
  return mapOperands(expression, isOfIntegers && subtracts() ? signed : withoutUnderflow);
}

function signed(term: Expression): Expression {
  switch (term.kind) {
    case "convert":
      return signed(term.operand);
    case "arithmetic":
    case "min":
    case "max":
    case "negate":
      return { ...mapOperands(term, signed), type: INT256 };
    case "conditional":
      return {
        ...term,
        condition: withoutUnderflow(term.condition),
        left: signed(term.left),
        right: signed(term.right),
        type: INT256,
      };
    default:
      if (term.kind === "literal" && fits(integerOf(term.value), INT256)) return { ...term, type: INT256 };
      return { kind: "convert", operand: term, type: INT256, span: term.span };
  }
}
