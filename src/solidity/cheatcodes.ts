import { BYTES32, type Type, typeName, workingType } from "../net/types";
import { block, type Code, natspec } from "./print/code";
import { isDynamic } from "./print/types";

const SIGNATURES = {
  prank: "prank(address sender) external",
  warp: "warp(uint256 time) external",
  deal: "deal(address account, uint256 balance) external",
  etch: "etch(address account, bytes calldata code) external",
  assume: "assume(bool condition) external pure",
  expectEmit: "expectEmit(address emitter) external",
  expectAnyEmitter: "expectEmit() external",
  expectRevert: "expectRevert(bytes4 selector) external",
  expectAnyRevert: "expectRevert() external",
  chainId: "chainId(uint256 id) external",
  startBroadcast: "startBroadcast() external",
  stopBroadcast: "stopBroadcast() external",
  envAddress: "envAddress(string calldata name) external view returns (address)",
  envUint: "envUint(string calldata name) external view returns (uint256)",
  envInt: "envInt(string calldata name) external view returns (int256)",
  envBool: "envBool(string calldata name) external view returns (bool)",
  envBytes: "envBytes(string calldata name) external view returns (bytes memory)",
  envString: "envString(string calldata name) external view returns (string memory)",
};

/** Writes calls to Foundry's cheatcodes, and declares those that were used, so that a bundle needs no forge-std. */
export class Cheatcodes {
  private readonly used = new Set<string>();

  constructor(
    private readonly interfaceName: string,
    private readonly variable: string,
  ) {}

  call(name: keyof typeof SIGNATURES, ...values: string[]): string {
    this.used.add(SIGNATURES[name]);
    return `${this.variable}.${SIGNATURES[name].replace(/\(.*/, "")}(${values.join(", ")})`;
  }

  assertEqual(actual: string, expected: string, type: Type): string {
    if (type.kind === "struct" || type.kind === "array") {
      return this.assertEqual(`abi.encode(${actual})`, `abi.encode(${expected})`, { kind: "bytes" });
    }
    const operand =
      typeName(type.kind === "integer" ? workingType(type) : type.kind === "fixedBytes" ? BYTES32 : type) +
      (isDynamic(type) ? " calldata" : "");
    this.used.add(`assertEq(${operand} actual, ${operand} expected) external pure`);
    return `${this.variable}.assertEq(${actual}, ${expected});`;
  }

  interface(): Code {
    const functions = [...this.used].sort().map((signature) => `function ${signature};`);
    return [
      natspec("dev", "The Foundry cheatcodes that this file uses."),
      block(`interface ${this.interfaceName}`, functions),
    ];
  }

  /** For the top of the file. */
  constant(): Code {
    const { interfaceName, variable } = this;
    return `${interfaceName} constant ${variable} = ${interfaceName}(address(uint160(uint256(keccak256("hevm cheat code")))));`;
  }
}
