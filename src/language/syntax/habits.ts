// What people write out of habit from Solidity and elsewhere, and how this language says it.
import { spanOf, SyntaxFault, type Cursor } from "./cursor";

const UNITS = new Map([
  ["wei", "1"],
  ["gwei", "1e9"],
  ["ether", "1e18"],
  ["seconds", "1"],
  ["minutes", "60"],
  ["hours", "3_600"],
  ["days", "86_400"],
  ["weeks", "604_800"],
]);

const WORDS = new Map([
  ["and", "Write && for and."],
  ["or", "Write || for or."],
  ["if", "There is no if. Write require(!A || B) for a check that applies only when A, or A ? x : y for a value."],
  ["emit", "An event is emitted with @event Name."],
  [
    "payable",
    "There is no payable. A fn takes ether by an arc from a register of type ether: WALLET[caller] -|amount|> f.",
  ],
  ["public", "Write observable to give a register a getter."],
  ["function", "A transition is written fn(name) { … }, with each parameter inside it as var NAME TYPE."],
  ["constructor", "There is no constructor. Places get their first contents in initial_state { … }."],
]);

/** A better fault than the grammar's own, if reading has stopped at such a habit. */
export function habitAt(cursor: Cursor, fault: SyntaxFault): SyntaxFault | undefined {
  const advice = adviceAt(cursor, fault);
  return advice === undefined ? undefined : new SyntaxFault(advice, spanOf(cursor.peek()));
}

function adviceAt(cursor: Cursor, fault: SyntaxFault): string | undefined {
  const [before, { text, startsLine }] = [cursor.peek(-1), cursor.peek()];
  if (UNITS.has(text) && before.kind === "number" && !startsLine)
    return `Numbers have no units, and are whole. For ${text}, multiply by ${UNITS.get(text)}.`;

  if (text === "(" && before.text === "mapping") return "A map is written map[KEY]VALUE.";
  if (text === ":" && cursor.at("var", -2)) return `A parameter is written var ${before.text} TYPE, with no colon.`;
  if (before.text === "fn" && cursor.atName() && !startsLine) return WORDS.get("function");
  const isAssignment = (cursor.at("+", 1) || cursor.at("-", 1)) && cursor.at("=", 2);
  if (startsLine && cursor.atName() && isAssignment)
    return `Only arcs change a register: f -|n|> ${text} adds to it, and ${text} -|n|> f takes from it.`;
  // These words can be names too. At the start of a line, the fault may be that of the line before.
  return startsLine && fault.span.start !== cursor.peek().start ? undefined : WORDS.get(text);
}
