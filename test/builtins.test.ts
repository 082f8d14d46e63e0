// The built-in functions, in the interpreter and in the contract, against OpenZeppelin's on the same values.
import { readFileSync } from "node:fs";
import rawSolc from "solc";
import {
  concat,
  decodeFunctionResult,
  encodeFunctionData,
  getContractAddress,
  hashTypedData,
  keccak256,
  pad,
  toHex,
} from "viem";
import { privateKeyToAccount, sign } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { claimEnvironment } from "../src/net/constraints";
import { evaluate, EvaluationFault, orFault } from "../src/net/evaluate";
import { TestKey, twinOf } from "../src/net/signatures";
import { DEPLOYER, initialState, SELF } from "../src/net/state";
import { generateContract } from "../src/solidity/contract/contract";
import { compile } from "../src/toolchain/compile";
import { Chain } from "../src/toolchain/evm/chain";
import { Dice } from "./support/dice";
import { netOf, schema } from "./support/nets";
import { solc } from "./support/solc";

const NET = netOf(
  schema(`
  view down(a uint256, b uint256, c uint256) uint256 = mulDiv(a, b, c)
  view up(a uint256, b uint256, c uint256) uint256 = mulDivUp(a, b, c)
  view root(x uint256) uint256 = sqrt(x)
  view text(x uint256) string = toString(x)
  view top(x bytes32, proof bytes32[]) bytes32 = merkleRoot(keccak256(abi.encode(x)), proof)
  view signer(digest bytes32, v uint8, r bytes32, s bytes32) address = recover(digest, v, r, s)
  view typed(n uint256) bytes32 = eip712Digest(eip712Domain("é", "2"), keccak256(abi.encode(keccak256("Note(uint256 n)"), n)))`),
);

const PEER = `
  ${["math/Math", "Strings", "cryptography/MerkleProof", "cryptography/ECDSA"].map((path) => `import "@openzeppelin/contracts/utils/${path}.sol";`).join(" ")}
  contract Peer {
    function down(uint a, uint b, uint c) external pure returns (uint) { return Math.mulDiv(a, b, c); }
    function up(uint a, uint b, uint c) external pure returns (uint) { return Math.mulDiv(a, b, c, Math.Rounding.Ceil); }
    function root(uint x) external pure returns (uint) { return Math.sqrt(x); }
    function text(uint x) external pure returns (string memory) { return Strings.toString(x); }
    function top(bytes32 x, bytes32[] memory proof) external pure returns (bytes32) { return MerkleProof.processProof(proof, keccak256(abi.encode(x))); }
    function signer(bytes32 digest, uint8 v, bytes32 r, bytes32 s) external pure returns (address) { return ECDSA.recover(digest, v, r, s); }
  }`;

let chain, abi, peer;

beforeAll(async () => {
  const { path, source } = generateContract(NET);
  const { artifact } = compile(solc, { sources: { [path]: source.text }, path, name: "S" });
  const settings = { evmVersion: "cancun", outputSelection: { peer: { Peer: ["evm.bytecode.object"] } } };
  const input = JSON.stringify({ language: "Solidity", sources: { peer: { content: PEER } }, settings });
  const output = JSON.parse(
    rawSolc.compile(input, { import: (file) => ({ contents: readFileSync(`node_modules/${file}`, "utf8") }) }),
  );
  [chain, abi] = [await Chain.create(), artifact.abi];
  await chain.send({ from: DEPLOYER, data: artifact.bytecode });
  peer = (await chain.send({ from: DEPLOYER, data: `0x${output.contracts.peer.Peer.evm.bytecode.object}` })).created;
});

async function onChain(to, functionName, args) {
  const { reverted, output } = await chain.send({
    from: DEPLOYER,
    to,
    data: encodeFunctionData({ abi, functionName, args }),
  });
  return reverted ? "reverts" : String(decodeFunctionResult({ abi, functionName, data: output })).toLowerCase();
}

function interpreted(name, args) {
  const { value, parameters } = NET.views.find((view) => view.name === name);
  const environment = claimEnvironment(NET, initialState(NET, { deployer: DEPLOYER }), 0n);
  const given = new Map(parameters.map((parameter, index) => [parameter.name, args[index]]));
  const result = orFault(() => evaluate(value, { ...environment, exact: false, arguments: given }));
  return result instanceof EvaluationFault ? "reverts" : String(result);
}

const dice = new Dice(Number(process.env.BTW_SEED ?? 1));
const word = () => keccak256(toHex(dice.below(2 ** 31)));

/** Of any width, and often at or beside a power of two or a square. */
function number() {
  const any = BigInt(word()) >> BigInt(dice.below(257));
  const edges = [1n << BigInt(dice.below(257)), (any >> 128n) ** 2n].map((edge) =>
    BigInt.asUintN(256, edge - BigInt(dice.below(2))),
  );
  return dice.pick([any, any, BigInt(word()), ...edges]);
}

async function signature() {
  const hash = word();
  const { v, r, s } = await sign({ hash, privateKey: word() });
  const good = { v, r: pad(r), s: pad(s) };
  const one = dice.pick([
    good,
    good,
    twinOf(good),
    { ...good, v: BigInt(dice.below(31)) },
    { ...good, r: word() },
    { ...good, s: pad("0x0") },
  ]);
  return [hash, one.v, one.r, one.s];
}

test.each([
  ["down", 600, true, () => [number(), number(), number()]],
  ["up", 300, true, () => [number(), number(), number()]],
  ["root", 300, false, () => [number()]],
  ["text", 40, false, () => [number()]],
  ["top", 60, false, () => [word(), dice.some(0, 6, word)]],
  ["signer", 80, true, signature],
])("%s agrees with OpenZeppelin on %i random values", async (name, count, mayRevert, draw) => {
  let reverts = 0;
  for (let round = 0; round < count; round++) {
    const args = await draw();
    const expected = await onChain(peer, name, args);
    expect([await onChain(SELF, name, args), interpreted(name, args)], String(args)).toEqual([expected, expected]);
    reverts += Number(expected === "reverts");
  }
  expect([reverts > 0, reverts < count * 0.75]).toEqual([mayRevert, true]);
});

test("a typed digest is the one that a wallet signs", async () => {
  const domain = { name: "é", version: "2", chainId: 31_337, verifyingContract: SELF };
  const expected = hashTypedData({
    domain,
    types: { Note: [{ name: "n", type: "uint256" }] },
    primaryType: "Note",
    message: { n: 7n },
  });
  expect([await onChain(SELF, "typed", [7n]), interpreted("typed", [7n])]).toEqual([expected, expected]);
});

test("the deployer has the key 0x1001, and its first contract is SELF", () => {
  expect(privateKeyToAccount(pad("0x1001")).address.toLowerCase()).toBe(DEPLOYER);
  expect(getContractAddress({ from: DEPLOYER, nonce: 0n }).toLowerCase()).toBe(SELF);
});

test("the chain accepts what a test's key signs", async () => {
  for (const digest of dice.some(8, 8, () => keccak256(concat([word(), "0x01"])))) {
    const { v, r, s } = new TestKey(0x1001n).sign(digest);
    expect(await onChain(peer, "signer", [digest, v, r, s])).toBe(DEPLOYER);
  }
});
