import { TYPES } from "../../net/types";
import { closest, didYouMean } from "../suggest";
import { type BlockGrammar, startsArc, startsDeclaration } from "./blocks";
import { type Cursor, shorten, spanOf, SyntaxFault, unsupported } from "./cursor";
import { parseExpression, parseReference } from "./expressions";
import type { ArcSyntax, EmissionSyntax, ExpressionSyntax, ParameterSyntax, Statement } from "./tree";
import { parseTypeIfAny } from "./types";

/** At the start of a weight these words name a kind of arc, unless they are the whole weight. */
export const ARC_WORDS = ["read", "inhibit", "set"];

const UNSUPPORTED = new Map([
  ["let", "let"],
  ["for", "for loops"],
  ["return", "return"],
]);

export const STATEMENTS: BlockGrammar<Statement> = {
  item: parseStatement,
  startsItem: (cursor) =>
    cursor.at("@") ||
    (cursor.at("var") && cursor.atName(1)) ||
    (cursor.at("require") && cursor.at("(", 1)) ||
    (cursor.atName() && cursor.peek().startsLine && cursor.at("[", 1)) ||
    startsArc(cursor),
  startsOutside: startsDeclaration,
};

function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (cursor.at("@")) return parseEmission(cursor);
  if (!cursor.atName()) throw cursor.unexpected("var, require, @event or an arc");
  if (cursor.at("-|", 1) || cursor.at("[", 1)) return parseArc(cursor);
  if (cursor.at("var")) return parseParameter(cursor);
  if (cursor.accept("require")) {
    const condition = cursor.enclosed("(", ")", () => parseCondition(cursor));
    return { kind: "guard", condition, span: cursor.since(first) };
  }
  const form = UNSUPPORTED.get(first.text);
  if (form) throw unsupported(form, first);
  const hint = didYouMean(closest(first.text, ["var", "require", "@event"])) || " An arc is written A -|1|> B.";
  throw new SyntaxFault(`${shorten(first.text)} does not start a statement.${hint}`, spanOf(first));
}

function parseCondition(cursor: Cursor): ExpressionSyntax {
  const condition = parseExpression(cursor);
  if (!cursor.at(",")) return condition;
  throw new SyntaxFault(
    "require takes one condition and no message. Its error is named after it.",
    spanOf(cursor.peek()),
  );
}

function parseParameter(cursor: Cursor): ParameterSyntax {
  const first = cursor.take();
  const swallowsNextLine = cursor.peek().startsLine && STATEMENTS.startsItem(cursor) && !TYPES.has(cursor.peek(1).text);
  if (swallowsNextLine) throw cursor.expected("the name of a parameter");
  const name = cursor.name("the name of a parameter");
  const type = parseTypeIfAny(cursor);
  return { kind: "parameter", name, type, span: cursor.since(first), description: cursor.descriptionAbove(first) };
}

function parseEmission(cursor: Cursor): EmissionSyntax {
  const first = cursor.take();
  cursor.expect("event");
  if (startsArc(cursor)) throw cursor.expected("the name of an event");
  const event = cursor.name("the name of an event");
  const fields: EmissionSyntax["fields"] = [];
  const parseFields = () => {
    while (cursor.atName() && (cursor.at(":", 1) || !cursor.peek().startsLine)) {
      const name = cursor.name("a field");
      cursor.expect(":", `: and a value for the field ${name.text}`);
      fields.push({ name, value: parseExpression(cursor) });
      cursor.accept(",");
    }
  };
  if (cursor.at("(")) cursor.enclosed("(", ")", parseFields);
  return { kind: "emission", event, fields, span: cursor.since(first) };
}

function parseArc(cursor: Cursor): ArcSyntax {
  const source = parseReference(cursor, "a register or a fn");
  if (!cursor.at("-|")) throw cursor.expected("-|weight|> and the other end of the arc");
  const weight = cursor.enclosed("-|", "|>", () => parseWeight(cursor));
  if (startsArc(cursor) || (cursor.at("require") && cursor.at("(", 1)))
    throw cursor.expected("the other end of the arc");
  const target = parseReference(cursor, "the other end of the arc");
  return { kind: "arc", source, weight, target, span: cursor.since(source.span) };
}

function parseWeight(cursor: Cursor): ExpressionSyntax {
  const first = cursor.peek();
  if (cursor.at("|>")) throw cursor.expected("a weight, such as 1");
  if (!ARC_WORDS.includes(first.text) || cursor.at("|>", 1)) return parseExpression(cursor);
  const fault = unsupported(`${first.text} arcs`, first);
  throw new SyntaxFault(`${fault.message} For a variable, write (${first.text}).`, fault.span, fault.code);
}
