import { closest, didYouMean } from "../suggest";
import { attempt, type BlockGrammar, parseBlock, startsArc, startsDeclaration } from "./blocks";
import { type Cursor, shorten, spanOf, SyntaxFault } from "./cursor";
import { parseCall, parseExpression, parseLoopHeader, parseReference } from "./expressions";
import type { Token } from "./lex";
import { parseString } from "./literals";
import type {
  ArcSyntax,
  EmissionSyntax,
  ExpressionSyntax,
  GuardSyntax,
  LetSyntax,
  NotifySyntax,
  LoopSyntax,
  ParameterSyntax,
  Statement,
} from "./tree";
import { parseTypeIfAny } from "./types";

/** At the start of a weight these words name a kind of arc, unless they are the whole weight. */
export const ARC_WORDS = ["read", "inhibit", "set"];

export const STATEMENTS: BlockGrammar<Statement> = {
  item: parseStatement,
  startsItem: (cursor) =>
    cursor.at("@") ||
    ((cursor.at("var") || cursor.at("let")) && cursor.atName(1)) ||
    ((cursor.at("for") || cursor.at("return") || cursor.at("notify")) && cursor.peek().startsLine) ||
    (cursor.at("require") && cursor.at("(", 1)) ||
    (cursor.atName() && cursor.peek().startsLine && cursor.at("[", 1)) ||
    startsArc(cursor),
  startsOutside: startsDeclaration,
};

function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (cursor.at("@")) return parseEmission(cursor);
  if (!cursor.atName()) throw cursor.unexpected("var, require, @event or an arc");
  if (cursor.at("-|", 1) || (cursor.at("[", 1) && !returnsArray(cursor))) return parseArc(cursor);
  if (cursor.at("var")) return parseParameter(cursor);
  if (cursor.accept("require")) return parseGuard(cursor, first);
  if (cursor.at("notify")) return parseNotify(cursor);
  if (cursor.at("let")) return parseLet(cursor);
  if (cursor.at("for")) return parseLoop(cursor);
  if (cursor.accept("return")) return { kind: "return", value: parseValue(cursor), span: cursor.since(first) };
  const hint =
    didYouMean(closest(first.text, ["var", "require", "@event", "let", "for", "return", "notify"])) ||
    " An arc is written A -|1|> B.";
  throw new SyntaxFault(`${shorten(first.text)} does not start a statement.${hint}`, spanOf(first));
}

/** A register may be called `return`, and only what follows the brackets tells its keys from an array. */
function returnsArray(cursor: Cursor): boolean {
  if (!cursor.at("return")) return false;
  let ahead = 1;
  for (let depth = 0; depth > 0 || cursor.at("[", ahead); ahead++) {
    if (cursor.at("}", ahead) || cursor.peek(ahead).kind === "end") return true;
    depth += Number(cursor.at("[", ahead)) - Number(cursor.at("]", ahead));
  }
  return !cursor.at("-|", ahead) && !cursor.at(".", ahead);
}

/** A value that no bracket ends, so that a missing one must not be taken from the next line. */
export function parseValue(cursor: Cursor): ExpressionSyntax {
  const isNextItem = startsArc(cursor) || startsDeclaration(cursor) || (cursor.at("require") && cursor.at("(", 1));
  if (isNextItem && cursor.peek().startsLine) throw cursor.expected("a value");
  return parseExpression(cursor);
}

/** `= VALUE`. A broken one costs only the rest of its line, so that the name before it stays declared. */
export function parseDefinition(cursor: Cursor): ExpressionSyntax | undefined {
  const start = cursor.index;
  const value = attempt(cursor, () => cursor.expect("=", "= and a value") && parseValue(cursor));
  if (value) return value;
  cursor.index = start;
  while (!cursor.peek().startsLine && !cursor.atEnd() && !cursor.at("}")) cursor.take();
  return undefined;
}

function parseLet(cursor: Cursor): LetSyntax {
  const first = cursor.take();
  if (startsArc(cursor)) throw cursor.expected("a name");
  const name = cursor.name("a name");
  const value = parseDefinition(cursor);
  return { kind: "let", name, value, span: cursor.since(first), description: cursor.descriptionAbove(first) };
}

function parseLoop(cursor: Cursor): LoopSyntax {
  const first = cursor.take();
  const names = parseLoopHeader(cursor);
  const header = cursor.since(first);
  return { kind: "loop", ...names, header, body: parseBlock(cursor, STATEMENTS), span: cursor.since(first) };
}

/** What follows `require`. */
export function parseGuard(cursor: Cursor, keyword: Token): GuardSyntax {
  const inside = cursor.enclosed("(", ")", () => parseCheck(cursor));
  return { kind: "guard", ...inside, span: cursor.since(keyword) };
}

/** `CONDITION`, or `CONDITION, ERROR`. */
export const parseCheck = (cursor: Cursor): Pick<GuardSyntax, "condition" | "error"> => ({
  condition: parseExpression(cursor),
  error: cursor.accept(",") && parseError(cursor),
});

function parseError(cursor: Cursor): GuardSyntax["error"] {
  if (cursor.peek().kind === "string") {
    const { value, span } = parseString(cursor);
    return { text: value, span, isQuoted: true };
  }
  const name = cursor.name("a name for the error");
  if (cursor.at("("))
    throw new SyntaxFault(`An error has only a name. Write ${name.text}, with no parentheses.`, spanOf(cursor.peek()));
  return { ...name, isQuoted: false };
}

function parseNotify(cursor: Cursor): NotifySyntax {
  const first = cursor.take();
  return { kind: "notify", ...parseNotice(cursor), span: cursor.since(first) };
}

/** What follows `notify`. */
export const parseNotice = (cursor: Cursor): Pick<NotifySyntax, "recipient" | "call"> => ({
  recipient: parseValue(cursor),
  call: parseCall(cursor, "the function to call, as in onReceived(caller)"),
});

function parseParameter(cursor: Cursor): ParameterSyntax {
  const first = cursor.take();
  const swallowsNextLine = cursor.peek().startsLine && STATEMENTS.startsItem(cursor) && !cursor.atType(1);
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
  const { word, weight } = cursor.enclosed("-|", "|>", () => parseWeight(cursor));
  if (startsArc(cursor) || (cursor.at("require") && cursor.at("(", 1)))
    throw cursor.expected("the other end of the arc");
  const target = parseReference(cursor, "the other end of the arc");
  return { kind: "arc", source, word, weight, target, span: cursor.since(source.span) };
}

function parseWeight(cursor: Cursor): Pick<ArcSyntax, "word" | "weight"> {
  if (cursor.at("|>")) throw cursor.expected("a weight, such as 1");
  const word = ARC_WORDS.includes(cursor.peek().text) && !cursor.at("|>", 1) ? cursor.name("a kind") : undefined;
  return { word, weight: parseExpression(cursor) };
}
