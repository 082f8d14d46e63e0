import { type BlockGrammar, parseBlock, startsDeclaration } from "./blocks";
import { type Cursor, spanOf, SyntaxFault } from "./cursor";
import { parseCall, parseExpression } from "./expressions";
import { parseLiteral } from "./initial";
import type { Token } from "./lex";
import { parseValue } from "./statements";
import type { ScenarioSyntax, StepSyntax } from "./tree";

export function parseScenario(cursor: Cursor, keyword: Token): ScenarioSyntax {
  const name = cursor.name("the name of the scenario");
  const params = cursor.at("(") ? cursor.enclosed("(", ")", () => parseScenarioParams(cursor)) : [];
  const header = cursor.since(keyword);
  const body = parseBlock(cursor, STEPS);
  return {
    kind: "scenario",
    name,
    params,
    header,
    body,
    span: cursor.since(keyword),
    description: cursor.descriptionAbove(keyword),
  };
}

export function parseScenarioParams(cursor: Cursor): ScenarioSyntax["params"] {
  const params: ScenarioSyntax["params"] = [];
  while (cursor.atName()) {
    const name = cursor.name("a param");
    cursor.expect(":", `: and a value for ${name.text}`);
    params.push({ name, value: parseExpression(cursor) });
    cursor.accept(",");
  }
  return params;
}

const STEPS: BlockGrammar<StepSyntax> = {
  item: parseStep,
  startsItem: (cursor) =>
    cursor.peek().startsLine && (cursor.at(":", 1) || cursor.at("(", 1) || cursor.at("wait") || cursor.at("expect")),
  startsOutside: startsDeclaration,
};

/** Any of a step's words can also be the name of the next caller. */
const acceptWord = (cursor: Cursor, word: string) => !cursor.at(":", 1) && cursor.accept(word) !== undefined;

export function parseStep(cursor: Cursor): StepSyntax {
  const first = cursor.peek();
  for (const kind of ["wait", "expect"] as const)
    if (acceptWord(cursor, kind)) return { kind, value: parseValue(cursor), span: cursor.since(first) };
  if (cursor.at("(", 1) && first.text.includes(".")) {
    const call = parseCall(cursor, "a view");
    cursor.expect("=", "= and the answer");
    return { kind: "answer", call, value: parseValue(cursor), span: cursor.since(first) };
  }
  if (!cursor.at(":", 1))
    throw new SyntaxFault(
      "A step is a call with its caller, as in alice: deposit(5), or starts with wait or expect.",
      spanOf(first),
    );
  const caller = parseLiteral(cursor, "a caller");
  cursor.take();
  // A step that is half typed must not take the start of the next for its fn.
  if (cursor.peek().startsLine && !cursor.at("(", 1)) throw cursor.expected("a call");
  const call = parseCall(cursor, "the name of a fn");
  const pays = acceptWord(cursor, "pays") ? parseValue(cursor) : undefined;
  const fails = acceptWord(cursor, "fails") ? parseFailure(cursor) : undefined;
  return { kind: "call", caller, call, pays, fails, span: cursor.since(first) };
}

const parseFailure = (cursor: Cursor) => ({
  error: cursor.at("(") ? cursor.enclosed("(", ")", () => cursor.name("the name of an error")) : undefined,
});
