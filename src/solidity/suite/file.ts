import { type Actors, START_TIME } from "../../analysis/search/actors";
import type { World } from "../../analysis/search/world";
import { paymentArc } from "../../net/fire";
import type { OutsideContract, Place, Transition } from "../../net/net";
import { SELF } from "../../net/state";
import { ADDRESS, emptyValue, highest, partAt, type Type, typeName, UINT256, type Value } from "../../net/types";
import { Cheatcodes } from "../cheatcodes";
import type { Contract } from "../contract/contract";
import { block, type Code, list, type Printed, sourceFile } from "../print/code";
import { valueLiteral } from "../print/escape";
import { Members, namingIn } from "../print/members";
import { camelCase, constantCase, Namespace, pascalCase } from "../print/namespace";
import { TypeWriter } from "../print/types";
import { Harness } from "./harness";
import { standInOf } from "./outsiders";

/** Variables that the test file's own code declares. No name from the net may take one. */
const OWN_NAMES = `setUp seed caller low high items list i total found value fired answer selector targets handler owed
  random usual length subject callBackIn callsBackIn targetContracts id from to amount spender habit tests allowance balanceOf ownerOf
  question operands answers heard habitOf deploy round signature`;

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
  /** The variables that hold the contract under test, and a stand-in for each token and outside contract. */
  readonly subject: string;
  readonly tokens: Map<Place | OutsideContract, string>;
  /** The stand-ins and interfaces that the tests use. */
  readonly others = new Members(this.naming);
  private readonly accountNames = new Map<string, string>();
  private readonly usedAccounts = new Set<string>();

  constructor(
    readonly contract: Contract,
    readonly actors: Actors,
    readonly start: World,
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
      [...names.outside.keys()].map((place) => [place, scope.claim(camelCase(place.name) || "token")]),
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
    const token = [...this.tokens.values()][this.start.state.outside.indexOf(address)];
    if (token) return `address(${token})`;
    return account ?? (address === SELF ? `address(${this.subject})` : valueLiteral(address, ADDRESS));
  }

  /** `subject.transfer`. Solidity picks an overload by its arguments, so each has an interface of its own. */
  callee(transition: Transition): string {
    const face = this.overloadOf(transition);
    return `${face ? `${face}(address(${this.subject}))` : this.subject}.${this.contract.names.of(transition)}`;
  }

  selector(transition: Transition): string {
    return `${this.overloadOf(transition) ?? this.base}.${this.contract.names.of(transition)}.selector`;
  }

  /** What the tests of a transition are named after. */
  titleOf(routine: Transition): string {
    return routine.abiName ? routine.name : this.contract.names.of(routine);
  }

  private overloadOf(transition: Transition): string | undefined {
    const { net, names } = this.contract;
    const { name, parameters, result } = transition;
    if (
      !net.transitions.includes(transition) ||
      !net.transitions.some((other) => other !== transition && names.of(other) === names.of(transition))
    )
      return undefined;
    const tail = ` external${paymentArc(transition) ? " payable" : ""}${result ? ` returns (${this.types.located(result.type, "memory")})` : ""};`;
    const declaration = list(
      `function ${names.of(transition)}`,
      parameters.map(({ type }) => this.types.located(type, "memory")),
      tail,
    );
    return this.others.once(
      "structs",
      `Only${pascalCase(name)}`,
      (own) => block(`interface ${own}`, declaration),
      `overload ${name}`,
    );
  }

  standInFor(other: Place | OutsideContract): string {
    const [wanted, declare] = standInOf(other);
    return this.others.once("private", wanted, declare);
  }

  /** What an account has of a money place. */
  balance(place: Place, account: string): string {
    const token = this.tokens.get(place);
    return token ? `${token}.balanceOf(${account})` : `${account}.balance`;
  }

  /** Gives an account more of a money place, or that token of a collection, and lets the contract take it. */
  fund(place: Place, account: string, amount: string): Code {
    const token = this.tokens.get(place);
    return token
      ? `${token}.fund(${account}, address(${this.subject}), ${amount});`
      : `${this.cheats.call("deal", account, `${account}.balance + ${amount}`)};`;
  }

  /** The state variables, and the statements that fill them, for a contract that deploys the one under test with these `param`s. */
  deployment(params: string[]): { variables: Code; standIns: Code; statements: Code } {
    const { actors, cheats, harness, subject } = this;
    const tokens = [...this.tokens].map(([other, variable]) => ({ variable, type: this.standInFor(other) }));
    return {
      variables: [
        `${harness.type} private ${subject};`,
        tokens.map(({ type, variable }) => `${type} private ${variable};`),
      ],
      standIns: [
        tokens.map(({ type, variable }) => `${variable} = new ${type}();`),
        `${cheats.call("warp", valueLiteral(START_TIME, UINT256))};`,
      ],
      statements: [
        `${cheats.call("prank", this.address(actors.deployer))};`,
        list(`${subject} = new ${harness.type}`, this.constructorArguments([...this.tokens.values()], params), ";"),
      ],
    };
  }

  constructorArguments(tokens: string[], params: string[]): string[] {
    return [
      ...tokens.map((token) => `address(${token})`),
      ...[...this.actors.accounts.values()].map((address) => this.address(address)),
      ...params,
    ];
  }

  /** A value of any type but an array. */
  value(value: Value, type: Type): string {
    if (type.kind === "address") return this.address(String(value));
    if (type.kind === "integer" && type.bits > 16 && value === highest(type)) return `type(${typeName(type)}).max`;
    if (type.kind !== "struct") return valueLiteral(value, type);
    return `${this.types.name(type)}(${type.fields.map((field, index) => this.value(partAt(value, [index]), field.type)).join(", ")})`;
  }

  params(values = this.start.state.params): string[] {
    return this.contract.net.params.map(({ name, type }) => this.value(values.get(name) ?? emptyValue(type), type));
  }

  /** Goes last, since it declares only what the contracts have used. */
  print(contracts: Code[]): Printed {
    const { names, path } = this.contract;
    const accounts = [...this.accountNames]
      .filter(([, name]) => this.usedAccounts.has(name))
      .map(
        ([address, name]) =>
          `address constant ${name} = ${BigInt(address) < 2n ** 32n ? `address(0x${BigInt(address).toString(16)})` : valueLiteral(address, ADDRESS)};`,
      );
    const imported = this.base === names.contract ? this.base : `${names.contract} as ${this.base}`;
    const { cheats, harness } = this;
    return sourceFile([
      `import {${imported}} from "../${path}";`,
      cheats.interface(),
      cheats.constant(),
      accounts,
      harness.declaration(),
      ...contracts,
      this.others.body(),
    ]);
  }
}
