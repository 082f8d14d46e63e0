import type { Cast } from "../../analysis/scenarios/cast";
import type { Step } from "../../analysis/scenarios/world";
import type { OwnerAction } from "../../net/administer";
import type { Call } from "../../net/fire";
import type { Cell } from "../../net/state";
import { ADDRESS, emptyValue, highest, type Type, typeName, UINT256, type Value } from "../../net/types";
import type { Contract } from "../contract/contract";
import { roleId } from "../contract/roles";
import { type Code, list } from "../print/code";
import { valueLiteral } from "../print/escape";
import { camelCase, constantCase, Namespace } from "../print/namespace";
import { Cheatcodes } from "../cheatcodes";
import { Harness } from "./harness";

/** Writes the statements that tests are made of. */
export class TestWriter {
  readonly scope = new Namespace();
  readonly name: string;
  readonly cheats: Cheatcodes;
  readonly harness: Harness;
  /** The variable that holds the contract under test. */
  readonly subject: string;
  private readonly accountNames = new Map<string, string>();
  private readonly usedAccounts = new Set<string>();

  constructor(
    readonly contract: Contract,
    readonly cast: Cast,
  ) {
    const { scope } = this;
    const { contract: name } = contract.names;
    scope.reserve([name, "setUp"]);
    this.name = scope.claim(`${name}Test`);
    this.harness = new Harness(contract, scope);
    this.cheats = new Cheatcodes(scope.claim("Vm"), scope.claim("vm"));
    this.subject = scope.claim(camelCase(name) || "subject");
    for (const [account, address] of cast.everyone)
      this.accountNames.set(address, scope.numbered(constantCase(account) || "ACCOUNT"));
  }

  value(value: Value, type: Type): string {
    const account = type.kind === "address" ? this.accountNames.get(String(value)) : undefined;
    if (account) this.usedAccounts.add(account);
    if (type.kind === "integer" && type.bits > 16 && value === highest(type)) return `type(${typeName(type)}).max`;
    return account ?? valueLiteral(value, type);
  }

  address(address: string): string {
    return this.value(address, ADDRESS);
  }

  /** Constants for the accounts that have been mentioned. */
  accounts(): Code {
    const used = [...this.accountNames].filter(([, name]) => this.usedAccounts.has(name));
    return used.map(
      ([address, name]) => `address private constant ${name} = address(0x${BigInt(address).toString(16)});`,
    );
  }

  deployment(accounts = [...this.cast.accounts.values()]): Code {
    return list(
      `${this.subject} = new ${this.harness.type}`,
      accounts.map((address) => this.address(address)),
      ";",
    );
  }

  prank(caller: string): Code {
    return `${this.cheats.call("prank", this.address(caller))};`;
  }

  warp(from: bigint, to: bigint): Code {
    return to === from ? [] : `${this.cheats.call("warp", this.value(to, UINT256))};`;
  }

  send(caller: string, name: string, values: string[]): Code {
    return [this.prank(caller), list(`${this.subject}.${name}`, values, ";")];
  }

  call({ transition, caller, arguments: given }: Call): Code {
    const values = transition.parameters.map(({ name, type }) => this.value(given.get(name) ?? emptyValue(type), type));
    return this.send(caller, this.contract.names.of(transition), values);
  }

  act(action: OwnerAction, caller = this.cast.deployer): Code {
    return this.send(caller, action.kind, this.valuesOf(action));
  }

  /** All of a step but its call. `now` is the time before it. */
  prepare({ preparation, call }: Step, now: bigint): Code {
    return [preparation.map((action) => this.act(action)), this.warp(now, call.now)];
  }

  expectEvent(event: string, values: string[]): Code {
    return [
      `${this.cheats.call("expectEmit", `address(${this.subject})`)};`,
      list(`emit ${this.contract.names.contract}.${event}`, values, ";"),
    ];
  }

  expectError(error: string): Code {
    return `${this.cheats.call("expectRevert", `${this.contract.names.contract}.${error}.selector`)};`;
  }

  assertView(view: string, values: string[], expected: Value, type: Type): Code {
    return this.cheats.assertEqual(`${this.subject}.${view}(${values.join(", ")})`, this.value(expected, type), type);
  }

  /** Reads the cell through its getter, and through the usual view if it has one. */
  assertCell({ place, keys, value }: Cell): Code {
    const values = place.keys.map((type, index) => this.value(keys[index] ?? emptyValue(type), type));
    const usual = this.contract.names.views
      .filter((view) => view.place === place && !view.isGetter)
      .map((view) => view.name);
    return [this.harness.getterOf(place), ...usual].map((view) => this.assertView(view, values, value, place.cell));
  }

  private valuesOf(action: OwnerAction): string[] {
    switch (action.kind) {
      case "grantRole":
      case "revokeRole":
        return [roleId(action.role), this.address(action.account)];
      case "advanceEpoch":
        return [this.value(action.by, UINT256)];
      case "transferOwnership":
        return [this.address(action.to)];
      case "renounceOwnership":
        return [];
    }
  }
}
