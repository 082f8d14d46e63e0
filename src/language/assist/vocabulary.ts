// What the editor says about the language's own words.
import { UNITS } from "../syntax/literals";
import type { Word } from "./completion";
import { CLAIM_WORDS, CONSTRAINT_WORDS, VALUE_WORDS } from "./value-words";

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
  {
    label: "const",
    help: "A named value, made of literals and other constants.",
    snippet: "const ${1:NAME} ${2:uint256} = $0",
  },
  {
    label: "param",
    help: "A value that is given at deployment, and never changes. What follows = is only an example, for Play and the tests.",
    snippet: "param ${1:NAME} ${2:uint256} observable = $0",
  },
  {
    label: "require",
    help: "A condition that must hold: in a fn for it to fire, and outside any for deployment. A name after a comma is its error.",
    snippet: "require($1)",
  },
  {
    label: "outside",
    help: "Another contract, which is only read. Its address is given at deployment.",
    snippet: "outside ${1:FEED} {\n\tview ${2:latestAnswer}($3) ${4:int256}\n}",
  },
  {
    label: "scenario",
    help: "A test of your own: calls from a new deployment, and what should come of them.",
    snippet: "scenario ${1:name} {\n\t$0\n}",
  },
  {
    label: "receive",
    help: "Names the fn that plain ether fires. That fn takes ether, and has no parameters.",
    snippet: "receive $0",
  },
  { label: "role", help: "A role that the owner grants. It may inherit others.", snippet: "role ${1:name}" },
  { label: "initial_state", help: "What the places hold at deployment.", snippet: "initial_state {\n\t$0\n}" },
  { label: "version", help: "The version of this net.", snippet: 'version "${1:1.0.0}"' },
  { label: "domain", help: "A label for what the net is about.", snippet: 'domain "$1"' },
  { label: "asset", help: "A label for what the net holds.", snippet: 'asset "$1"' },
  { label: "sequencing", help: "With off, firings emit no Fired event, which saves gas.", snippet: "sequencing off" },
  {
    label: "ownership",
    help: "With off there is no owner. With twoStep, a new owner must accept.",
    snippet: "ownership ${1|off,twoStep|}",
  },
  { label: "packing", help: "With off, each place has a storage slot of its own.", snippet: "packing off" },
];

export const STATEMENT_WORDS: Word[] = [
  { label: "var", help: "A parameter of the function.", snippet: "var ${1:amount} ${2:uint256}" },
  { label: "require", help: "A condition that must hold. A name after a comma is its error.", snippet: "require($1)" },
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
  {
    label: "notify",
    help: "Calls a recipient that has code, last of all. It must answer with the function's selector.",
    snippet: "notify ${1:to} ${2:onReceived}($3)",
  },
];

export const OUTSIDE_VIEW: Word = {
  label: "view",
  help: "A function of the other contract, which is only read.",
  snippet: "view ${1:name}($2) ${3:uint256}",
};

export const STEP_WORDS = {
  wait: { label: "wait", help: "In a scenario: lets that many seconds pass.", snippet: "wait ${1:1} ${2:days}" },
  expect: { label: "expect", help: "In a scenario: a condition that must hold at this point.", snippet: "expect $0" },
  pays: { label: "pays", help: "In a scenario: the ether that is sent with the call.", snippet: "pays $0" },
  fails: { label: "fails", help: "In a scenario: the call must revert. fails(Name) says with which error." },
} satisfies Record<string, Word>;

export const UNIT_WORDS: Word[] = [...UNITS].map(([label, size]) => ({
  label,
  help: `After a number: times ${size.toLocaleString("en").replaceAll(",", "_")}.`,
}));

export const OWNERSHIP_WORDS: Word[] = [
  { label: "off", help: "" },
  { label: "twoStep", help: "A transfer of ownership only proposes, and the new owner must accept it." },
];

export const ARC_KIND_WORDS: Word[] = [
  { label: "read", help: "Needs what an input arc needs, and takes nothing.", snippet: "read ${0:1}" },
  { label: "inhibit", help: "Needs fewer tokens than the weight, or another value.", snippet: "inhibit ${0:1}" },
  { label: "set", help: "Overwrites the cell. set 0 empties a cell of any type.", snippet: "set ${0:0}" },
];

export const MONEY_WORDS: Word[] = [
  {
    label: "ether",
    help: "A place outside the contract. An arc from it is a payment, and an arc to it sends ether. After a number: times 10 ** 18.",
  },
  {
    label: "erc20",
    help: "An outside token. An arc from it pulls tokens from the caller, and an arc to it sends them.",
  },
  {
    label: "erc721",
    help: "An outside collection. The weight of an arc is the id of the token that it pulls or sends.",
  },
];

export const PARTY_WORDS: Word[] = [
  { label: "owner", help: "After requires: the contract's owner, at first its deployer." },
  { label: "anyone", help: "After requires: any account." },
];

export const MODIFIERS = {
  observable: { label: "observable", help: "Gives the register or the param a public getter." },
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
  as: { label: "as", help: "The fn's name in the ABI, which it may share with an overload.", snippet: "as $0" },
  extends: {
    label: "extends",
    help: "The fn has all that the other one has, and then its own, as one firing.",
    snippet: "extends $0",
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
  ...UNIT_WORDS,
  ...OWNERSHIP_WORDS,
  ...Object.values({ ...STEP_WORDS, ...CONSTRAINT_WORDS }),
  ...Object.values(MODIFIERS),
];
