// Generated contracts among neighbours that misbehave. These tests are written in Solidity, apart from the generator.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateContract } from "../src/solidity/contract/contract";
import { example, sample } from "./support/examples";
import { failuresIn, folderWith, forgeVerdicts } from "./support/foundry";
import { netOf } from "./support/nets";

const CONTRACTS = [...["nft", "multi-token", "erc20", "vault", "market"].map(example), sample("subscription")];

test("nothing is lost to a receiver, a feed or a reused signature", async () => {
  const sources = CONTRACTS.map((text) => generateContract(netOf(text))).map(({ path, source }) => [path, source.text]);
  const tests = readFileSync(new URL("solidity/Neighbours.t.sol", import.meta.url), "utf8");
  const verdicts = await forgeVerdicts(
    folderWith([
      ...sources,
      ["test/Neighbours.t.sol", tests],
      ["foundry.toml", '[profile.default]\nevm_version = "cancun"\n'],
    ]),
  );
  expect(failuresIn(verdicts)).toEqual([]);
  expect(Object.keys(verdicts)).toHaveLength(tests.match(/function test_/g).length);
});
