import { describe, expect, test } from "vitest";
import { schema } from "../../../test/support/nets";
import { check } from "./check";

function says(body, expected) {
  const messages = check(schema(`register N uint256\n${body}`)).diagnostics.map(({ message }) => message);
  expect(messages).toEqual([expect.stringContaining(expected)]);
}

describe("a habit from Solidity gets the nearest form that works", () => {
  test.each([
    ["block.number", "Count time with now"],
    ["block.prevrandao", "Have each party commit"],
    ["blockhash(1)", "no source of chance"],
    ["tx.origin", "Write caller"],
    ["gasleft()", "does not see gas"],
    ["msg.data", "keccak256(abi.encode(a, b))"],
    ["this", "address(this)"],
    ["owner", "contractOwner()"],
    ["address(this).balance", "held(NAME)"],
    ["caller.code.length", "write notify"],
    ["caller.transfer(1)", "Money leaves only by an arc"],
    ["caller.call('')", "There are no arbitrary calls"],
    ["ecrecover(0, 0, 0, 0)", "Write recover(digest, v, r, s)"],
    ["MerkleProof.verify(0)", "merkleRoot(leaf, proof) == ROOT"],
    ["Math.mulDiv(1, 2, 3)", "without what comes before the dot"],
    ["uint(N)", "Write the width too"],
    ["1 years", "Write 365 days"],
    ["N days", "Multiply by 1 days"],
    ["1 << 2", "Multiply or divide by 2 ** n"],
    ["2 ^ 8", "A power is written 10 ** 18"],
  ])("the value %s", (value, expected) => says(`fn(t) { let a = (${value}) }`, expected));

  test.each([
    ["fn(t) {\n if (N > 1) { } }", "There is no if"],
    ["fn(t) {\n assembly { } }", "There is no assembly"],
    ["fn(t) {\n unchecked { } }", "mulDiv(a, b, c)"],
    ["fn(t) {\n while (true) { } }", "A for walks array parameters"],
    ["fn(t) {\n revert Late() }", "require(CONDITION, Name)"],
    ["fn(t) {\n assert(N > 0) }", "or a constraint"],
    ["fn(t) {\n delete N }", "f -|set 0|> CELL"],
    ["fn(t) { t -|block.number|> N }", "Count time with now"],
    ["register B mapping(address => uint256)", "map[KEY]VALUE"],
    ["mapping(address => uint256) public balances", "register NAME map[KEY]VALUE"],
    ["modifier onlyBoss() { }", "share checks with fn(b) extends a"],
    ["constructor() { }", "declared with param"],
    ["constant A = 1", "const NAME TYPE = VALUE"],
    ["uint256 public constant A = 1", "const NAME TYPE = VALUE"],
    ["address immutable boss", "param NAME TYPE"],
    ["uint256 total", "State is declared as register NAME TYPE"],
    ["error Late()", "An error needs no declaration"],
    ["enum Stage { A, B }", "There are no enums"],
    ["interface I { }", "outside NAME"],
    ["import 'a.sol'", "imports nothing"],
    ["receive() external payable { }", "the name of the fn that plain ether fires"],
  ])("%s", says);
});
