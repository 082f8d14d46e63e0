// Whole transactions of two workflows, from deployment to their end.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeDeployData, encodeFunctionData } from "viem";
import { ROOT } from "../scripts/run.js";
import { loadParts } from "./measure.js";

const { Chain, compileContract, loadSolc } = await loadParts();

const PARTY = `0x${"11".repeat(20)}`;

/** The peers are not built here: their gas is on record, for the same compiler settings. A deposit pays 1,000 wei. */
const WORKFLOWS = [
  {
    name: "supply chain",
    file: "bench/nets/supply-chain.btw",
    calls: "order orderParts forward book askDetails giveDetails sendWaybill deliverParts startWork deliver",
    peer: { calls: 285_377, deployment: 393_341 },
  },
  {
    name: "escrow",
    file: "test/nets/escrow.btw",
    calls: "deposit lock release",
    peer: { calls: 108_081, deployment: 448_562 },
  },
];

const SETTINGS = {
  Generated: ["sequencing", "ownership"],
  "With `packing off`": ["sequencing", "ownership", "packing"],
  "With sequencing": ["ownership"],
};

async function gasOf({ file, calls }, switchedOff) {
  const text = readFileSync(join(ROOT, file), "utf8")
    .replaceAll(/^ *\w+ off$/gm, "")
    .replace(/^schema \w+ \{/m, (head) => [head, ...switchedOff.map((setting) => `${setting} off`)].join("\n"));
  const { abi, bytecode } = compileContract(loadSolc(), text).artifact;
  const chain = await Chain.create();
  await chain.setBalance(PARTY, 1_000n);
  const args = abi.find(({ type }) => type === "constructor").inputs.map(() => PARTY);
  const { created: to, gas: deployment } = await chain.send({
    from: PARTY,
    data: encodeDeployData({ abi, bytecode, args }),
  });
  const costs = { calls: 0, deployment };
  for (const functionName of calls.split(" ")) {
    const paid = functionName === "deposit" ? [1_000n] : [];
    const data = encodeFunctionData({ abi, functionName, args: paid });
    const { reverted, gas } = await chain.send({ from: PARTY, to, data, value: paid[0] });
    if (reverted) throw new Error(`${functionName} reverted.`);
    costs.calls += gas;
  }
  return costs;
}

export async function run() {
  const titles = ["Gas", "Peer", ...Object.keys(SETTINGS)];
  console.log(`\n| ${titles.join(" | ")} |\n${"|---".repeat(titles.length)}|`);
  for (const workflow of WORKFLOWS) {
    const columns = await Promise.all(Object.values(SETTINGS).map((off) => gasOf(workflow, off)));
    for (const [part, peer] of Object.entries(workflow.peer)) {
      const cells = columns.map((costs) => `${costs[part].toLocaleString("en")} (${(costs[part] / peer).toFixed(2)}×)`);
      console.log(`| ${workflow.name}, ${part} | ${peer.toLocaleString("en")} | ${cells.join(" | ")} |`);
    }
  }
}
