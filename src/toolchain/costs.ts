// What a net costs, measured on the embedded EVM. All figures are whole transactions, in gas.
import { type Step, stepsTo } from "../analysis/runs/run";
import { Explorer } from "../analysis/search/explorer";
import { Solver } from "../analysis/search/solver";
import { contractExpressions, type Net, type Transition } from "../net/net";
import { runOnChain } from "./replay";
import type { Solc } from "./solc";

export interface Costs {
  deployment: number;
  /** Of the first firing that a short search found. A transition that it did not reach is missing. */
  transitions: Map<string, number>;
}

/** What a setting adds to the deployment, and to the mean firing. */
export interface Surcharge {
  deployment: number;
  firing?: number;
}

/** The contract has no ownership to compare if the net needs an owner. */
export type Surcharges = { sequencing: Surcharge; ownership?: Surcharge };

const MOST_TRIALS = 20_000;

const knownRuns = new WeakMap<Net, Step[][]>();
const knownCosts = new WeakMap<Net, Promise<Costs>>();

/** A run to each transition, the longest first. */
function runsOf(net: Net): Step[][] {
  const search = () => {
    const runs = new Map<Transition | undefined, Step[]>();
    for (const world of new Explorer(new Solver(net), MOST_TRIALS).worlds()) {
      const transition = world.arrival?.prepared.call.transition;
      if (transition && !runs.has(transition)) runs.set(transition, stepsTo(world));
      if (runs.size === net.transitions.length) break;
    }
    return [...runs.values()].reverse();
  };
  const runs = knownRuns.get(net) ?? search();
  knownRuns.set(net, runs);
  return runs;
}

async function measure(solc: Solc, net: Net, runs: Step[][]): Promise<Costs> {
  const transitions = new Map<string, number>();
  for (const steps of runs) {
    if (transitions.has(steps.at(-1)?.firing?.transition ?? "")) continue;
    for (const [index, { gas, fault }] of (await runOnChain(solc, net, steps)).outcomes.entries()) {
      const name = steps[index]?.firing?.transition;
      if (name && gas && !fault && !transitions.has(name)) transitions.set(name, gas);
    }
  }
  return { deployment: (await runOnChain(solc, net, [])).deployment, transitions };
}

export function costsOf(solc: Solc, net: Net): Promise<Costs> {
  const costs = knownCosts.get(net) ?? measure(solc, net, runsOf(net));
  knownCosts.set(net, costs);
  return costs;
}

/** The same runs on the contract with the setting the other way. */
export async function surchargesOf(solc: Solc, net: Net): Promise<Surcharges> {
  const own = await costsOf(solc, net);
  const compared = async (isOn: boolean, change: Partial<Net>): Promise<Surcharge> => {
    const other = await measure(solc, { ...net, ...change }, runsOf(net));
    const [dearer, cheaper] = isOn ? [own, other] : [other, own];
    const rises = [...dearer.transitions].flatMap(([name, gas]) =>
      cheaper.transitions.has(name) ? gas - (cheaper.transitions.get(name) ?? 0) : [],
    );
    const firing = rises.length > 0 ? Math.round(rises.reduce((sum, rise) => sum + rise) / rises.length) : undefined;
    return { deployment: dearer.deployment - cheaper.deployment, firing };
  };
  const isOwned = net.ownership !== "off";
  return {
    sequencing: await compared(net.sequencing, { sequencing: !net.sequencing }),
    ownership: needsOwner(net) ? undefined : await compared(isOwned, { ownership: isOwned ? "off" : "on" }),
  };
}

const needsOwner = (net: Net) =>
  net.roles.length > 0 ||
  net.transitions.some(({ access }) => access.some(({ anyOf }) => anyOf.some(({ kind }) => kind === "owner"))) ||
  contractExpressions(net).some(({ kind }) => kind === "owner" || kind === "epoch");
