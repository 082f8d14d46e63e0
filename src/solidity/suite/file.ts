import { type Actors, START_TIME } from "../../analysis/search/actors";
import type { Place } from "../../net/net";
import { SELF } from "../../net/state";
import { ADDRESS, UINT256 } from "../../net/types";
import { Cheatcodes } from "../cheatcodes";
import type { Contract } from "../contract/contract";
import { type Code, list, type Printed, sourceFile } from "../print/code";
import { valueLiteral } from "../print/escape";
import { namingIn } from "../print/members";
import { camelCase, constantCase, Namespace, pascalCase } from "../print/namespace";
import { TypeWriter } from "../print/types";
import { Harness } from "./harness";
import { MOCK_TOKEN } from "./outsiders";

/** Variables that the test file's own code declares. No name from the net may take one. */
const OWN_NAMES = `setUp seed caller low high items list i total found value fired answer selector targets handler owed
  random usual length subject callBackIn callsBackIn targetContracts id from to amount spender habit tests allowance balanceOf`;

/** What all the contracts in a test file share: names, cheatcodes, accounts and the harness. */
export class TestFile {
  readonly scope = new Namespace().reserve(OWN_NAMES.split(/\s+/));
  readonly naming = namingIn(this.scope);
  /** What the file calls the contract. It has a capital, so that no variable hides it. */
  readonly base: string;
  readonly name: string;
  readonly cheats: Cheatcodes;
  readonly harness: Harness;
  readonly types: TypeWriter;
  /** The variables that hold the contract under test, and a stand-in for each outside token. */
  readonly subject: string;
  readonly tokens: Map<Place, string>;
  private readonly accountNames = new Map<string, string>();
  private readonly usedAccounts = new Set<string>();

  constructor(
    readonly contract: Contract,
    readonly actors: Actors,
  ) {
    const { scope } = this;
    const { names } = contract;
    this.base = scope.claim(/^[A-Z]/.test(names.contract) ? names.contract : `The${pascalCase(names.contract)}`);
    this.name = scope.claim(`${names.contract}Test`);
    this.harness = new Harness(contract, this.base, scope);
    this.cheats = new Cheatcodes(scope.claim("Vm"), scope.claim("vm"));
    this.types = new TypeWriter((struct) => `${this.base}.${names.of(struct)}`);
    this.subject = scope.claim(camelCase(names.contract) || "deployed");
    this.tokens = new Map(
      [...names.tokens.keys()].map((place) => [place, scope.claim(camelCase(place.name) || "token")]),
    );
    for (const [account, address] of actors.everyone) {
      this.accountNames.set(address, scope.numbered(constantCase(account) || "ACCOUNT"));
    }
  }

  /** A variable for a name from the net. */
  variable(name: string): string {
    return this.naming.extra(name, `variable ${name}`);
  }

  address(address: string): string {
    const account = this.accountNames.get(address);
    if (account) this.usedAccounts.add(account);
    return account ?? (address === SELF ? `address(${this.subject})` : valueLiteral(address, ADDRESS));
  }

  /** What an account has of a money place. */
  balance(place: Place, account: string): string {
    const token = this.tokens.get(place);
    return token ? `${token}.balanceOf(${account})` : `${account}.balance`;
  }

  /** Gives an account more of a money place, and lets the contract take it. */
  fund(place: Place, account: string, amount: string): Code {
    const token = this.tokens.get(place);
    return token
      ? `${token}.fund(${account}, address(${this.subject}), ${amount});`
      : `${this.cheats.call("deal", account, `${account}.balance + ${amount}`)};`;
  }

  /** The state variables, and the statements that fill them, for a contract that deploys the one under test. */
  deployment(): { variables: Code; statements: Code } {
    const { actors, cheats, harness, subject } = this;
    const [tokens, mock] = [[...this.tokens.values()], this.naming.extra(MOCK_TOKEN)];
    return {
      variables: [`${harness.type} private ${subject};`, tokens.map((token) => `${mock} private ${token};`)],
      statements: [
        tokens.map((token) => `${token} = new ${mock}();`),
        `${cheats.call("warp", valueLiteral(START_TIME, UINT256))};`,
        `${cheats.call("prank", this.address(actors.deployer))};`,
        list(`${subject} = new ${harness.type}`, this.constructorArguments(tokens), ";"),
      ],
    };
  }

  constructorArguments(tokens: string[]): string[] {
    return [
      ...tokens.map((token) => `address(${token})`),
      ...[...this.actors.accounts.values()].map((address) => this.address(address)),
    ];
  }

  /** Goes last, since it declares only what the contracts have used. */
  print(contracts: Code[]): Printed {
    const { names, path } = this.contract;
    const accounts = [...this.accountNames]
      .filter(([, name]) => this.usedAccounts.has(name))
      .map(([address, name]) => `address constant ${name} = address(0x${BigInt(address).toString(16)});`);
    const imported = this.base === names.contract ? this.base : `${names.contract} as ${this.base}`;
    const { cheats, harness } = this;
    return sourceFile([
      `import {${imported}} from "../${path}";`,
      cheats.interface(),
      cheats.constant(),
      accounts,
      harness.declaration(),
      ...contracts,
    ]);
  }
}
