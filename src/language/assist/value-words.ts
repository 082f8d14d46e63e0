// What the editor says about the values and functions that are built in.
import { ADDRESS, BOOL, BYTES, BYTES32, STRING, type Type, UINT256 } from "../../net/types";
import type { Word } from "./completion";

/** From `name(a, b)`, with a placeholder for each operand. */
function call(form: string, type: Type, help: string): Word {
  const [label = "", ...operands] = form.split(/[(), ]+/).filter(Boolean);
  const slots = operands.map((operand, index) => `\${${index + 1}:${operand}}`);
  return { label, help: `${form}: ${help}`, snippet: `${label}(${slots.join(", ")})`, type };
}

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
];

export const CONSTRAINT_WORDS = {
  all: {
    label: "all",
    help: "At the start of a constraint: it holds for every key.",
    snippet: "all ${1:id} ${2:uint256}: $0",
  },
  old: {
    label: "old",
    help: "In a constraint: the value before a firing. The constraint is then about each firing.",
    snippet: "old($1)",
  },
} satisfies Record<string, Word>;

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
  {
    label: "msg.value",
    help: "The ether that is sent with the call. It must equal what the fn's arcs take.",
    type: UINT256,
  },
  {
    label: "held",
    help: "What the contract holds of some money: in a fn, before the call. Outsiders can raise it.",
    snippet: "held($1)",
    type: UINT256,
  },
  { label: "address(this)", help: "The contract's own address.", type: ADDRESS },
  call("contractOwner()", ADDRESS, "the present owner."),
  { label: "block.chainid", help: "The id of the chain.", type: UINT256 },
  {
    label: "type",
    help: "type(T).max and type(T).min are the limits of an integer type.",
    snippet: "type(${1:uint256}).max",
    type: UINT256,
  },
  call("mulDiv(a, b, c)", UINT256, "a * b / c, rounded down, with no overflow in between."),
  call("mulDivUp(a, b, c)", UINT256, "a * b / c, rounded up, with no overflow in between."),
  call("sqrt(x)", UINT256, "the square root, rounded down."),
  call("toString(n)", STRING, "the decimal digits of a number."),
  call("string.concat(a, b)", STRING, "any number of texts, joined."),
  call("bytes(text)", BYTES, "a text as UTF-8. As a type, bytes holds any number of them."),
  call("keccak256(data)", BYTES32, "the hash of bytes or a string. Other values go through abi.encode."),
  call("sha256(data)", BYTES32, "the hash of bytes or a string. Other values go through abi.encode."),
  call("abi.encode(values)", BYTES, "the values as bytes, each padded to 32."),
  call("abi.encodePacked(values)", BYTES, "the values as bytes, with no padding. At most one may vary in length."),
  call("merkleRoot(leaf, proof)", BYTES32, "the root that the proof leads to, hashing each pair in sorted order."),
  call("recover(digest, v, r, s)", ADDRESS, "the signer. It reverts on a signature that is invalid or has a high s."),
  call("eip712Domain(name, version)", BYTES32, "the domain separator of this contract on the present chain."),
  call("eip712Digest(domain, structHash)", BYTES32, "what is signed for a typed message."),
];
