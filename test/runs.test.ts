import { expect, test } from "vitest";
import { findDangers } from "../src/analysis/dangers/search";
import { randomStep, stepsAlong } from "../src/analysis/runs/choose";
import { Interpreter } from "../src/analysis/runs/run";
import { judgeQuickly } from "../src/analysis/verdicts/analyze";
import { generateContract } from "../src/solidity/contract/contract";
import { runAsTest } from "../src/solidity/suite/run";
import { compile } from "../src/toolchain/compile";
import { runTests } from "../src/toolchain/evm/runner";
import { runOnChain } from "../src/toolchain/replay";
import { EVERYDAY } from "./support/everyday";
import { EXAMPLE_NAMES, example, sample } from "./support/examples";
import { netOf, schema } from "./support/nets";
import { solc } from "./support/solc";

/** Why the saved test fails on the net's contract, if it does. */
async function failureOf(saved, net) {
  const contract = generateContract(net);
  const sources = { [contract.path]: contract.source.text, [`test/${saved.name}`]: saved.text };
  const { artifact, tests, messages } = compile(solc, { sources, path: contract.path, name: contract.names.contract });
  expect(messages, saved.text).toEqual([]);
  for await (const { failure } of runTests(tests, artifact.abi)) return failure;
  throw new Error("The file has no test.");
}

test.each(EXAMPLE_NAMES)("a random run of %s goes through on the contract, and passes as a test", async (name) => {
  const net = netOf(example(name));
  const interpreter = new Interpreter(net);
  const steps = [];
  while (steps.length < 12) {
    const step = randomStep(interpreter, interpreter.replay(steps).world, 7);
    if (!step) break;
    steps.push(step);
  }
  const { outcomes } = await runOnChain(solc, net, steps);
  expect(outcomes.map(({ gas, fault }) => fault ?? gas > 21_000)).toEqual(steps.map(() => true));
  expect(await failureOf(runAsTest(generateContract(net), steps), net)).toBeUndefined();
});

test.each([
  ["erc20", "TOTAL_SUPPLY -|value|> burn"],
  ["nft", "mint -|1|> BALANCES[to]"],
  ["vesting", "GRANTS[id].left -|due|> claim"],
])("without one arc of %s, the violation is a test that fails until the arc is back", async (name, arc) => {
  const net = netOf(sample(name).replace(arc, ""));
  const [{ steps }] = judgeQuickly(net);
  const saved = runAsTest(generateContract(net), steps);
  expect([saved.fails, await failureOf(saved, net)]).toEqual([true, expect.stringContaining("true")]);
  expect(await failureOf(saved, netOf(sample(name)))).toBeUndefined();
});

test("a deadlock is a test that fails, and one step sooner it would not", async () => {
  const net = netOf(example("philosophers"));
  const steps = stepsAlong(new Interpreter(net), ["takeLeft1", "takeLeft2", "takeLeft3"]);
  expect(await failureOf(runAsTest(generateContract(net), steps, "deadlock"), net)).toBeDefined();
  expect(await failureOf(runAsTest(generateContract(net), steps.slice(0, 2), "deadlock"), net)).toBeUndefined();
});

test.each([
  ["theft", "bank", "BAL[caller] -|n|> withdraw", "BAL[caller] -|read n|> withdraw"],
  ["theft", "staking", "fn(award) requires owner", "fn(award)"],
  ["overwrite", "token", "requires from", ""],
  ["takeover", "wallet", "fn(succeed) requires NEXT", "fn(succeed)"],
  ["freeze", "timelock", "requires who", ""],
])("a %s in a %s is a test that fails until the net is mended", async (kind, name, old, instead) => {
  const [mended, net] = [EVERYDAY[name], EVERYDAY[name].replace(old, instead)].map((body) => netOf(schema(body)));
  const { steps } = findDangers(net).found.find((danger) => danger.kind === kind);
  const saved = runAsTest(generateContract(net), steps, kind);
  expect(await failureOf(saved, net)).toMatch(/expected/i);
  expect(await failureOf(saved, mended)).toBeUndefined();
});
