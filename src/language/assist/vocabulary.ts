// What the editor says about the language's own words.
import { ADDRESS, BOOL, type Type, UINT256 } from "../../net/types";

export interface Word {
  label: string;
  help: string;
  /** With `${1:placeholders}`, as editors read them. */
  snippet?: string;
  type?: Type;
}

export const SCHEMA: Word = {
  label: "schema",
  help: "The whole net. It becomes one contract.",
  snippet: 'schema ${1:Name} {\n\tversion "1.0.0"\n\t$0\n}',
};

export const DECLARATION_WORDS: Word[] = [
  {
    label: "register",
    help: "A place: it holds tokens, a value, or one of those per key.",
    snippet: "register ${1:NAME} ${2:uint256} observable",
  },
  { label: "fn", help: "A transition. It becomes a function of the contract.", snippet: "fn(${1:name}) {\n\t$0\n}" },
  {
    label: "event",
    help: "An event that transitions can emit.",
    snippet: "event ${1:Name} {\n\t${2:amount}: ${3:uint256}\n}",
  },
  { label: "struct", help: "A type with named fields.", snippet: "struct ${1:Name} {\n\t${2:amount}: ${3:uint256}\n}" },
  {
    label: "view",
    help: "A public function that computes a value. Any expression can call it.",
    snippet: "view ${1:name}($2) ${3:uint256} = $0",
  },
  {
    label: "constraint",
    help: "A claim about every reachable state. It is analysed and tested, and is no part of the contract.",
    snippet: "constraint ${1:name}: $0",
  },
  {
    label: "meta",
    help: "JSON for the app and the simulator. It never affects the contract.",
    snippet: "meta {\n\t$0\n}",
  },
  { label: "role", help: "A role that the owner grants. It may inherit others.", snippet: "role ${1:name}" },
  { label: "initial_state", help: "What the places hold at deployment.", snippet: "initial_state {\n\t$0\n}" },
  { label: "version", help: "The version of this net.", snippet: 'version "${1:1.0.0}"' },
  { label: "domain", help: "A label for what the net is about.", snippet: 'domain "$1"' },
  { label: "asset", help: "A label for what the net holds.", snippet: 'asset "$1"' },
  { label: "sequencing", help: "With off, firings emit no Fired event, which saves gas.", snippet: "sequencing off" },
];

export const STATEMENT_WORDS: Word[] = [
  { label: "var", help: "A parameter of the function.", snippet: "var ${1:amount} ${2:uint256}" },
  { label: "require", help: "A condition that must hold for the transition to fire.", snippet: "require($1)" },
  {
    label: "@event",
    help: "Emits an event. Its fields are filled from the parameters of the same names.",
    snippet: "@event $0",
  },
  { label: "let", help: "Names a value. It is computed in order with the requires.", snippet: "let ${1:name} = $0" },
  {
    label: "for",
    help: "Repeats its statements for each element, after the fn's own arcs. Each round sees the rounds before it.",
    snippet: "for ${1:item} in ${2:items} {\n\t$0\n}",
  },
  { label: "return", help: "The function's result, computed from the state before the firing.", snippet: "return $0" },
];

export const ARC_KIND_WORDS: Word[] = [
  { label: "read", help: "Needs what an input arc needs, and takes nothing.", snippet: "read ${0:1}" },
  { label: "inhibit", help: "Needs fewer tokens than the weight, or another value.", snippet: "inhibit ${0:1}" },
  { label: "set", help: "Overwrites the cell. set 0 empties a cell of any type.", snippet: "set ${0:0}" },
];

export const MONEY_WORDS: Word[] = [
  { label: "ether", help: "A place outside the contract. An arc from it is a payment, and an arc to it sends ether." },
  {
    label: "erc20",
    help: "An outside token. An arc from it pulls tokens from the caller, and an arc to it sends them.",
  },
];

/** For constraints. */
export const CLAIM_WORDS: Word[] = [
  { label: "sum", help: "The total of a register's cells, or of a field in each.", snippet: "sum($1)", type: UINT256 },
  { label: "count", help: "How many of a register's cells are not empty.", snippet: "count($1)", type: UINT256 },
  {
    label: "tokens",
    help: "The tokens in a register, or in all that start with a quoted name.",
    snippet: "tokens($1)",
    type: UINT256,
  },
  { label: "minOf", help: "The least value in a register's cells.", snippet: "minOf($1)", type: UINT256 },
  { label: "maxOf", help: "The greatest value in a register's cells.", snippet: "maxOf($1)", type: UINT256 },
  {
    label: "held",
    help: "What the contract holds of ether or a token. Outsiders can raise it.",
    snippet: "held($1)",
    type: UINT256,
  },
];

export const VALUE_WORDS: Word[] = [
  { label: "caller", help: "The account that fires the transition.", type: ADDRESS },
  { label: "now", help: "The time of the block, in seconds.", type: UINT256 },
  { label: "epoch", help: "The current epoch, which the owner advances.", type: UINT256 },
  { label: "true", help: "", type: BOOL },
  { label: "false", help: "", type: BOOL },
  { label: "address(0)", help: "The empty address.", type: ADDRESS },
  { label: "min", help: "The smaller of two numbers.", snippet: "min($1, $2)", type: UINT256 },
  { label: "max", help: "The larger of two numbers.", snippet: "max($1, $2)", type: UINT256 },
  { label: "hasRole", help: "Whether the caller passes the check for a role.", snippet: "hasRole('$1')", type: BOOL },
];

export const PARTY_WORDS: Word[] = [
  { label: "owner", help: "After requires: the contract's owner, at first its deployer." },
  { label: "anyone", help: "After requires: any account." },
];

export const MODIFIERS = {
  observable: { label: "observable", help: "Gives the register a public getter." },
  capacity: { label: "capacity", help: "No firing may leave more than this in a cell.", snippet: "capacity ${0:1}" },
  in: { label: "in", help: "The arrays that a for walks, side by side." },
  indexed: { label: "indexed", help: "Lets logs be searched by this field. An event has at most three." },
  requires: {
    label: "requires",
    help: "Who may fire. Commas mean all of them; or means either.",
    snippet: "requires $0",
  },
  inherits: {
    label: "inherits",
    help: "A holder of this role also passes the checks for those.",
    snippet: "inherits $0",
  },
  or: { label: "or", help: "Either of the two may fire." },
  map: { label: "map", help: "One cell per key.", snippet: "map[${1:address}]${2:uint256}" },
} satisfies Record<string, Word>;

export const ALL_WORDS = [
  SCHEMA,
  ...DECLARATION_WORDS,
  ...STATEMENT_WORDS,
  ...VALUE_WORDS,
  ...ARC_KIND_WORDS,
  ...MONEY_WORDS,
  ...CLAIM_WORDS,
  ...PARTY_WORDS,
  ...Object.values(MODIFIERS),
];
