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
];

export const PARTY_WORDS: Word[] = [
  { label: "owner", help: "After requires: the contract's owner, at first its deployer." },
  { label: "anyone", help: "After requires: any account." },
];

export const MODIFIERS = {
  observable: { label: "observable", help: "Gives the register a public getter." },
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
  ...PARTY_WORDS,
  ...Object.values(MODIFIERS),
];
