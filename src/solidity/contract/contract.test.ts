import { expect, test } from "vitest";
import { example } from "../../../test/support/examples";
import { netOf, schema } from "../../../test/support/nets";
import { generateContract } from "./contract";
import { nameClashes } from "./names";

const solidity = (body) => generateContract(netOf(schema(body))).source.text;

test.each(["counter", "erc20", "escrow"])("the contract of %s reads as it did", async (name) => {
  await expect(generateContract(netOf(example(name))).source.text).toMatchFileSnapshot(`snapshots/${name}.sol`);
});

test.each([
  ["a reserved word", "register switch bool observable", "bool public switch_;"],
  ["a dot", "register A.B bool observable", "bool public A_B;"],
  ["a letter outside ASCII", "register é bool observable", "bool public ue9;"],
  ["a generated member's name", "fn(transferOwnership) {}", "function transferOwnership_()"],
  [
    "a name that needs no respelling keeps it",
    "register A.B bool observable  register A_B uint8 observable",
    "uint8 public A_B;",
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
  const text = schema("register A uint256  fn(t) { require(A < 9)  A -|2|> t }");
  const { source } = generateContract(netOf(text));
  const originOf = (part) => source.origins[source.text.split("\n").findIndex((line) => line.includes(part))];
  expect(["A >= 9", "A < 2"].map(originOf).map(({ start, end }) => text.slice(start, end))).toEqual([
    "A < 9",
    "A -|2|> t",
  ]);
});
