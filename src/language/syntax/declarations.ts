import { LIMITS, TOO_DEEP } from "../limits";
import { closest, didYouMean } from "../suggest";
import { attempt, parseBlock, startsDeclaration, type BlockGrammar } from "./blocks";
import { LimitFault, shorten, spanOf, SyntaxFault, type Cursor } from "./cursor";
import { adviceOnVariable, habitAt } from "./habits";
import { INITIAL_ENTRIES } from "./initial";
import type { Token } from "./lex";
import { parseString } from "./literals";
import { parseScenario } from "./scenarios";
import { parseDefinition, parseGuard, parseValue, STATEMENTS } from "./statements";
import type {
  Declaration,
  ExpressionSyntax,
  FieldSyntax,
  SignatureSyntax,
  Name,
  ParameterSyntax,
  PlaceSyntax,
  SettingName,
  TransitionSyntax,
} from "./tree";
import { parseType, parseTypeIfAny } from "./types";

/** Each parser is called with its keyword already taken. */
const PARSERS = new Map<string, (cursor: Cursor, keyword: Token) => Declaration>([
  ["register", parsePlace],
  ["fn", parseTransition],
  ["event", parseEvent],
  ["struct", parseStruct],
  ["view", parseView],
  ["constraint", parseConstraint],
  ["meta", parseMeta],
  ["role", parseRole],
  ["initial_state", parseInitial],
  ["version", textSetting("version")],
  ["domain", textSetting("domain")],
  ["asset", textSetting("asset")],
  ["sequencing", wordSetting("sequencing", "on", "off")],
  ["packing", wordSetting("packing", "on", "off")],
  ["ownership", wordSetting("ownership", "on", "off", "twoStep")],
  ["const", parseFixedValue],
  ["param", parseFixedValue],
  ["require", parseGuard],
  ["receive", parseReceive],
  ["outside", parseOutside],
  ["scenario", parseScenario],
]);

export const DECLARATIONS: BlockGrammar<Declaration> = {
  item: parseDeclaration,
  startsItem: (cursor) => {
    const { text, startsLine } = cursor.peek();
    return startsDeclaration(cursor) || (startsLine && PARSERS.has(text) && text !== "require");
  },
  startsOutside: () => false,
};

function parseDeclaration(cursor: Cursor): Declaration {
  const first = cursor.peek();
  const parser = PARSERS.get(first.text);
  if (parser) return parser(cursor, cursor.take());

  if (STATEMENTS.startsItem(cursor)) {
    throw new SyntaxFault(
      "Arcs, var, let, for, return, notify and @event belong inside the braces of a fn.",
      spanOf(first),
    );
  }
  if (!cursor.atName()) throw cursor.unexpected("a declaration, such as register or fn");
  if (cursor.atType()) throw new SyntaxFault(adviceOnVariable(cursor), spanOf(first));
  const likely = closest(first.text, [...PARSERS.keys(), "observable"]);
  const hint = didYouMean(likely) || " A place is declared with register, and a transition with fn.";
  throw new SyntaxFault(`${shorten(first.text)} does not start a declaration.${hint}`, spanOf(first));
}

function textSetting(setting: SettingName) {
  return (cursor: Cursor, keyword: Token): Declaration => {
    if (cursor.peek().kind !== "string") throw cursor.expected(`the ${setting} in quotes`);
    const { value, span } = parseString(cursor);
    return { kind: "setting", setting, value: { text: value, span }, span: cursor.since(keyword) };
  };
}

function wordSetting(setting: SettingName, ...words: string[]) {
  const choice = `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
  return (cursor: Cursor, keyword: Token): Declaration => {
    if (!words.some((word) => cursor.at(word))) throw cursor.expected(choice);
    return { kind: "setting", setting, value: cursor.name(choice), span: cursor.since(keyword) };
  };
}

function parseFixedValue(cursor: Cursor, keyword: Token): Declaration {
  const kind = keyword.text === "const" ? "const" : "param";
  if (startsDeclaration(cursor) && !cursor.atType(1)) throw cursor.expected(`the name of the ${kind}`);
  const name = cursor.name(`the name of the ${kind}`);
  const type = parseTypeIfAny(cursor);
  const observable = cursor.accept("observable");
  const value = type && (kind === "const" || cursor.at("=")) ? parseDefinition(cursor) : undefined;
  return { kind, name, type, value, observable: observable && spanOf(observable), ...extent(cursor, keyword) };
}

function parseReceive(cursor: Cursor, keyword: Token): Declaration {
  if (startsDeclaration(cursor) || cursor.at("(")) throw cursor.expected("the name of the fn that plain ether fires");
  return { kind: "receive", transition: cursor.name("the name of a fn"), span: cursor.since(keyword) };
}

const SIGNATURES: BlockGrammar<SignatureSyntax> = {
  item(cursor) {
    if (!cursor.at("view")) throw cursor.unexpected("view, since an outside contract is only read");
    const keyword = cursor.take();
    return { kind: "signature", ...parseSignature(cursor), ...extent(cursor, keyword) };
  },
  startsItem: (cursor) => cursor.at("view"),
  startsOutside: (cursor) => !cursor.at("view") && startsDeclaration(cursor),
};

function parseOutside(cursor: Cursor, keyword: Token): Declaration {
  const name = cursor.name("the name of the outside contract");
  return { kind: "outside", name, body: parseBlock(cursor, SIGNATURES), ...extent(cursor, keyword) };
}

function parsePlace(cursor: Cursor, keyword: Token): Declaration {
  const swallowsNextLine = startsDeclaration(cursor) && !cursor.atType(1);
  if (swallowsNextLine) throw cursor.expected("the name of the register");
  const name = cursor.name("the name of the register");
  const type = parseTypeIfAny(cursor);
  const early = parseCapacity(cursor);
  const observable = cursor.accept("observable");
  const capacity = early ?? parseCapacity(cursor);
  return {
    kind: "place",
    name,
    type,
    observable: observable && spanOf(observable),
    capacity,
    ...extent(cursor, keyword),
  };
}

function parseCapacity(cursor: Cursor): PlaceSyntax["capacity"] {
  const keyword = cursor.accept("capacity");
  if (!keyword) return undefined;
  return attempt(cursor, () => {
    if (cursor.at("observable") || cursor.at("}")) throw cursor.expected("a number");
    return { value: parseValue(cursor), span: cursor.since(keyword) };
  });
}

function parseStruct(cursor: Cursor, keyword: Token): Declaration {
  const name = cursor.name("the name of the struct");
  return { kind: "struct", name, body: parseBlock(cursor, FIELDS), ...extent(cursor, keyword) };
}

/** `NAME TYPE, …`, which may be nothing. */
export function parseViewParameters(cursor: Cursor): ParameterSyntax[] {
  if (cursor.at(")") || cursor.atEnd()) return [];
  return cursor.separated(",", () => {
    const name = cursor.name("the name of a parameter");
    return { kind: "parameter", name, type: parseType(cursor), span: cursor.since(name.span) };
  });
}

function parseSignature(cursor: Cursor) {
  const name = cursor.name("the name of the view");
  const open = cursor.peek();
  const parameters = cursor.enclosed("(", ")", () => parseViewParameters(cursor));
  const parameterList = { start: open.end, end: cursor.peek(-1).start };
  return { name, parameters, parameterList, type: parseType(cursor) };
}

function parseView(cursor: Cursor, keyword: Token): Declaration {
  const signature = parseSignature(cursor);
  const definition = cursor.at("{") ? { body: parseBlock(cursor, STATEMENTS) } : { value: parseDefinition(cursor) };
  return { kind: "view", ...signature, ...definition, ...extent(cursor, keyword) };
}

export function parseClaim(cursor: Cursor): ExpressionSyntax {
  const first = cursor.peek();
  if (!cursor.at("all") || !cursor.atName(1) || !cursor.atType(2) || startsDeclarationAt(cursor, 1))
    return parseValue(cursor);
  cursor.take();
  const variables = parseViewParameters(cursor);
  cursor.expect(":", ": and a condition");
  return { kind: "all", variables, operands: [parseValue(cursor)], span: cursor.since(first) };
}

/** A register called `all` may be all of a constraint, and the next declaration may name something after a type. */
const startsDeclarationAt = (cursor: Cursor, ahead: number) =>
  PARSERS.has(cursor.peek(ahead).text) &&
  (cursor.at("constraint", ahead) || !/^[:,]$/.test(cursor.peek(ahead + 2).text));

function parseConstraint(cursor: Cursor, keyword: Token): Declaration {
  const name = cursor.name("the name of the constraint");
  cursor.expect(":", ": and a condition");
  return { kind: "constraint", name, condition: parseClaim(cursor), ...extent(cursor, keyword) };
}

/** Only finds where the JSON ends. The checker reads it. */
function parseMeta(cursor: Cursor, keyword: Token): Declaration {
  const open = cursor.expect("{");
  for (let depth = 1; depth > 0; cursor.take()) {
    if (cursor.atEnd() || startsDeclaration(cursor))
      throw new SyntaxFault("This { is not closed. Expected }.", spanOf(open), "unclosed");
    if (cursor.at("{") || cursor.at("[")) depth++;
    if (cursor.at("}") || cursor.at("]")) depth--;
    if (depth > LIMITS.nesting) throw new LimitFault(TOO_DEEP, spanOf(cursor.peek()));
  }
  return { kind: "meta", json: cursor.since(open), span: cursor.since(keyword) };
}

function parseRole(cursor: Cursor, keyword: Token): Declaration {
  const name = roleName(cursor);
  const inherits = cursor.accept("inherits") ? cursor.separated(",", () => roleName(cursor)) : [];
  return { kind: "role", name, inherits, ...extent(cursor, keyword) };
}

function roleName(cursor: Cursor): Name {
  if (cursor.at("fn") && cursor.at("(", 1)) throw cursor.expected("the name of a role");
  return cursor.name("the name of a role");
}

function parseInitial(cursor: Cursor, keyword: Token): Declaration {
  return { kind: "initial", body: parseBlock(cursor, INITIAL_ENTRIES), span: cursor.since(keyword) };
}

const FIELDS: BlockGrammar<FieldSyntax> = {
  item(cursor) {
    const name = cursor.name("the name of a field");
    cursor.expect(":", ": and a type");
    const type = parseType(cursor);
    const indexed = cursor.at(":", 1) ? undefined : cursor.accept("indexed");
    const span = cursor.since(name.span);
    cursor.accept(",");
    return { kind: "field", name, type, indexed: indexed && spanOf(indexed), span };
  },
  startsItem: (cursor) => cursor.atName() && cursor.at(":", 1),
  startsOutside: startsDeclaration,
};

function parseEvent(cursor: Cursor, keyword: Token): Declaration {
  const name = cursor.name("the name of the event");
  return { kind: "event", name, body: parseBlock(cursor, FIELDS), ...extent(cursor, keyword) };
}

function parseTransition(cursor: Cursor, keyword: Token): Declaration {
  if (!cursor.at("(")) throw cursor.expected("the name in parentheses, as in fn(transfer)");
  const name = cursor.enclosed("(", ")", () => cursor.name("the name of the fn"));
  const abiName = attempt(cursor, () => cursor.accept("as") && cursor.name("its name in the ABI"));
  const base = attempt(cursor, () => cursor.accept("extends") && cursor.name("the name of a fn"));
  const header = cursor.since(keyword);
  const errorsBefore = cursor.diagnostics.length;
  const requires = attempt(cursor, () => parseRequires(cursor));
  if (!cursor.at("{")) {
    const fault = cursor.expected(requires ? "{" : "requires or {");
    if (cursor.diagnostics.length === errorsBefore) cursor.report(habitAt(cursor, fault) ?? fault);
    while (!cursor.at("{") && !cursor.at("}") && !cursor.atEnd() && !cursor.peek().startsLine) cursor.take();
  }
  const body = cursor.at("{") ? parseBlock(cursor, STATEMENTS) : undefined;
  return { kind: "transition", name, header, abiName, base, requires, body, ...extent(cursor, keyword) };
}

function parseRequires(cursor: Cursor): TransitionSyntax["requires"] {
  const keyword = cursor.accept("requires");
  if (!keyword) return undefined;
  const parts = cursor.separated(",", () => cursor.separated("or", () => cursor.name("a role or an address")));
  return { parts, span: cursor.since(keyword) };
}

const extent = (cursor: Cursor, keyword: Token) => ({
  span: cursor.since(keyword),
  description: cursor.descriptionAbove(keyword),
});
