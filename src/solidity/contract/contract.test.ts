import { expect, test } from "vitest";
import { example } from "../../../test/support/examples";
import { netOf, schema } from "../../../test/support/nets";
import { offChainParts } from "../offchain";
import { generateContract } from "./contract";
import { nameClashes } from "./names";

const solidity = (body) => generateContract(netOf(schema(body))).source.text;

test.each(["counter", "erc20", "escrow", "market", "vault"])("the contract of %s reads as it did", async (name) => {
  await expect(generateContract(netOf(example(name))).source.text).toMatchFileSnapshot(`expected/${name}.sol`);
});

test.each([
  ["a reserved word", "register switch bool observable", "bool public constant switch_ ="],
  ["a dot", "register A.B bool observable", "bool public constant A_B ="],
  ["a letter outside ASCII", "register é bool observable", "bool public constant ue9 ="],
  ["a generated member's name", "fn(transferOwnership) {}", "function transferOwnership_()"],
  [
    "a name that needs no respelling keeps it",
    "register A.B bool observable  register A_B uint8 observable",
    "uint8 public constant A_B =",
  ],
  ["a well-known register", "register total_supply uint256 observable", "function totalSupply() external view"],
])("names: %s", (_, body, expected) => expect(solidity(body)).toContain(expected));

test("a clash that changes the ABI is a warning", () => {
  expect(nameClashes(netOf(schema("register A.B bool observable  fn(A_B) {}")))[0].message).toContain(
    "A.B is called A_B_ in the contract",
  );
});

test("a contract has only what its net uses", () => {
  expect(solidity("sequencing off  register BALANCES map[address]uint256")).not.toMatch(
    /Fired|poch|Role|balanceOf|public BALANCES/,
  );
});

test("each line of a function knows the text that it comes from", () => {
  const text = schema("packing off  register A uint256  fn(t) { require(A < 9)  A -|2|> t }");
  const { source } = generateContract(netOf(text));
  const originOf = (part) => source.origins[source.text.split("\n").findIndex((line) => line.includes(part))];
  expect(["oldA >= 9", "oldA < 2"].map(originOf).map(({ start, end }) => text.slice(start, end))).toEqual([
    "A < 9",
    "A -|2|> t",
  ]);
});

test("a result and a send are computed before a loop changes what they read", () => {
  const text = solidity(
    "register A uint256  register W ether  fn(t) { var xs uint8[]  t -|A|> W[caller]  for x in xs { t -|x|> A }  return A }",
  );
  expect(text).toMatch(/oldA = A;.*for \(.*_sendEther\(msg.sender, oldA\);\s*return oldA;/s);
});

test("a cell that several parts of a firing use is read once", () => {
  const text = solidity(
    "register M map[address]uint256  fn(t) { require(M[caller] > 2)  M[caller] -|1|> t  return M[caller] }",
  );
  expect(text.match(/M\[msg.sender](?! =)/g)).toHaveLength(1);
});

test.each([
  ["register X float64", "X"],
  ["fn(t) { require(user.age > 17) }", "user.age"],
  ["register M map[uint8]uint8  fn(t) { require(sum(M) < 9) }", "sum(M)"],
  ["fn(t) { require(now > 1.5) }", "1.5"],
])("%s has no on-chain form", (body, culprit) => {
  const text = schema(body);
  expect(offChainParts(netOf(text)).map(({ span }) => text.slice(span.start, span.end))).toEqual([culprit]);
});

test("how a net is drawn changes nothing in its contract", () => {
  const sourceOf = (text) => generateContract(netOf(text)).source.text;
  const drawn = `${example("expense-claim")}# @again DRAFT 0 0 sendBack\n# @fold "Review"\n# @mark pay silent\n`;
  expect(sourceOf(drawn)).toBe(sourceOf(drawn.replace(/^# @.*\n/gm, "")));
});
