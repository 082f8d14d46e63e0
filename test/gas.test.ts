import { encodeDeployData, encodeFunctionData } from "viem";
import { expect, test } from "vitest";
import { Chain } from "../src/toolchain/evm/chain";
import { bundleOf } from "./support/bundles";
import { example } from "./support/examples";
import { PEOPLE } from "./support/random-values";

const [OWNER, ALICE, BOB] = PEOPLE;

async function gasOfTransfer(text) {
  const { abi, bytecode } = bundleOf(text).artifact;
  const chain = await Chain.create();
  const { created: to } = await chain.send({
    from: OWNER,
    data: encodeDeployData({ abi, bytecode, args: ["Token", "TKN", 10n ** 24n] }),
  });
  const call = (from, functionName, ...args) =>
    chain.send({ from, to, data: encodeFunctionData({ abi, functionName, args }) });
  for (const holder of [ALICE, BOB]) await call(OWNER, "mint", holder, 1_000n);
  const { reverted, gas } = await call(ALICE, "transfer", BOB, 5n);
  expect(reverted).toBe(false);
  // These accounts are mostly zero bytes, which cost 12 less each than those of a real address.
  return gas + 18 * 12;
}

test("a transfer costs no more than OpenZeppelin's 34,431", async () => {
  expect(await gasOfTransfer(example("erc20"))).toBeLessThanOrEqual(34_431);
});

test("with sequencing, a transfer costs less than bitwrap's 42,650", async () => {
  expect(await gasOfTransfer(example("erc20").replace("sequencing off", ""))).toBeLessThan(42_650);
});
