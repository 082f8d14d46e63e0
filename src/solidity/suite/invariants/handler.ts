import { expanded } from "../../../net/expand";
import { type Expression, partsOf, unconverted } from "../../../net/expression";
import { paymentArc } from "../../../net/fire";
import {
  arcsOf,
  bodiesOf,
  type Body,
  cellOf,
  contractExpressions,
  hasEpoch,
  leavesPlace,
  type Loop,
  type Place,
  rootsOf,
  type Transition,
} from "../../../net/net";
import { SELF } from "../../../net/state";
import { UINT256 } from "../../../net/types";
import { roleId } from "../../contract/roles";
import { block, type Code, isEmptyCode, routine } from "../../print/code";
import { Members } from "../../print/members";
import { camelCase, pascalCase } from "../../print/namespace";
import { TestFile } from "../file";
import { isWritable, OutsideWriter } from "../outside";
import { Draws, usesTime } from "./draws";
import { Totals } from "./totals";

/** More than any random call pays. */
const PLENTY = "1e36";

/** The contract that Foundry calls at random. Each of its functions makes one plausible call of the contract under test. */
export class Handler {
  readonly members: Members;
  private readonly draws: Draws;
  private readonly totals: Totals;
  private readonly actions = new Map<Transition, string>();

  /** `summed` are the maps that constraints look at as a whole. */
  constructor(
    private readonly file: TestFile,
    private readonly summed: Place[],
  ) {
    const { net } = file.contract;
    this.members = new Members(file.naming);
    this.draws = new Draws(file, this.members);
    this.totals = new Totals(file, this.members, summed);
    this.addConstructor();
    for (const transition of net.transitions)
      this.actions.set(transition, this.addAction(`fire${pascalCase(transition.name)}`, this.firing(transition)));
    for (const place of net.places.filter(({ money }) => money)) {
      this.addAction(`donate${pascalCase(place.name)}`, file.fund(place, file.address(SELF), this.draws.number()));
    }
    if (usesTime(net))
      this.addAction("passTime", `${file.cheats.call("warp", `block.timestamp + ${this.draws.duration()}`)};`);
    if (contractExpressions(net).some(({ kind }) => kind === "epoch")) {
      this.addAction("passEpoch", [
        this.prank(file.address(file.actors.deployer)),
        `${file.subject}.advanceEpoch(1 + ${this.draws.next()} % 3);`,
      ]);
    }
  }

  actionFor(transition: Transition): string {
    return this.actions.get(transition) ?? "";
  }

  /** Adds a view that tells whether a condition holds, and returns its name. */
  addClaim(name: string, condition: Expression): string {
    const writer = new OutsideWriter(this.file, this.members, new Map(), (aggregate) =>
      this.totals.functionFor(aggregate),
    );
    const readsState = partsOf([condition]).some(
      (part) =>
        ["cell", "aggregate", "held", "now", "view"].includes(part.kind) ||
        (part.kind === "epoch" && hasEpoch(this.file.contract.net)),
    );
    const declare = (spelled: string) =>
      routine(
        `function ${spelled}`,
        [],
        [`external ${readsState ? "view" : "pure"} returns (bool)`],
        `return ${writer.write(condition).text};`,
      );
    return this.members.once("views", `${camelCase(name) || "claim"}Holds`, declare, `claim ${name}`);
  }

  private addConstructor(): void {
    const { file, members, totals } = this;
    const { actors, subject, contract } = file;
    const { variables, statements } = file.deployment();
    const grants = contract.net.roles.map(({ name }, index) => [
      this.prank(file.address(actors.deployer)),
      `${subject}.grantRole(${roleId(name)}, ${file.address(actors.users[index % actors.users.length] ?? actors.deployer)});`,
    ]);
    const writer = new OutsideWriter(file, members);
    const key = (part: Expression) =>
      part.kind === "caller" ? file.address(actors.deployer) : writer.write(part).text;
    const notes = this.summed.map((place) => place.initial.map(({ keys }) => totals.note(place, () => keys.map(key))));
    members.add("bookkeeping", [variables, "uint256 private random;"]);
    members.add("constructor", routine("constructor", [], [], [statements, grants, notes]));
  }

  private addAction(wanted: string, body: Code): string {
    const name = this.file.scope.numbered(wanted);
    this.members.add(
      "transitions",
      routine(`function ${name}`, ["uint256 seed"], ["external"], ["random ^= seed;", body]),
    );
    return name;
  }

  private prank(account: string): Code {
    return `${this.file.cheats.call("prank", account)};`;
  }

  /** If the call is refused, the handler reverts with it, and Foundry goes on to the next. */
  private firing(transition: Transition): Code {
    const { file, draws } = this;
    const variables = new Map(transition.parameters.map(({ name }) => [name, file.variable(name)]));
    for (const { name, array } of transition.loops.flatMap(({ items }) => items))
      variables.set(name, `${file.variable(array)}[i]`);
    const keys = keyParameters(transition);
    const values = transition.parameters.map(({ name }) => file.variable(name));
    const isPayable = paymentArc(transition) !== undefined;
    return [
      transition.parameters.some(({ type }) => type.kind === "array") ? `uint256 length = ${draws.next()} % 4;` : [],
      transition.parameters.map(
        ({ name, type }) =>
          `${file.types.located(type, "memory")} ${file.variable(name)} = ${draws.any(type, keys.has(name))};`,
      ),
      `address caller = ${this.likelyCaller(transition, new OutsideWriter(file, this.members, variables))};`,
      isPayable ? "uint256 owed;" : [],
      this.bookkeeping(transition, variables),
      transition.loops.map((loop) => this.eachRound(loop, variables)),
      [...new Set(arcsOf(transition).flatMap(({ kind, place }) => (kind === "input" && place.money ? place : [])))].map(
        (place) => file.fund(place, "caller", place.money === "ether" ? "owed" : PLENTY),
      ),
      this.prank("caller"),
      `${file.subject}.${file.contract.names.of(transition)}${isPayable ? "{value: owed}" : ""}(${values.join(", ")});`,
    ];
  }

  /** Mostly one whom the first access rule lets in, or few calls would get anywhere. */
  private likelyCaller({ access: [rule] }: Transition, writer: OutsideWriter): string {
    const { file, draws } = this;
    const [party] = rule?.anyOf ?? [];
    if (!party) return draws.account();
    const allowed = party.kind === "address" ? writer.write(party.address).text : file.address(file.actors.deployer);
    return `${draws.next()} % 4 == 0 ? ${draws.account()} : ${allowed}`;
  }

  private eachRound(loop: Loop, outer: ReadonlyMap<string, string>): Code {
    const variables = new Map([
      ...outer,
      ...loop.items.map(({ name, array }) => [name, `${this.file.variable(array)}[i]`] as const),
    ]);
    const statements = this.bookkeeping(loop, variables);
    return isEmptyCode(statements) ? [] : block("for (uint256 i = 0; i < length; i++)", statements);
  }

  /** Notes the cells that a body may fill, and adds up the ether that it takes. */
  private bookkeeping({ arcs }: Body, variables: ReadonlyMap<string, string>): Code {
    const writer = new OutsideWriter(this.file, this.members, variables);
    return arcs.map(({ kind, place, keys, weight, span }) => {
      if (!leavesPlace(kind)) return this.totals.note(place, () => writer.writeAll(keys.map(expanded)));
      if (place.money !== "ether" || !isWritable(weight)) return [];
      return `owed += ${writer.write({ kind: "convert", operand: expanded(weight), type: UINT256, span }).text};`;
    });
  }
}

/** The parameters and arrays that are used, just as they are, as keys. */
function keyParameters(transition: Transition): Set<string> {
  const cells = partsOf([...arcsOf(transition).map(cellOf), ...bodiesOf(transition).flatMap(rootsOf)].map(expanded));
  const keys = cells.flatMap((part) => (part.kind === "cell" ? part.keys.map(unconverted) : []));
  return new Set(keys.flatMap((key) => (key.kind === "parameter" ? key.name : key.kind === "item" ? key.array : [])));
}
