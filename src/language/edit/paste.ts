import { boundsOf, centreOf, type Point } from "../../net/point";
import { check } from "../check/check";
import { drawingOf, factsOf, idsOf } from "../drawing";
import { layoutLines } from "../layout";
import type { Fact } from "../syntax/drawing";
import { lex } from "../syntax/lex";
import { type Declaration, initialEntries, nodesOf, ofKind, type SourceFile, textOf } from "../syntax/tree";
import { linesOf } from "./copy";
import { addDeclaration } from "./declarations";
import { addFacts } from "./facts";
import { setAbiName } from "./header";
import { writeInitial } from "./initial";
import { freeName, freeTitle, namesIn, wordsIn } from "./names";
import { moveNodes } from "./positions";
import { refuse } from "./refusal";
import { rename } from "./rename";
import { EditSession } from "./session";

const SPACING = 120;

/** Adds the declarations in `text`, centred on `at`. Nodes whose names are taken get new ones. */
export function paste(session: EditSession, text: string, at: Point): void {
  const { file } = withFreeNames(text, session);
  const body = file.schema?.body;
  addDeclarations(session, file);
  const orphan = ofKind(body, "transition").find(({ base }) => base && !session.find("transition", base.text));
  if (orphan) refuse(`${orphan.name.text} extends ${orphan.base?.text}, which this net lacks. Copy both.`);
  for (const [place, [entry]] of initialEntries(file)) {
    if (entry && nodesOf(file).some(({ name }) => name.text === place))
      writeInitial(session, [place], textOf(file, entry.value.span));
  }
  const layout = layoutLines(file);
  const placed = nodesOf(file).map(({ name }, index) => ({
    name: name.text,
    x: layout.get(name.text)?.x ?? index * SPACING,
    y: layout.get(name.text)?.y ?? 0,
  }));
  const facts = factsOf(file).filter((fact) => fact !== undefined);
  const centre = centreOf(boundsOf([...placed, ...facts.flatMap((fact) => ("at" in fact ? fact.at : []))]));
  const [dx, dy] = [at.x - centre.x, at.y - centre.y];
  moveNodes(session, new Map(placed.map(({ name, x, y }) => [name, { x: x + dx, y: y + dy }])), false);
  const before = new Set(idsOf(factsOf(session.file)));
  addFacts(session, relocated(facts, { x: Math.round(dx), y: Math.round(dy) }, session));
  const added = idsOf(factsOf(session.file)).flatMap((id) => (id === undefined || before.has(id) ? [] : id));
  session.effects = { nodes: [...placed.map(({ name }) => name), ...added] };
}

const DEFINITIONS = ["const", "param", "outside"] as const;
const NAMED = [
  "role",
  "struct",
  ...DEFINITIONS,
  "place",
  "constraint",
  "event",
  "view",
  "transition",
  "scenario",
] as const;
const SET_APART = ["outside", "event", "transition", "scenario"];

/** What the net has already is not added again: a definition, the checks of a `param`, or a `receive`. */
function addDeclarations(session: EditSession, file: SourceFile): void {
  const body = file.schema?.body;
  const add = (kind: Declaration["kind"], items: Declaration[]) => {
    const lines = items.flatMap((item, index) => [
      ...(index > 0 && SET_APART.includes(kind) ? [""] : []),
      ...linesOf(file, item),
    ]);
    if (lines.length > 0) session.apply(addDeclaration(session.file, kind, lines));
  };
  const newParams = ofKind(body, "param").filter(({ name }) => !session.find("param", name.text));
  for (const kind of NAMED)
    add(
      kind,
      ofKind(body, kind).filter(({ name }) => !session.find(kind, name.text)),
    );
  const isNeeded = ({ span }: Declaration) => newParams.some(({ name }) => namesIn(textOf(file, span)).has(name.text));
  add("guard", ofKind(body, "guard").filter(isNeeded));
  if (ofKind(session.schema.body, "receive").length === 0) add("receive", ofKind(body, "receive"));
}

/** Shifted, and with titles that no group has yet. */
function relocated(facts: Fact[], by: Point, { file }: EditSession): Fact[] {
  const shifted = ({ x, y }: Point) => ({ x: x + by.x, y: y + by.y });
  const taken = new Set(drawingOf(file).groups.map(({ title }) => title));
  const titles = new Map<string, string>();
  const titleFor = (old: string) => {
    const title = titles.get(old) ?? freeTitle(old, taken);
    titles.set(old, title);
    taken.add(title);
    return title;
  };
  return facts.map((fact) => {
    if (fact.kind === "group") return { ...fact, title: titleFor(fact.title), groups: fact.groups.map(titleFor) };
    if (fact.kind === "fold") return { ...fact, title: titleFor(fact.title) };
    if (fact.kind === "bend") return { ...fact, points: fact.points.map(shifted) };
    return "at" in fact ? { ...fact, at: shifted(fact.at) } : fact;
  });
}

/** The comments at the end go after the schema, where the lines of a drawing belong. */
function asWholeText(text: string): string {
  const tokens = lex(text).filter((token) => token.kind !== "comment" && token.text !== "");
  const end = tokens.at(-1)?.end ?? 0;
  return tokens[0]?.text === "schema" ? text : `schema Pasted {\n${text.slice(0, end)}\n}\n${text.slice(end)}`;
}

function withFreeNames(text: string, target: EditSession): EditSession {
  const pasted = new EditSession(check(asWholeText(text)));
  const problem =
    pasted.file.diagnostics[0]?.message ??
    (nodesOf(pasted.file).length + drawingOf(pasted.file).notes.length === 0
      ? "It has no register and no fn."
      : undefined);
  if (problem) refuse(`The clipboard does not hold a net. ${problem}`);

  const taken = new Set([...wordsIn(target.file.text), ...wordsIn(text)]);
  const inUse = new Set(target.checked.references.map(({ identity }) => identity.name));
  const newDefinitions = DEFINITIONS.flatMap((kind) => ofKind(pasted.schema.body, kind)).filter(
    ({ kind, name }) => !target.find(kind, name.text),
  );
  for (const { kind, name } of [...nodesOf(pasted.file), ...newDefinitions].filter((one) => inUse.has(one.name.text))) {
    const to = freeName(name.text, taken);
    taken.add(to);
    rename(pasted, { kind, name: name.text }, to);
    // Under the name that its original has in the ABI, a copy would be the same function.
    if (kind === "transition") setAbiName(pasted, to, "");
  }
  return pasted;
}
