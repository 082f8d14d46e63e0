import type { Point } from "../../net/point";
import { listed } from "../../net/words";
import { arcId } from "../arc-id";
import { nameIn } from "../drawn-ids";
import { layoutLines } from "../layout";
import { Lines } from "../lines";
import type { ArcAddress } from "../outline";
import {
  bareName,
  expressionsOf,
  nodesOf,
  ofKind,
  splitName,
  statementsOf,
  type ExpressionSyntax,
  type Name,
} from "../syntax/tree";
import { connect } from "./arcs";
import type { Endpoint } from "./connections";
import { attachToSpot } from "./arranging";
import { addDeclaration, addPlace } from "./declarations";
import { EMPTY_NET } from "./empty";
import { changeFacts, dropBends, tidyFacts } from "./facts";
import { doomedInitial } from "./initial";
import { joinGroup } from "./groups";
import { removeItems, replace } from "./items";
import { setMeta } from "./meta";
import { numbered, wordsIn } from "./names";
import { moveNodes } from "./positions";
import { refuse } from "./refusal";
import { stepsNaming } from "./scenario-upkeep";
import type { EditSession } from "./session";

/** Adds a node with a free name, and an arc to it if `from` is given. */
export function addNode(session: EditSession, kind: Endpoint["kind"], at: Point, from?: string, group?: string): void {
  const name = numbered(kind === "place" ? "P" : "t", wordsIn(session.file.text));
  session.apply(
    kind === "place"
      ? addPlace(session.file, name, "uint256")
      : addDeclaration(session.file, kind, [`fn(${name}) {`, "}"]),
  );
  moveNodes(session, new Map([[name, at]]), false);
  if (from !== undefined) connectSpots(session, from, name);
  if (group !== undefined) joinGroup(session, [name], group);
  session.effects = { nodes: [name] };
}

/** Either end may be a further spot of a place. */
export function connectSpots(session: EditSession, source: string, target: string): void {
  const [spot, transition] = session.find("transition", source) ? [target, source] : [source, target];
  attachToSpot(session, nameIn(spot), transition, spot);
  connect(session, nameIn(source), nameIn(target));
}

/** Drawing on a blank text starts a schema. */
export function startIfBlank(session: EditSession): void {
  const { text } = session.file;
  if (text.trim() === "") session.apply([replace({ start: 0, end: text.length }, EMPTY_NET)]);
}

/**
 * A node takes along its arcs, its initial state, its `receive`, its steps in scenarios and how it is drawn.
 * `names` may have notes and spots among them.
 */
export function deleteParts(session: EditSession, names: string[], arcs: ArcAddress[]): void {
  const [doomed, doomedArcs] = [new Set(names), new Set(arcs.map(arcId))];
  changeFacts(session, (fact, id = "") => (doomed.has(id) ? undefined : fact));
  dropBends(session, (arc) => doomedArcs.has(arcId(arc)));
  const { file } = session;
  const nodes = nodesOf(file).filter((node) => doomed.has(node.name.text));
  const survivors = ofKind(session.schema.body, "transition").filter((transition) => !doomed.has(transition.name.text));
  const orphan = survivors.find(({ base }) => base && doomed.has(base.text));
  if (orphan) refuse(`${orphan.name.text} extends ${orphan.base?.text}. Delete both, or change that first.`);
  const { steps, scenarios } = stepsNaming(doomed, session);
  const lostArcs = survivors.flatMap(({ name, body }) =>
    statementsOf({ body }, "arc").filter(
      ({ source, target }, index) =>
        doomedArcs.has(arcId({ transition: name.text, index })) ||
        doomed.has(source.name.text) ||
        doomed.has(target.name.text),
    ),
  );
  const layout = layoutLines(file);
  const positions = [
    ...file.layout.filter((line) => doomed.has(line.name.text)),
    ...names.flatMap((name) => layout.get(name) ?? []),
  ];
  session.apply(
    removeItems(file, [
      ...nodes,
      ...lostArcs,
      ...steps,
      ...ofKind(session.schema.body, "receive").filter(({ transition }) => doomed.has(transition.text)),
      ...positions,
      ...doomedInitial(
        file,
        names.map((name) => [name]),
      ),
    ]),
  );
  tidyFacts(session, new Set([...names, ...positions.map(({ name }) => name.text)]));

  for (const { kind, name } of ofKind(session.schema.body, "meta").length > 0 ? nodes : []) {
    setMeta(session, [`${kind}s`, name.text], undefined);
    if (kind === "transition") setMeta(session, ["simulation", "solver", "rates", name.text], undefined);
  }
  const places = new Set(nodes.flatMap((node) => (node.kind === "place" ? node.name.text : [])));
  if (places.size > 0) exposeBrokenUses(session, places);
  if (scenarios.length > 0) session.tell(`Steps that named what you deleted are gone from ${listed(scenarios)}.`);
}

/**
 * Says what still uses the deleted places. Left bare as a key or a weight, such a name would become a parameter,
 * and the caller could choose what the place used to decide. In parentheses it is an error instead.
 */
function exposeBrokenUses(session: EditSession, places: ReadonlySet<string>): void {
  const uses: { transition: string; offset: number }[] = [];
  const edits = [];
  for (const { name: transition, body, requires } of ofKind(session.schema.body, "transition")) {
    const statements = (body?.items ?? []).flatMap((item) => (item.kind === "loop" ? item.body.items : item));
    const found = statements.flatMap((statement) =>
      expressionsOf(statement).flatMap((part) => usesIn(part, places, statement.kind === "arc")),
    );
    const parties = requires?.parts.flat().filter(({ text }) => places.has(text)) ?? [];
    uses.push(
      ...[...parties, ...found.map(({ name }) => name)].map(({ span }) => ({
        transition: transition.text,
        offset: span.start,
      })),
    );
    edits.push(
      ...found
        .filter(({ wouldBeParameter }) => wouldBeParameter)
        .map(({ name }) => replace(name.span, `(${name.text})`)),
    );
  }
  for (const item of session.schema.body.items) {
    if (item.kind !== "view" && item.kind !== "constraint") continue;
    const values =
      item.kind === "view" ? [item.value, ...(item.body?.items.flatMap(expressionsOf) ?? [])] : [item.condition];
    if (values.some((value) => value && usesIn(value, places, false).length > 0))
      uses.push({ transition: item.name.text, offset: item.span.start });
  }
  const lines = new Lines(session.file.text);
  const where = [...new Set(uses.map(({ transition, offset }) => `${transition} (line ${lines.locate(offset).line})`))];
  session.apply(edits);
  if (where.length === 0) return;
  const more = where.length > MOST_LISTED ? ` and ${where.length - MOST_LISTED} more` : "";
  session.effects = { notice: `What you deleted is still used by ${where.slice(0, MOST_LISTED).join(", ")}${more}.` };
}

const MOST_LISTED = 4;

function usesIn(
  expression: ExpressionSyntax,
  places: ReadonlySet<string>,
  isInArc: boolean,
  isKeyOrWeight = isInArc,
): { name: Name; wouldBeParameter: boolean }[] {
  if ("operands" in expression)
    return expression.operands.flatMap((operand) => usesIn(operand, places, isInArc, false));
  if (expression.kind !== "reference") return [];
  const own = places.has(splitName(expression.name, (text) => places.has(text)).head.text)
    ? [{ name: expression.name, wouldBeParameter: isKeyOrWeight && !!bareName(expression) }]
    : [];
  return [...own, ...expression.keys.flatMap((key) => usesIn(key, places, isInArc))];
}
