// Tests of what every contract has: deployment, ownership, epochs and roles.
import { paramsRefusedBy } from "../../analysis/search/deployment";
import type { World } from "../../analysis/search/world";
import type { OwnerAction } from "../../net/administer";
import { partsThroughViews } from "../../net/expand";
import { LAST_ORDINAL } from "../../net/fire";
import { deploymentRoots, hasEpoch, type Role, rolesThatPass } from "../../net/net";
import { showCheck } from "../../net/show";
import { ADDRESS, BOOL, UINT256, ZERO_ADDRESS } from "../../net/types";
import { SAME_TOKEN_ERROR } from "../contract/deployment";
import { NOT_OWNER } from "../contract/errors";
import { BAD_EPOCH_STEP } from "../contract/ordering";
import { NOT_PENDING_OWNER, ZERO_ADDRESS_ERROR } from "../contract/ownership";
import { ROLE_EVENTS, roleId } from "../contract/roles";
import { block, isEmptyCode, list } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { Gap, TestCase } from "./case";
import type { TestWriter } from "./writer";

export function deploymentTests(start: World, writer: TestWriter): TestCase[] {
  const { net, names } = writer.contract;
  const { marking, params } = start.state;
  const terms = net.params.filter(({ observable, type }) => observable && type.kind !== "struct");
  const body = [
    net.ownership === "off" ? [] : assertOwner(writer.actors.deployer, writer),
    terms.map((param) => writer.assertView(names.of(param), [], params.get(param.name) ?? [], param.type)),
    [...marking.values()].map((cell) => writer.assertCell(cell)),
  ];
  return [
    ...(isEmptyCode(body) ? [] : [{ name: "deployment", readsOnly: true, body: [body] }]),
    ...firstOwnerTests(writer),
    ...sameTokenTests(writer),
  ];
}

/** It deploys once more, and so at another address, which a constructor that looks at its own might refuse. */
function firstOwnerTests({ file, contract: { net }, actors }: TestWriter): TestCase[] {
  const isAddressed = partsThroughViews(deploymentRoots(net)).some(({ kind }) => kind === "self");
  if (net.ownership === "off" || isAddressed) return [];
  const body = [
    `${file.cheats.call("expectAnyEmitter")};`,
    `emit ${file.base}.OwnershipTransferred(address(0), ${file.address(actors.deployer)});`,
    `${file.cheats.call("prank", file.address(actors.deployer))};`,
    list(`new ${file.harness.type}`, file.constructorArguments([...file.tokens.values()], file.params()), ";"),
  ];
  return [{ name: "deployment_announcesItsOwner", body: [body] }];
}

function sameTokenTests(writer: TestWriter): TestCase[] {
  const { file, contract } = writer;
  const tokens = [...file.tokens.values()];
  const pairs = tokens.flatMap((later, index) => tokens.slice(0, index).map((earlier) => ({ earlier, later })));
  return pairs.map(({ earlier, later }) => {
    const values = file.constructorArguments(
      tokens.map((token) => (token === later ? earlier : token)),
      file.params(),
    );
    return refusedDeployment(values, contract.names.error(SAME_TOKEN_ERROR), writer);
  });
}

/** For each `require` outside any `fn`, a deployment that it is the first to refuse. */
export function requirementTests(writer: TestWriter): (TestCase | Gap)[] {
  const { file, contract, actors } = writer;
  return contract.requirements.flatMap(({ refusal, error }): (TestCase | Gap)[] => {
    if (refusal.kind !== "guard") return [];
    const { span } = refusal.check;
    const params = paramsRefusedBy(contract.net, actors, refusal.check);
    if (!params)
      return [
        {
          subject: `deployment: ${showCheck(refusal)}`,
          reason: "The search found no params that this check is the first to refuse.",
          span,
        },
      ];
    return [
      {
        ...refusedDeployment(file.constructorArguments([...file.tokens.values()], file.params(params)), error, writer),
        origin: span,
      },
    ];
  });
}

function refusedDeployment(values: string[], error: string, { file, actors }: TestWriter): TestCase {
  const body = [
    "bytes4 selector;",
    `${file.cheats.call("prank", file.address(actors.deployer))};`,
    block(
      `try new ${file.harness.type}(${values.join(", ")}) {} catch (bytes memory answer)`,
      "selector = bytes4(answer);",
    ),
    file.cheats.assertEqual(`selector == ${file.base}.${error}.selector`, "true", BOOL),
  ];
  return { name: `deployment_revertsWith${error}`, body: [body] };
}

export function administrationTests(writer: TestWriter): TestCase[] {
  const { net } = writer.contract;
  return [...ownershipTests(writer), ...(hasEpoch(net) ? epochTests(writer) : []), ...roleTests(writer)];
}

const assertOwner = (owner: string, writer: TestWriter) => writer.assertView("contractOwner", [], owner, ADDRESS);

function refused(action: OwnerAction, wanted: string, writer: TestWriter): TestCase {
  const error = writer.contract.names.error(wanted);
  const caller = wanted === NOT_OWNER || wanted === NOT_PENDING_OWNER ? writer.actors.stranger : writer.actors.deployer;
  return {
    name: `${action.kind}_revertsWith${error}`,
    body: [[writer.expectError(error), writer.act(action, caller)]],
  };
}

function ownershipTests(writer: TestWriter): TestCase[] {
  const { deployer, stranger } = writer.actors;
  const { ownership } = writer.contract.net;
  if (ownership === "off") return [];
  const handsOver = (action: OwnerAction, to: string): TestCase[] => {
    const event = writer.expectEvent("OwnershipTransferred", [writer.address(deployer), writer.address(to)]);
    return [
      { name: action.kind, body: [[event, writer.act(action)], assertOwner(to, writer)] },
      refused(action, NOT_OWNER, writer),
    ];
  };
  return [
    ...(ownership === "twoStep"
      ? twoStepTests(writer)
      : handsOver({ kind: "transferOwnership", to: stranger }, stranger)),
    refused({ kind: "transferOwnership", to: ZERO_ADDRESS }, ZERO_ADDRESS_ERROR, writer),
    ...handsOver({ kind: "renounceOwnership" }, ZERO_ADDRESS),
  ];
}

function twoStepTests(writer: TestWriter): TestCase[] {
  const { deployer, stranger } = writer.actors;
  const proposal: OwnerAction = { kind: "transferOwnership", to: stranger };
  const acceptance: OwnerAction = { kind: "acceptOwnership", caller: stranger };
  const event = (name: string) => writer.expectEvent(name, [writer.address(deployer), writer.address(stranger)]);
  const stands = (owner: string, pending: string) => [
    assertOwner(owner, writer),
    writer.assertView("owner", [], owner, ADDRESS),
    writer.assertView("pendingOwner", [], pending, ADDRESS),
  ];
  return [
    {
      name: "transferOwnership",
      body: [[event("OwnershipTransferStarted"), writer.act(proposal)], stands(deployer, stranger)],
    },
    refused(proposal, NOT_OWNER, writer),
    {
      name: "acceptOwnership",
      body: [
        [writer.act(proposal), event("OwnershipTransferred"), writer.act(acceptance)],
        stands(stranger, ZERO_ADDRESS),
      ],
    },
    refused(acceptance, NOT_PENDING_OWNER, writer),
    {
      name: "renounceOwnership_clearsTheProposal",
      body: [[writer.act(proposal), writer.act({ kind: "renounceOwnership" })], stands(ZERO_ADDRESS, ZERO_ADDRESS)],
    },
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
