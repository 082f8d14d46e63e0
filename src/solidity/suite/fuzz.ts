import { type Sweep, sweepOf } from "../../analysis/search/sweep";
import { lineage } from "../../analysis/search/world";
import { evaluate } from "../../net/evaluate";
import { PRECEDENCE } from "../../net/expression";
import { environmentOf } from "../../net/fire";
import { holdsRole, SELF } from "../../net/state";
import { typeName, UINT256 } from "../../net/types";
import { atom, cast, within } from "../contract/fragments";
import { natspec, routine } from "../print/code";
import type { Members } from "../print/members";
import { pascalCase } from "../print/namespace";
import type { TestCase } from "./case";
import type { FiredTrial } from "./firing";
import { OutsideWriter } from "./outside";
import type { TestWriter } from "./writer";

/** Variations of a firing that Foundry fills in at random. */
export function fuzzTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const sweep = sweepOf(writer.contract.net, firing);
  return [...(sweep ? [anyAmount(firing, sweep, writer)] : []), ...anyStranger(firing, writer)];
}

function anyAmount(
  firing: FiredTrial,
  { parameter, low, high, outcomes, payments }: Sweep,
  writer: TestWriter,
): TestCase {
  const { file, members } = writer;
  const { call, world } = firing;
  const variable = file.variable(parameter.name);
  const open = new Map([[parameter.name, variable]]);
  const formulas = new OutsideWriter(file, members, open);
  const drawn = atom(
    `${between(members)}(seed, ${writer.values([low, high], [UINT256, UINT256]).join(", ")})`,
    UINT256,
  );
  const ether = payments.find(({ place }) => place.money === "ether");

  const preparation = [
    writer.prepare({ ...firing, transfers: [] }, world.now),
    `${typeName(parameter.type)} ${variable} = ${(parameter.type.kind === "integer" ? cast(drawn, parameter.type) : drawn).text};`,
    payments.map(({ place, amount }) =>
      file.fund(place, writer.address(call.caller), within(formulas.write(amount), PRECEDENCE.atom)),
    ),
  ];
  const made = [
    writer.prank(call.caller),
    `${writer.invocation(call, ether && formulas.write(ether.amount).text, open)};`,
  ];
  const assertions = outcomes.map(({ arc: { place, fields, type }, keys, value }) => {
    const actual = place.money ? file.balance(place, writer.address(SELF)) : writer.read(place, keys, fields);
    return file.cheats.assertEqual(actual, formulas.write(value).text, type);
  });
  const name = `${file.titleOf(call.transition)}_withAny${pascalCase(parameter.name)}`;
  return { name, fuzzes: "uint256 seed", world, body: [preparation, made, assertions], origin: call.transition.span };
}

const between = (members: Members) =>
  members.once("private", "between", (name) => [
    natspec("dev", "Fuzzers favour the least and the greatest seed, which give the two ends."),
    routine(
      `function ${name}`,
      ["uint256 seed", "uint256 low", "uint256 high"],
      ["private pure returns (uint256)"],
      [
        "if (seed == type(uint256).max) return high;",
        "return high - low == type(uint256).max ? seed : low + (seed % (high - low + 1));",
      ],
    ),
  ]);

/** The first access rule refuses every account but those that it names. */
function anyStranger({ call, before, world, ...step }: FiredTrial, writer: TestWriter): TestCase[] {
  const { net, checks } = writer.contract;
  const { transition } = call;
  const [rule] = transition.access;
  const error = checks.get(transition)?.find(({ refusal }) => refusal.check === rule)?.error;
  if (!rule || !error) return [];
  const known = [
    ...writer.actors.everyone.values(),
    call.caller,
    ...[...lineage(world)].flatMap(({ arrival }) => arrival?.prepared.call.caller ?? []),
  ];
  const allowed = rule.anyOf.flatMap((party) => {
    if (party.kind === "address") return String(evaluate(party.address, environmentOf(net, before, call)));
    return party.kind === "owner"
      ? before.owner
      : known.filter((account) => holdsRole(net, before, party.name, account));
  });
  const { cheats } = writer.file;
  const isStranger = [...new Set(allowed)].map((account) => `caller != ${writer.address(account)}`).join(" && ");
  const body = [
    [writer.prepare({ ...step, call, transfers: [] }, world.now), `${cheats.call("assume", isStranger)};`],
    [writer.expectError(error), `${cheats.call("prank", "caller")};`, `${writer.invocation(call)};`],
  ];
  return [
    {
      name: `${writer.file.titleOf(transition)}_refusesAnyStranger`,
      fuzzes: "address caller",
      world,
      body,
      origin: rule.span,
    },
  ];
}
