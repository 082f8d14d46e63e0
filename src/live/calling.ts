// A call of a deployed contract. The interpreter proposes it and explains a refusal, but the chain has the last word.
import { toHex } from "viem";
import { Describer } from "../analysis/runs/describe";
import { stepOf } from "../analysis/runs/run";
import { firstChoice } from "../analysis/search/choices";
import { firesAtAll, type Goal } from "../analysis/search/goals";
import { Solver } from "../analysis/search/solver";
import { type Trial, tryOut, type World } from "../analysis/search/world";
import { callData } from "../net/abi";
import { SENT } from "../net/expression";
import { isAnswerKey } from "../net/fire";
import { givenTo, type Transition } from "../net/net";
import type { Refusal } from "../net/refusal";
import { showCheck } from "../net/show";
import { ADDRESS, emptyValue, integerOf, partAt, typeName, UINT256, type Value } from "../net/types";
import { errorFor } from "../solidity/contract/contract";
import { etherIn } from "../solidity/suite/writer";
import { namer } from "../toolchain/evm/abi";
import type { Built } from "./built";
import { type Offer, priced } from "./deploying";
import type { Mirror } from "./mirror";
import { exactly, type Network } from "./networks";
import { addressIn, type ChainNode, type Fault, type Request } from "./node";
import { actorsWith, type Input, readInputs } from "./values";

/** What a call is made from. */
export interface Site {
  built: Built;
  node: ChainNode;
  network: Network;
  mirror: Mirror;
  world: World;
  account: string;
}

export interface CallOffer extends Offer {
  /** What it would do, in words. */
  effects: string[];
  /** The ether that it sends, if any. */
  pays?: string;
  /** If this is set, `request` is not the call, but the approval that the call needs first. */
  approval?: string;
}

/** Which tokens of a collection the contract owns is not fetched. */
const refusalsOf = ({ result }: Trial) =>
  result.fired
    ? []
    : result.refusals.filter((refusal) => refusal.kind !== "unfunded" || refusal.check.place.money !== "erc721");

function trialOf({ built, world, account }: Site, transition: Transition, given: ReadonlyMap<string, Value>): Trial {
  const own = new Map([...given].filter(([name]) => !isAnswerKey(name)));
  return tryOut(
    built.contract.net,
    world,
    transition,
    { caller: account, arguments: own, now: world.now, epoch: world.state.epoch, roles: [] },
    false,
  );
}

/** The nearest to a call that this account can make now. */
export function likeliestCall(site: Site, transition: Transition): { trial: Trial; canFire: boolean } {
  const { built, world, account } = site;
  const actors = actorsWith(account);
  const goal: Goal = (tried) => {
    const isMine =
      tried.call.caller === account &&
      tried.call.now === world.now &&
      tried.preparation.length + tried.gifts.length === 0;
    return isMine ? firesAtAll(tried) : { missing: Infinity, flaws: 0 };
  };
  const first = { ...firstChoice(world, transition, actors), roles: [], signing: undefined };
  const trial = trialOf(
    site,
    transition,
    new Solver(built.contract.net, undefined, actors).approach(world, transition, goal, first).trial.call.arguments,
  );
  return { trial, canFire: refusalsOf(trial).length === 0 };
}

/** Nothing is filled in, so that no value is sent that nobody chose. */
export async function inputsOfCall(site: Site, transition: Transition): Promise<Input[]> {
  const { trial, canFire } = await site.mirror.complete(() => likeliestCall(site, transition));
  const describer = describerAt(site);
  return givenTo(transition).map(({ name, type, description }) => ({
    name: name === SENT ? "ether sent, in wei" : name,
    type: typeName(type),
    description,
    example:
      canFire && type.kind !== "string"
        ? describer.value(trial.call.arguments.get(name) ?? emptyValue(type), type)
        : undefined,
  }));
}

export const describerAt = ({ built, account }: Pick<Site, "built" | "account">) =>
  new Describer({ net: built.contract.net, actors: actorsWith(account) });

export async function reviewCall(site: Site, transition: Transition, texts: string[]): Promise<CallOffer> {
  const { built, node, network, mirror, world, account } = site;
  const parameters = givenTo(transition);
  const { values, faults } = readInputs(
    texts,
    parameters.map(({ type }) => type),
    account,
  );
  if (faults.size > 0) return { faults, refusals: [], effects: [] };
  const given = new Map(parameters.map(({ name }, index) => [name, partAt(values, [index])]));
  const trial = await mirror.complete(() => trialOf(site, transition, given));
  const approval = refusalsOf(trial).length === 0 ? await approvalFor(site, trial) : undefined;
  if (approval)
    return {
      faults,
      effects: [],
      approval: approval.text,
      ...(await priced(node, network, approval.request, ({ message }) => [
        `The token refuses the approval: ${message}`,
      ])),
    };
  const value = transition.sent ? integerOf(given.get(SENT)) : etherIn(trial.transfers);
  const operands = transition.parameters.map(({ type }, index) => ({ type, value: partAt(values, [index]) }));
  const request = {
    from: account,
    to: world.state.self,
    data: callData(built.contract.names.of(transition), operands),
    value: toHex(value),
  };
  const offer = await priced(node, network, request, (fault) => explained(site, trial, fault));
  const { changes } = describerAt(site).step({ step: stepOf(trial), gifts: [], trial, before: world, after: world });
  return {
    faults,
    ...offer,
    effects: offer.request ? changes : [],
    pays: value > 0n ? exactly(value, network) : undefined,
  };
}

function explained(site: Site, trial: Trial, { data, message }: Fault): string[] {
  const { built } = site;
  const { contract, artifact } = built;
  const [error, refusals] = [data && namer(artifact.abi)(data), refusalsOf(trial)];
  const at = ({ check }: Refusal) => (check ? `Line ${built.lineOf(check.span)}: ` : "");
  const isForeseen = (refusal: Refusal) =>
    [error, undefined].includes(errorFor(contract, trial.call.transition, refusal)) || !error;
  if (refusals[0] && isForeseen(refusals[0]))
    return refusals.map(
      (refusal) =>
        at(refusal) +
        describerAt(site)
          .refusals({ ...trial, result: { fired: false, refusal, refusals: [refusal], transfers: [] } })
          .join(" "),
    );
  const check = contract.checks.get(trial.call.transition)?.find((one) => one.error === error)?.refusal;
  if (check) return [`${at(check)}It needs ${showCheck(check)}.`];
  return [
    error
      ? `Line ${built.lineOf(trial.call.transition.span)}: The contract reverts with ${error}.`
      : `The chain would refuse it: ${message}`,
  ];
}

/** For just what the call takes, and never more. */
async function approvalFor(
  { mirror, world, account }: Site,
  { transfers }: Trial,
): Promise<{ text: string; request: Request } | undefined> {
  const [self, me] = [
    { type: ADDRESS, value: world.state.self },
    { type: ADDRESS, value: account },
  ];
  const pulls = transfers.filter(({ arc }) => arc.kind === "input" && arc.place.money !== "ether");
  for (const {
    arc: { place },
    id,
  } of pulls) {
    const token = await mirror.addressOf(place);
    const amount = {
      type: UINT256,
      value: id ?? pulls.reduce((sum, pull) => sum + (pull.arc.place === place ? pull.amount : 0n), 0n),
    };
    const isApproved =
      id === undefined
        ? (await mirror.ask(token, "allowance", me, self)) >= amount.value
        : (await mirror.ask(token, "isApprovedForAll", me, self)) === 1n ||
          addressIn(await mirror.ask(token, "getApproved", amount)) === self.value;
    const text = `The call takes ${id === undefined ? "" : "the token "}${amount.value} of ${place.name} from you. Allow the contract that first.`;
    if (!isApproved) return { text, request: { from: account, to: token, data: callData("approve", [self, amount]) } };
  }
  return undefined;
}
