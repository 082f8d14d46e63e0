// Whole transactions on the example ERC-20, and on tokens with the same functions built from two libraries.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import solc from "solc";
import { encodeDeployData, encodeFunctionData } from "viem";
import { ROOT } from "../scripts/run.js";
import { example, loadParts } from "./measure.js";

const { Chain, compileContract, loadSolc, settingsFor } = await loadParts();

const token = (base, imports, body) => `
  ${imports.map((path) => `import "${path}.sol";`).join(" ")}
  contract Peer is ${base}, Ownable {
    ${body}
    function mint(address to, uint256 value) external onlyOwner { _mint(to, value); }
    function burn(uint256 value) external { _burn(msg.sender, value); }
  }`;

const label = (name) => `function ${name}() public pure override returns (string memory) { return "TKN"; }`;

const PEERS = {
  OpenZeppelin: token(
    "ERC20Permit",
    ["@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit", "@openzeppelin/contracts/access/Ownable"],
    'constructor() ERC20("TKN", "TKN") ERC20Permit("TKN") Ownable(msg.sender) {}',
  ),
  Solady: token(
    "ERC20",
    ["solady/src/tokens/ERC20", "solady/src/auth/Ownable"],
    `constructor() { _initializeOwner(msg.sender); } ${label("name")} ${label("symbol")}`,
  ),
};

function compilePeer(content) {
  const settings = { ...settingsFor(false), outputSelection: { peer: { Peer: ["abi", "evm.bytecode.object"] } } };
  const input = JSON.stringify({ language: "Solidity", sources: { peer: { content } }, settings });
  const read = (path) => ({ contents: readFileSync(join(ROOT, "node_modules", path), "utf8") });
  const { abi, evm } = JSON.parse(solc.compile(input, { import: read })).contracts.peer.Peer;
  return { abi, bytecode: `0x${evm.bytecode.object}` };
}

const [OWNER, ANN, BEN] = ["11", "22", "33"].map((byte) => `0x${byte.repeat(20)}`);

/** Of two calls of one function the later counts, so every balance is already above zero. */
const CALLS = [
  ...[ANN, BEN, BEN].map((holder) => [OWNER, "mint", holder, 500n]),
  [ANN, "transfer", BEN, 7n],
  [ANN, "approve", BEN, 90n],
  [BEN, "transferFrom", ANN, BEN, 7n],
  [ANN, "burn", 7n],
];

async function gasOf({ abi, bytecode }) {
  const chain = await Chain.create();
  const hasTerms = abi.find(({ type }) => type === "constructor").inputs.length > 0;
  const data = encodeDeployData({ abi, bytecode, args: hasTerms ? ["TKN", "TKN", 10n ** 24n] : [] });
  const { created: to, gas: deployment } = await chain.send({ from: OWNER, data });
  const costs = { deployment };
  for (const [from, functionName, ...args] of CALLS) {
    const { reverted, gas } = await chain.send({ from, to, data: encodeFunctionData({ abi, functionName, args }) });
    if (reverted) throw new Error(`${functionName} reverted.`);
    costs[functionName] = gas;
  }
  return costs;
}

export async function run() {
  const generated = (text) => compileContract(loadSolc(), text).artifact;
  const artifacts = {
    Generated: generated(example("erc20")),
    ...Object.fromEntries(Object.entries(PEERS).map(([name, source]) => [name, compilePeer(source)])),
    "Generated, with sequencing": generated(example("erc20").replace("sequencing off", "")),
  };
  const columns = await Promise.all(Object.values(artifacts).map(gasOf));
  console.log(`\n| Gas | ${Object.keys(artifacts).join(" | ")} |\n|---${"|---".repeat(columns.length)}|`);
  for (const call of Object.keys(columns[0]))
    console.log(`| ${call} | ${columns.map((costs) => costs[call].toLocaleString("en")).join(" | ")} |`);
}
