import { TYPES } from "../../net/types";
import { closest, didYouMean } from "../suggest";
import { attempt, type BlockGrammar, parseBlock, startsDeclaration } from "./blocks";
import { type Cursor, shorten, spanOf, SyntaxFault, unsupported } from "./cursor";
import { INITIAL_ENTRIES } from "./initial";
import type { Token } from "./lex";
import { parseString } from "./literals";
import { STATEMENTS } from "./statements";
import type { Declaration, FieldSyntax, Name, SettingName, TransitionSyntax } from "./tree";
import { parseType, parseTypeIfAny } from "./types";

/** Each parser is called with its keyword already taken. */
const PARSERS = new Map<string, (cursor: Cursor, keyword: Token) => Declaration>([
  ["register", parsePlace],
  ["fn", parseTransition],
  ["event", parseEvent],
  ["role", parseRole],
  ["initial_state", parseInitial],
  ["version", textSetting("version")],
  ["domain", textSetting("domain")],
  ["asset", textSetting("asset")],
  ["sequencing", parseSequencing],
]);

const UNSUPPORTED = new Map([
  ["view", "views"],
  ["struct", "structs"],
  ["constraint", "constraints"],
  ["meta", "meta"],
]);

export const DECLARATIONS: BlockGrammar<Declaration> = {
  item: parseDeclaration,
  startsItem: (cursor) => {
    const { text, startsLine } = cursor.peek();
    return startsDeclaration(cursor) || (startsLine && (PARSERS.has(text) || UNSUPPORTED.has(text)));
  },
  startsOutside: () => false,
};

function parseDeclaration(cursor: Cursor): Declaration {
  const first = cursor.peek();
  const parser = PARSERS.get(first.text);
  if (parser) return parser(cursor, cursor.take());
  const form = UNSUPPORTED.get(first.text);
  if (form) throw unsupported(form, first);
  if (STATEMENTS.startsItem(cursor)) {
    throw new SyntaxFault("Arcs, var, require and @event belong inside the braces of a fn.", spanOf(first));
  }
  if (!cursor.atName()) throw cursor.unexpected("a declaration, such as register or fn");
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

function parseSequencing(cursor: Cursor, keyword: Token): Declaration {
  if (!cursor.at("on") && !cursor.at("off")) throw cursor.expected("on or off");
  return { kind: "setting", setting: "sequencing", value: cursor.name("on or off"), span: cursor.since(keyword) };
}

function parsePlace(cursor: Cursor, keyword: Token): Declaration {
  const following = cursor.peek(1).text;
  const swallowsNextLine = startsDeclaration(cursor) && !TYPES.has(following) && following !== "map";
  if (swallowsNextLine) throw cursor.expected("the name of the register");
  const name = cursor.name("the name of the register");
  const type = parseTypeIfAny(cursor);
  refuseCapacity(cursor);
  const observable = cursor.accept("observable");
  refuseCapacity(cursor);
  return { kind: "place", name, type, observable: observable && spanOf(observable), ...extent(cursor, keyword) };
}

function refuseCapacity(cursor: Cursor): void {
  if (!cursor.at("capacity")) return;
  cursor.report(unsupported("capacities", cursor.take()));
  if (cursor.peek().kind === "number") cursor.take();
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
  const header = cursor.since(keyword);
  const errorsBefore = cursor.diagnostics.length;
  const requires = attempt(cursor, () => parseRequires(cursor));
  if (!cursor.at("{")) {
    if (cursor.diagnostics.length === errorsBefore) cursor.report(cursor.expected(requires ? "{" : "requires or {"));
    while (!cursor.at("{") && !cursor.at("}") && !cursor.atEnd() && !cursor.peek().startsLine) cursor.take();
  }
  const body = cursor.at("{") ? parseBlock(cursor, STATEMENTS) : undefined;
  return { kind: "transition", name, header, requires, body, ...extent(cursor, keyword) };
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
