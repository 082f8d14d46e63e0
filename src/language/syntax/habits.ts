// What people write out of habit from Solidity and elsewhere, and how this language says it.
import { spanOf, SyntaxFault, type Cursor } from "./cursor";
import { UNITS } from "./literals";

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
  [
    "constructor",
    "There is no constructor. Its arguments are declared with param, and places get their first contents in initial_state { … }.",
  ],
  ["immutable", "A value that is given at deployment is written param NAME TYPE."],
  ["mapping", "A map is declared as register NAME map[KEY]VALUE."],
  ["constant", "A named value is written const NAME TYPE = VALUE."],
  ["error", "An error needs no declaration. Name it where it is checked: require(CONDITION, Name)."],
  ["revert", "There is no revert. Write the opposite: require(CONDITION, Name)."],
  ["assert", "Write require(CONDITION) for a check, or a constraint for what must always hold."],
  ["modifier", "There are no modifiers. Say who may call with requires, or share checks with fn(b) extends a."],
  [
    "interface",
    "Another contract is read through outside NAME { view name() TYPE }, and a token is a register of type erc20 or erc721.",
  ],
  ["enum", "There are no enums. Give each state a register with one token, or name numbers with const."],
  ["while", "There is no while. A for walks array parameters: for id in ids { … }."],
  ["delete", "An arc empties a cell: f -|set 0|> CELL."],
  ["assembly", "There is no assembly: state changes only through arcs."],
  ["unchecked", "There is no unchecked. mulDiv(a, b, c) has no overflow in between."],
  ["import", "A file holds the whole net, and imports nothing."],
]);

/** For a line that starts with a type, as a state variable does. */
export function adviceOnVariable(cursor: Cursor): string {
  const word = ["constant", "immutable"].find((one) => cursor.at(one, 1) || cursor.at(one, 2));
  return WORDS.get(word ?? "") ?? "State is declared as register NAME TYPE, and observable gives it a getter.";
}

/** A better fault than the grammar's own, if reading has stopped at such a habit. */
export function habitAt(cursor: Cursor, fault: SyntaxFault): SyntaxFault | undefined {
  const advice = adviceAt(cursor, fault);
  return advice === undefined ? undefined : new SyntaxFault(advice, spanOf(cursor.peek()));
}

function adviceAt(cursor: Cursor, fault: SyntaxFault): string | undefined {
  const [before, { text, startsLine }] = [cursor.peek(-1), cursor.peek()];
  if (text === "years" && before.kind === "number" && !startsLine) return "There is no unit years. Write 365 days.";
  if (UNITS.has(text) && !startsLine) return `A unit follows only a number. Multiply by 1 ${text}.`;
  if ((text === "<" || text === ">") && before.text === text)
    return "There are no shifts. Multiply or divide by 2 ** n.";
  if (text === "(" && before.text === "mapping") return WORDS.get("mapping");
  if (text === ":" && cursor.at("var", -2)) return `A parameter is written var ${before.text} TYPE, with no colon.`;
  if (before.text === "fn" && cursor.atName() && !startsLine) return WORDS.get("function");
  const isAssignment = (cursor.at("+", 1) || cursor.at("-", 1)) && cursor.at("=", 2);
  if (startsLine && cursor.atName() && isAssignment)
    return `Only arcs change a register: f -|n|> ${text} adds to it, and ${text} -|n|> f takes from it.`;
  // These words can be names too. At the start of a line, the fault may be that of the line before.
  return startsLine && fault.span.start !== cursor.peek().start ? undefined : WORDS.get(text);
}
