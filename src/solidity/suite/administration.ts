// Tests of what every contract has: deployment, ownership, epochs and roles.
import type { World } from "../../analysis/search/world";
import type { OwnerAction } from "../../net/administer";
import { LAST_ORDINAL } from "../../net/fire";
import { hasEpoch, type Role, rolesThatPass } from "../../net/net";
import { ADDRESS, BOOL, UINT256, ZERO_ADDRESS } from "../../net/types";
import { NOT_OWNER } from "../contract/errors";
import { BAD_EPOCH_STEP } from "../contract/ordering";
import { ZERO_ADDRESS_ERROR } from "../contract/ownership";
import { SAME_TOKEN_ERROR } from "../contract/places";
import { ROLE_EVENTS, roleId } from "../contract/roles";
import { block } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { TestCase } from "./case";
import type { TestWriter } from "./writer";

export function deploymentTests(start: World, writer: TestWriter): TestCase[] {
  const cells = [...start.state.marking.values()].map((cell) => writer.assertCell(cell));
  return [
    { name: "deployment", readsOnly: true, body: [[assertOwner(writer.actors.deployer, writer), cells]] },
    ...sameTokenTests(writer),
  ];
}

function sameTokenTests(writer: TestWriter): TestCase[] {
  const { file, contract } = writer;
  const tokens = [...file.tokens.values()];
  const pairs = tokens.flatMap((later, index) => tokens.slice(0, index).map((earlier) => ({ earlier, later })));
  return pairs.map(({ earlier, later }) => {
    const error = contract.names.extra(SAME_TOKEN_ERROR);
    const values = file.constructorArguments(tokens.map((token) => (token === later ? earlier : token)));
    const body = [
      "bytes4 selector;",
      block(
        `try new ${file.harness.type}(${values.join(", ")}) {} catch (bytes memory answer)`,
        "selector = bytes4(answer);",
      ),
      file.cheats.assertEqual(`selector == ${file.base}.${error}.selector`, "true", BOOL),
    ];
    return { name: `deployment_revertsWith${error}`, body: [body] };
  });
}

export function administrationTests(writer: TestWriter): TestCase[] {
  const { net } = writer.contract;
  return [...ownershipTests(writer), ...(hasEpoch(net) ? epochTests(writer) : []), ...roleTests(writer)];
}

const assertOwner = (owner: string, writer: TestWriter) => writer.assertView("contractOwner", [], owner, ADDRESS);

function refused(action: OwnerAction, wanted: string, writer: TestWriter): TestCase {
  const error = writer.contract.names.extra(wanted);
  const caller = wanted === NOT_OWNER ? writer.actors.stranger : writer.actors.deployer;
  return {
    name: `${action.kind}_revertsWith${error}`,
    body: [[writer.expectError(error), writer.act(action, caller)]],
  };
}

function ownershipTests(writer: TestWriter): TestCase[] {
  const { deployer, stranger } = writer.actors;
  const handsOver = (action: OwnerAction, to: string): TestCase[] => {
    const event = writer.expectEvent("OwnershipTransferred", [writer.address(deployer), writer.address(to)]);
    return [
      { name: action.kind, body: [[event, writer.act(action)], assertOwner(to, writer)] },
      refused(action, NOT_OWNER, writer),
    ];
  };
  return [
    ...handsOver({ kind: "transferOwnership", to: stranger }, stranger),
    refused({ kind: "transferOwnership", to: ZERO_ADDRESS }, ZERO_ADDRESS_ERROR, writer),
    ...handsOver({ kind: "renounceOwnership" }, ZERO_ADDRESS),
  ];
}

function epochTests(writer: TestWriter): TestCase[] {
  const advance = (by: bigint): OwnerAction => ({ kind: "advanceEpoch", by });
  const body = [[writer.act(advance(2n)), writer.act(advance(3n))], writer.assertView("currentEpoch", [], 5n, UINT256)];
  return [
    { name: "advanceEpoch", body },
    refused(advance(1n), NOT_OWNER, writer),
    refused(advance(0n), BAD_EPOCH_STEP, writer),
    refused(advance(LAST_ORDINAL + 1n), BAD_EPOCH_STEP, writer),
  ];
}

function roleTests(writer: TestWriter): TestCase[] {
  const { roles } = writer.contract.net;
  const [first] = roles;
  if (!first) return [];
  const grant = { role: first.name, account: writer.actors.stranger };
  return [
    ...roles.map((role) => grantAndRevoke(role, writer)),
    refused({ kind: "grantRole", ...grant }, NOT_OWNER, writer),
    refused({ kind: "revokeRole", ...grant }, NOT_OWNER, writer),
  ];
}

function grantAndRevoke({ name: role }: Role, writer: TestWriter): TestCase {
  const { net, names } = writer.contract;
  const { deployer, stranger: account } = writer.actors;
  const holds = (name: string, who: string, expected: boolean) =>
    writer.assertView("hasRole", [roleId(name), writer.address(who)], expected, BOOL);
  const change = (kind: keyof typeof ROLE_EVENTS) => [
    writer.expectEvent(names.extra(ROLE_EVENTS[kind]), [
      roleId(role),
      writer.address(account),
      writer.address(deployer),
    ]),
    writer.act({ kind, role, account }),
  ];
  const afterGrant = net.roles.map(({ name }) => holds(name, account, rolesThatPass(net, name).includes(role)));
  const body = [
    holds(role, deployer, true),
    [change("grantRole"), afterGrant],
    [change("revokeRole"), holds(role, account, false)],
  ];
  return { name: `role${pascalCase(role)}`, body };
}
