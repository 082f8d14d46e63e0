import { lineage, type Trial } from "../../analysis/search/world";
import type { Firing } from "../../net/fire";
import { heldIn, purseOf, SELF } from "../../net/state";
import { ADDRESS, UINT256 } from "../../net/types";
import type { Code } from "../print/code";
import type { TestCase } from "./case";
import type { TestWriter } from "./writer";

export type FiredTrial = Trial & { result: Firing };

export const hasFired = (trial: Trial | undefined): trial is FiredTrial => trial?.result.fired === true;

/** Makes the call, and checks its events and result, every cell that it wrote, and the money that it moved. */
export function firingBody(
  trial: FiredTrial,
  writer: TestWriter,
  lastPreparation: Code = [],
  otherCall?: Code,
): Code[] {
  const { net, names } = writer.contract;
  const { before, call, result: firing } = trial;
  const { transition } = call;
  const declared = firing.events.map(({ event, values }) =>
    writer.expectEvent(
      names.of(event),
      writer.values(
        values,
        event.fields.map(({ type }) => type),
      ),
    ),
  );
  const selector = writer.file.selector(transition);
  const fired = net.sequencing ? writer.expectEvent("Fired", [`${before.epoch}`, `${before.sequence}`, selector]) : [];
  const made =
    transition.result && firing.result !== undefined
      ? [writer.prank(call.caller), writer.assertValue(writer.paidCall(trial), firing.result, transition.result.type)]
      : writer.call(trial);
  return [
    [writer.prepare(trial, trial.world.now), lastPreparation],
    [declared, fired, otherCall ?? made],
    [firing.cells.map((cell) => writer.assertCell(cell)), assertMoney(trial, writer)],
  ];
}

/** Tests give an account just what it is about to pay, so it holds what it has been sent. */
function assertMoney(trial: FiredTrial, writer: TestWriter): Code {
  const calls = [trial, ...[...lineage(trial.world)].flatMap(({ arrival }) => arrival?.prepared ?? [])];
  const sends = calls.flatMap(({ transfers }) => transfers).filter(({ arc }) => arc.kind === "output");
  const balances = new Map<string, bigint>();
  const owners = new Map<string, string>();
  for (const {
    arc: { place, kind },
    account,
    id,
  } of trial.transfers) {
    if (id !== undefined) {
      owners.set(
        `${writer.file.tokens.get(place)}.ownerOf(${writer.value(id, UINT256)})`,
        kind === "input" ? SELF : account,
      );
      continue;
    }
    const received = sends.filter((send) => send.account === account && purseOf(send.arc.place) === purseOf(place));
    balances.set(writer.file.balance(place, writer.address(SELF)), heldIn(trial.result.state, place));
    balances.set(
      writer.file.balance(place, writer.address(account)),
      received.reduce((sum, { amount }) => sum + amount, 0n),
    );
  }
  return [
    [...balances].map(([balance, expected]) => writer.assertValue(balance, expected, UINT256)),
    [...owners].map(([owner, expected]) => writer.assertValue(owner, expected, ADDRESS)),
  ];
}

/** Makes the call, and expects this very error, or with none given, any. */
export function refusalCase(
  trial: Trial,
  error: string | undefined,
  writer: TestWriter,
  lastPreparation: Code = [],
): TestCase {
  const { transition } = trial.call;
  return {
    name: `${writer.file.titleOf(transition)}_reverts${error ? `With${error}` : ""}`,
    world: trial.world,
    body: [
      [writer.prepare(trial, trial.world.now), lastPreparation],
      [writer.expectError(error), writer.call(trial)],
    ],
    origin: transition.span,
  };
}
