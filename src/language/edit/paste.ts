import { boundsOf, centreOf, type Point } from "../../net/point";
import { check } from "../check/check";
import { layoutLines } from "../layout";
import { lex } from "../syntax/lex";
import { initialEntries, nodesOf, ofKind, textOf } from "../syntax/tree";
import { linesOf } from "./copy";
import { addDeclaration } from "./declarations";
import { writeInitial } from "./initial";
import { freeName, wordsIn } from "./names";
import { moveNodes } from "./positions";
import { refuse } from "./refusal";
import { rename } from "./rename";
import { EditSession } from "./session";

const SPACING = 120;

/** Adds the declarations in `text`, centred on `at`. Nodes whose names are taken get new ones. */
export function paste(session: EditSession, text: string, at: Point): void {
  const { file } = withFreeNames(text, session);
  const body = file.schema?.body;
  for (const kind of ["role", "struct", "place", "constraint", "event", "view", "transition"] as const) {
    const fresh = ofKind(body, kind).filter(({ name }) => !session.find(kind, name.text));
    const lines = fresh.flatMap((item, index) => [
      ...(index > 0 && (kind === "event" || kind === "transition") ? [""] : []),
      ...linesOf(file, item),
    ]);
    if (lines.length > 0) session.apply(addDeclaration(session.file, kind, lines));
  }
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
  const centre = centreOf(boundsOf(placed));
  const [dx, dy] = [at.x - centre.x, at.y - centre.y];
  moveNodes(session, new Map(placed.map(({ name, x, y }) => [name, { x: x + dx, y: y + dy }])), false);
  session.effects = { nodes: placed.map(({ name }) => name) };
}

function withFreeNames(text: string, target: EditSession): EditSession {
  const isWhole = lex(text).find((token) => token.kind !== "comment")?.text === "schema";
  const pasted = new EditSession(check(isWhole ? text : `schema Pasted {\n${text}\n}`));
  const problem =
    pasted.file.diagnostics[0]?.message ??
    (nodesOf(pasted.file).length === 0 ? "It has no register and no fn." : undefined);
  if (problem) refuse(`The clipboard does not hold a net. ${problem}`);

  const taken = new Set([...wordsIn(target.file.text), ...wordsIn(text)]);
  const inUse = new Set(target.checked.references.map(({ identity }) => identity.name));
  for (const { kind, name } of nodesOf(pasted.file).filter((node) => inUse.has(node.name.text))) {
    const to = freeName(name.text, taken);
    taken.add(to);
    rename(pasted, { kind, name: name.text }, to);
  }
  return pasted;
}
