import { readsIn } from "../../../analysis/search/answers";
import { needsSecret } from "../../../analysis/search/locks";
import { lineage, type Trial } from "../../../analysis/search/world";
import { expanded } from "../../../net/expand";
import { partsOf, unconverted } from "../../../net/expression";
import { paymentArc } from "../../../net/fire";
import {
  arcsOf,
  bodiesOf,
  type Body,
  cellOf,
  type Constraint,
  contractExpressions,
  givenTo,
  leavesPlace,
  type Loop,
  type Place,
  rootsOf,
  type Transition,
} from "../../../net/net";
import { SELF } from "../../../net/state";
import { emptyValue, partAt, UINT256 } from "../../../net/types";
import { roleId } from "../../contract/roles";
import { block, type Code, isEmptyCode, routine } from "../../print/code";
import type { Members } from "../../print/members";
import { pascalCase } from "../../print/namespace";
import type { TestFile } from "../file";
import { answering, inlined, isWritable, OutsideWriter } from "../outside";
import { TestWriter } from "../writer";
import { Claims } from "./claims";
import { Draws, usesTime } from "./draws";
import { Tallies } from "./tallies";
import { Totals } from "./totals";

/** More than any random call pays. */
const PLENTY = "1e36";

/** The contract that Foundry calls at random. Each of its functions makes one plausible call of the contract under test. */
export class Handler {
  readonly members: Members;
  readonly claims: Claims;
  readonly tallies: Tallies;
  private readonly draws: Draws;
  private readonly totals: Totals;
  private readonly writer: TestWriter;
  private readonly actions = new Map<Transition, string>();

  /** `summed` are the maps that constraints look at as a whole. `firings` are those that the search found. */
  constructor(
    private readonly file: TestFile,
    summed: Place[],
    constraints: Pick<Constraint, "name" | "condition">[],
    private readonly firings: Trial[],
  ) {
    const { net } = file.contract;
    this.writer = new TestWriter(file);
    this.members = this.writer.members;
    this.draws = new Draws(file, this.members);
    this.totals = new Totals(file, this.members, summed);
    this.tallies = new Tallies(file, this.members);
    this.claims = new Claims(file, this.members, this.totals, this.draws);
    for (const { name, condition } of constraints) this.claims.add(name, condition);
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

  private addConstructor(): void {
    const { file, members, totals } = this;
    const { actors, subject, contract } = file;
    const { variables, standIns, statements } = file.deployment(file.params());
    const grants = contract.net.roles.map(({ name }, index) => [
      this.prank(file.address(actors.deployer)),
      `${subject}.grantRole(${roleId(name)}, ${file.address(actors.users[index % actors.users.length] ?? actors.deployer)});`,
    ]);
    const notes = [...file.start.state.marking.values()].map(({ place, keys }) =>
      totals.note(place, () => place.keys.map((type, index) => file.value(partAt(keys, [index]), type))),
    );
    members.add("bookkeeping", [variables, "uint256 private random;"]);
    members.add("constructor", routine("constructor", [], [], [standIns, statements, grants, notes]));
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
    const variables = new Map(givenTo(transition).map(({ name }) => [name, file.variable(name)]));
    for (const { name, array } of transition.loops.flatMap(({ items }) => items))
      variables.set(name, `${file.variable(array)}[i]`);
    const keys = keyParameters(transition);
    const values = transition.parameters.map(({ name }) => file.variable(name));
    const isPayable = paymentArc(transition) !== undefined;
    return [
      transition.parameters.some(({ type }) => type.kind === "array") ? `uint256 length = ${draws.next()} % 4;` : [],
      givenTo(transition).map(
        ({ name, type }) =>
          `${file.types.located(type, "memory")} ${file.variable(name)} = ${draws.any(type, keys.has(name))};`,
      ),
      [...new Set(readsIn(transition).map(({ view }) => view))].map((view) =>
        answering(file, view, draws.answer(view.name, view.result)),
      ),
      `address caller = ${this.likelyCaller(transition, new OutsideWriter(file, this.members, variables))};`,
      this.knownCall(transition),
      isPayable ? "uint256 owed;" : [],
      this.bookkeeping(transition, variables),
      transition.loops.map((loop) => this.eachRound(loop, variables)),
      [
        ...new Set(
          arcsOf(transition).flatMap(({ kind, place }) =>
            kind === "input" && place.money && place.money !== "erc721" ? place : [],
          ),
        ),
      ].map((place) => file.fund(place, "caller", place.money === "ether" ? "owed" : PLENTY)),
      this.claims.before,
      this.prank("caller"),
      `${file.callee(transition)}${isPayable ? "{value: owed}" : ""}(${values.join(", ")});`,
      this.tallies.follow(transition),
      this.claims.after,
    ];
  }

  /** No random call meets a hash or a signature, so every other call is one of a run that does. */
  private knownCall(transition: Transition): Code {
    const ways = this.firings.filter(({ call }) => needsSecret(call.transition));
    const calls = ways.flatMap((last) => [
      last.call,
      ...[...lineage(last.world)].flatMap(({ arrival }) => arrival?.prepared.call ?? []),
    ]);
    const call = calls.find((one) => one.transition === transition);
    if (!call) return [];
    const { file, writer } = this;
    const arrays = transition.loops.flatMap(({ items }) => items).map(({ array }) => file.variable(array));
    return block(`if (${this.draws.next()} % 2 == 0)`, [
      givenTo(transition).map(
        ({ name, type }) =>
          `${file.variable(name)} = ${writer.value(call.arguments.get(name) ?? emptyValue(type), type)};`,
      ),
      arrays.slice(0, 1).map((array) => `length = ${array}.length;`),
      `caller = ${file.address(call.caller)};`,
    ]);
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

  /** Notes the cells that a body may fill, adds up the ether that it takes, and hands the caller the tokens of a collection. */
  private bookkeeping({ arcs }: Body, variables: ReadonlyMap<string, string>): Code {
    const writer = new OutsideWriter(this.file, this.members, variables);
    return arcs.map(({ kind, place, keys, weight, span }) => {
      if (!leavesPlace(kind)) return this.totals.note(place, () => writer.writeAll(keys.map(inlined)));
      if (!place.money || place.money === "erc20" || !isWritable(weight)) return [];
      const amount = writer.write({ kind: "convert", operand: inlined(weight), type: UINT256, span }).text;
      return place.money === "ether" ? `owed += ${amount};` : this.file.fund(place, "caller", amount);
    });
  }
}

/** The parameters and arrays that are used, just as they are, as keys. */
function keyParameters(transition: Transition): Set<string> {
  const cells = partsOf([...arcsOf(transition).map(cellOf), ...bodiesOf(transition).flatMap(rootsOf)].map(expanded));
  const ids = arcsOf(transition).flatMap(({ place, weight }) => (place.money === "erc721" ? weight : []));
  const keys = [...cells.flatMap((part) => (part.kind === "cell" ? part.keys : [])), ...ids].map(unconverted);
  return new Set(keys.flatMap((key) => (key.kind === "parameter" ? key.name : key.kind === "item" ? key.array : [])));
}
