import type { Span } from "../../net/diagnostic";
import { isTooMuchText, LIMITS, TOO_MUCH_TEXT } from "../limits";
import { attempt, parseBlock, startsDeclaration } from "./blocks";
import { Cursor, LimitFault, spanOf, SyntaxFault } from "./cursor";
import { DECLARATIONS } from "./declarations";
import { drawingLineIn } from "./drawing";
import { lex, NAME, type Token } from "./lex";
import { type LayoutLine, nodesOf, ofKind, type SchemaSyntax, type SourceFile, splitName, statementsOf } from "./tree";

/** Never fails: what cannot be read becomes a diagnostic, and the rest is still in the tree. */
export function parse(text: string): SourceFile {
  const file: SourceFile = { text, layout: [], drawing: [], comments: [], diagnostics: [] };
  if (isTooMuchText(text)) return pastLimit(file, TOO_MUCH_TEXT, { start: 0, end: 0 });

  const tokens = lex(text);
  const comments = tokens.filter((token) => token.kind === "comment");
  const cursor = new Cursor(tokens);
  file.comments = comments.map(spanOf);
  file.layout = comments.flatMap(layoutLineIn);
  file.diagnostics = cursor.diagnostics;
  try {
    file.schema = parseSchema(cursor);
  } catch (thrown) {
    if (thrown instanceof LimitFault) return pastLimit(file, thrown.message, thrown.span);
    throw thrown;
  }
  // Further up, such a line is a description, as it was before there were any.
  const end = file.schema?.span.end ?? 0;
  file.drawing = comments.flatMap((comment) => (comment.start >= end ? drawingLineIn(comment) : []));
  splitArcEnds(file);
  const surplus = nodesOf(file)[LIMITS.nodes];
  return surplus ? pastLimit(file, "The net is over the limit of 20,000 nodes.", surplus.name.span) : file;
}

/** Only with all names known can `CONFIG.count` at the end of an arc be told from a place with a dot in its name. */
function splitArcEnds(file: SourceFile): void {
  const names = new Set(nodesOf(file).map((node) => node.name.text));
  const arcs = ofKind(file.schema?.body, "transition").flatMap((transition) => statementsOf(transition, "arc"));
  for (const end of arcs.flatMap(({ source, target }) => [source, target])) {
    const { head, field } = splitName(end.name, (text) => names.has(text));
    if (field && end.keys.length === 0 && !end.field) Object.assign(end, { name: head, field });
  }
}

function pastLimit(file: SourceFile, message: string, span: Span): SourceFile {
  const diagnostics: SourceFile["diagnostics"] = [
    ...file.diagnostics,
    { severity: "error", code: "limit", message, span },
  ];
  return { ...file, schema: undefined, diagnostics };
}

function parseSchema(cursor: Cursor): SchemaSyntax | undefined {
  const first = cursor.peek();
  const name = attempt(cursor, () => {
    if (!cursor.accept("schema")) throw cursor.unexpected("schema NAME { … }");
    const found = cursor.name("the name of the schema");
    if (!cursor.at("{")) throw cursor.expected("{");
    return found;
  });
  while (!cursor.at("{") && !cursor.atEnd()) cursor.take();
  if (cursor.atEnd() || (!name && first.text !== "schema" && cursor.peek().line !== first.line)) return undefined;

  const body = parseBlock(cursor, DECLARATIONS);
  const schema: SchemaSyntax = {
    kind: "schema",
    name: name ?? { text: "", span: { start: body.open.start, end: body.open.start } },
    body,
    span: cursor.since(first),
    description: cursor.descriptionAbove(first),
  };
  if (!cursor.atEnd()) parseLeftovers(cursor, schema);
  return schema;
}

/** A stray `}` ends the schema early. The declarations after it are still read, so that their nodes stay in the graph. */
function parseLeftovers(cursor: Cursor, schema: SchemaSyntax): void {
  if (cursor.at("schema")) return cursor.report(new SyntaxFault("A file holds one schema.", spanOf(cursor.peek())));
  cursor.report(cursor.unexpected("nothing but comments after the } that ends the schema"));
  while (!cursor.atEnd()) {
    if (!startsDeclaration(cursor)) {
      cursor.take();
      continue;
    }
    const declaration = attempt(cursor, () => DECLARATIONS.item(cursor));
    if (declaration) schema.body.items.push(declaration);
  }
}

const COORDINATE = String.raw`\s+(-?\d{1,9}(?:\.\d+)?)`;
const LAYOUT = new RegExp(String.raw`^((?:#|//)\s*@layout\s+)(${NAME.source})${COORDINATE}${COORDINATE}\s*$`, "u");

function layoutLineIn(comment: Token): LayoutLine[] {
  const [, lead, name, x, y] = LAYOUT.exec(comment.text) ?? [];
  if (lead === undefined || name === undefined) return [];
  const start = comment.start + lead.length;
  return [
    {
      name: { text: name, span: { start, end: start + name.length } },
      x: Number(x),
      y: Number(y),
      span: spanOf(comment),
    },
  ];
}
