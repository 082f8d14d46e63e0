import type { Actors } from "../../analysis/search/actors";
import { questionOf } from "../../analysis/search/answers";
import type { PreparedCall } from "../../analysis/search/world";
import type { OwnerAction } from "../../net/administer";
import { answersIn, type Call, paymentArc, valueOf } from "../../net/fire";
import type { Transfer } from "../../net/ledger";
import type { Place } from "../../net/net";
import { type Cell, SELF } from "../../net/state";
import { emptyValue, itemsOf, leavesOf, partAt, type Type, typeName, UINT256, type Value } from "../../net/types";
import type { Contract } from "../contract/contract";
import { roleId } from "../contract/roles";
import { block, type Code, list, routine } from "../print/code";
import { Members } from "../print/members";
import { camelCase } from "../print/namespace";
import type { TestFile } from "./file";
import { answering } from "./outside";

/** Writes the statements that tests are made of. */
export class TestWriter {
  /** Private functions of the test contract. */
  readonly members: Members;
  readonly contract: Contract;
  readonly actors: Actors;

  constructor(readonly file: TestFile) {
    this.members = new Members(file.naming);
    this.contract = file.contract;
    this.actors = file.actors;
  }

  value(value: Value, type: Type): string {
    if (type.kind !== "array") return this.file.value(value, type);
    return this.array(
      itemsOf(value).map((part) => this.file.value(part, type.element)),
      type.element,
    );
  }

  values(values: Value[], types: Type[]): string[] {
    return types.map((type, index) => this.value(partAt(values, [index]), type));
  }

  address(address: string): string {
    return this.file.address(address);
  }

  prank(caller: string): Code {
    return `${this.file.cheats.call("prank", this.address(caller))};`;
  }

  /** The call as an expression. `open` gives the text for arguments that are not the call's own. */
  invocation({ transition, arguments: given }: Call, ether?: string, open?: ReadonlyMap<string, string>): string {
    const values = transition.parameters.map(
      ({ name, type }) => open?.get(name) ?? this.value(given.get(name) ?? emptyValue(type), type),
    );
    return `${this.file.callee(transition)}${ether ? `{value: ${ether}}` : ""}(${values.join(", ")})`;
  }

  /** The step's call as an expression, with the ether that it takes. */
  paidCall({ call, transfers }: PreparedCall): string {
    const ether = valueOf(call) ?? etherIn(transfers);
    return this.invocation(call, ether > 0n ? this.value(ether, UINT256) : undefined);
  }

  call(prepared: PreparedCall): Code {
    return [this.prank(prepared.call.caller), `${this.paidCall(prepared)};`];
  }

  act(action: OwnerAction, caller = action.caller ?? this.actors.deployer): Code {
    return [this.prank(caller), list(`${this.file.subject}.${action.kind}`, this.valuesOf(action), ";")];
  }

  /** The owner's actions, the gifts, and the move of the clock from `before`. */
  arrange({ preparation, gifts }: Pick<PreparedCall, "preparation" | "gifts">, now: bigint, before: bigint): Code {
    return [
      preparation.map((action) => this.act(action)),
      gifts.map(({ place, amount }) => this.fund(place, SELF, amount)),
      now === before ? [] : `${this.file.cheats.call("warp", this.value(now, UINT256))};`,
    ];
  }

  /** All of a step but its call. `now` is the time before it. */
  prepare(prepared: PreparedCall, now: bigint): Code {
    const { call, transfers } = prepared;
    const pulls = transfers.filter(({ arc }) => arc.kind === "input" && arc.place.money !== "ether");
    const payment = paymentArc(call.transition);
    return [
      this.arrange(prepared, call.now, now),
      answersIn(call).map(([key, value]) => this.setAnswer(key, value)),
      pulls.map(({ arc, amount, id }) => this.fund(arc.place, call.caller, id ?? amount)),
      payment ? this.fund(payment.place, call.caller, valueOf(call) ?? etherIn(transfers)) : [],
    ];
  }

  setAnswer(key: string, value: Value): Code {
    const question = questionOf(this.contract.net, key);
    return question
      ? answering(this.file, question.view, this.value(value, question.view.result), question.operands)
      : [];
  }

  /** Adds the variables, and a `setUp` that deploys the contract. */
  addSetUp(): void {
    const { variables, standIns, statements } = this.file.deployment(this.file.params());
    this.members.add("bookkeeping", variables);
    this.members.add("constructor", routine("function setUp", [], ["public"], [standIns, statements]));
  }

  expectEvent(event: string, values: string[]): Code {
    const { cheats, subject, base } = this.file;
    return [`${cheats.call("expectEmit", `address(${subject})`)};`, list(`emit ${base}.${event}`, values, ";")];
  }

  /** With no name, any will do. */
  expectError(error: string | undefined): Code {
    if (error === undefined) return `${this.file.cheats.call("expectAnyRevert")};`;
    return `${this.file.cheats.call("expectRevert", `${this.file.base}.${error}.selector`)};`;
  }

  assertValue(actual: string, expected: Value, type: Type): Code {
    return this.file.cheats.assertEqual(actual, this.value(expected, type), type);
  }

  assertView(view: string, values: string[], expected: Value, type: Type): Code {
    return this.assertValue(`${this.file.subject}.${view}(${values.join(", ")})`, expected, type);
  }

  /** Reads a cell, or the field of it that `path` leads to. */
  read(place: Place, keys: Value[], path: number[]): string {
    const { subject, harness } = this.file;
    return `${subject}.${harness.getterOf(place)}(${this.values(keys, place.keys).join(", ")})${this.contract.names.fieldPath(place.cell, path)}`;
  }

  /** Reads the cell through its getter, and through the usual view if it has one. */
  assertCell({ place, keys, value }: Cell): Code {
    const usual = this.contract.names.views.filter((view) => view.place === place && !view.isGetter);
    return [
      leavesOf(value, place.cell).map((leaf) =>
        this.assertValue(this.read(place, keys, leaf.path), leaf.value, leaf.type),
      ),
      usual.map((view) => this.assertView(view.name, this.values(keys, place.keys), value, place.cell)),
    ];
  }

  overwrite({ place, keys, value }: Cell): Code {
    const { subject, harness } = this.file;
    return list(
      `${subject}.${harness.setterOf(place)}`,
      this.values([...keys, value], [...place.keys, place.cell]),
      ";",
    );
  }

  private fund(place: Place, account: string, amount: bigint): Code {
    return amount > 0n || place.money === "erc721"
      ? this.file.fund(place, this.address(account), this.value(amount, UINT256))
      : [];
  }

  /** Solidity writes out only arrays of a fixed length, and gives them the type of their first element. */
  private array([first, ...rest]: string[], element: Type): string {
    const type = this.file.types.name(element);
    if (first === undefined) return `new ${type}[](0)`;
    const length = rest.length + 1;
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        [`${type}[${length}] memory items`],
        ["private pure", `returns (${type}[] memory list)`],
        [`list = new ${type}[](${length});`, block(`for (uint256 i = 0; i < ${length}; i++)`, "list[i] = items[i];")],
      );
    const name = this.members.once("private", `${camelCase(typeName(element))}List`, declare, `list ${type} ${length}`);
    return `${name}([${[element.kind === "integer" ? `${type}(${first})` : first, ...rest].join(", ")}])`;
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
      case "acceptOwnership":
        return [];
    }
  }
}

export const etherIn = (transfers: Transfer[]) =>
  transfers.reduce(
    (sum, { arc, amount }) => (arc.kind === "input" && arc.place.money === "ether" ? sum + amount : sum),
    0n,
  );
