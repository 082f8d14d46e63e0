// The decision diagrams and the search, each against the interpreter alone.
import { expect, test } from "vitest";
import { Dice } from "../../../test/support/dice";
import { netOf } from "../../../test/support/nets";
import { philosophers } from "../../../test/support/philosophers";
import { randomCondition, randomFlowNet, randomWorkflow } from "../../../test/support/random-flows";
import { claimEnvironment, holds } from "../../net/constraints";
import { fire } from "../../net/fire";
import { DEPLOYER, initialState, readCell } from "../../net/state";
import { byStateEquation } from "../proof/equation";
import { behaviourOf, namesOf } from "../space/behaviour";
import { firstCutOff } from "../space/cut-off";
import { rulesOf } from "../space/rules";
import { soundnessOf } from "../space/soundness";
import { Survey } from "../space/survey";
import { workflowOf } from "../space/workflow";
import { surveyedBehaviour } from "../verdicts/surveyed";
import { orSpent } from "./forest";
import { Levels } from "./levels";
import { Saturation } from "./saturation";

/** `BTW_NETS=2000 npx vitest run symbolic` compares more nets. */
const NETS = Number(process.env.BTW_NETS ?? 200);

/** Every state with its edges and its distance. Nothing, if there are too many. */
function interpreted(net) {
  const keyOf = (state) => String(net.places.map((place) => readCell(state.marking, place, [])));
  const start = initialState(net, { deployer: DEPLOYER });
  const nodes = new Map([[keyOf(start), { state: start, depth: 0, edges: new Map(), sources: [] }]]);
  for (const node of nodes.values()) {
    if (nodes.size > 400) return undefined;
    for (const transition of net.transitions) {
      const { state } = fire(net, node.state, { transition, caller: DEPLOYER, arguments: new Map(), now: 0n });
      if (!state) continue;
      if (!nodes.has(keyOf(state)))
        nodes.set(keyOf(state), { state, depth: node.depth + 1, edges: new Map(), sources: [] });
      node.edges.set(transition.name, nodes.get(keyOf(state)));
      nodes.get(keyOf(state)).sources.push(node);
    }
  }
  return [...nodes.values()];
}

function cutOffFrom(nodes, isWanted) {
  const reaching = new Set(nodes.filter(isWanted));
  for (const { sources } of reaching) for (const source of sources) reaching.add(source);
  return nodes.filter((node) => !reaching.has(node));
}

const endOf = (nodes, way) => way.reduce((node, name) => node.edges.get(name), nodes[0]);

/** The way is a shortest one into the set, or there is none and the set is empty. */
function expectWayInto(set, nodes, way) {
  expect(way?.length).toBe(set[0]?.depth);
  if (way) expect(set.includes(endOf(nodes, way))).toBe(true);
}

function compareBehaviour(net, nodes, found) {
  const lost = (name) => cutOffFrom(nodes, ({ edges }) => edges.has(name));
  const names = net.transitions.map(({ name }) => name);
  const stops = nodes.filter(({ edges }) => edges.size === 0);
  expect(found).toMatchObject({
    states: BigInt(nodes.length),
    edges: BigInt(nodes.reduce((sum, { edges }) => sum + edges.size, 0)),
    deadlock: stops.length > 0,
    deadTransitions: names.filter((name) => lost(name).includes(nodes[0])),
    live: names.every((name) => lost(name).length === 0),
    bounds: net.places.map((place) => ({
      most: Math.max(...nodes.map(({ state }) => Number(readCell(state.marking, place, [])))),
    })),
  });
  for (const way of [found.toStuck, found.toProperEnd].filter(Boolean))
    expect(stops.includes(endOf(nodes, way))).toBe(true);
  for (const name of found.notLive?.transitions ?? [])
    expect(lost(name).includes(endOf(nodes, found.notLive.way))).toBe(true);
}

function compareQuestions(net, nodes, { reachable }, { space }) {
  const [{ condition }] = net.constraints;
  const { levels, all } = reachable;
  const isMet = ({ state }) => holds(condition, claimEnvironment(net, state, 0n));
  const wayTo = (set) => reachable.routeTo(set)?.way.map(({ transition }) => transition.name);
  const [met, lost] = [levels.where(all, condition), cutOffFrom(nodes, isMet)];
  expectWayInto(
    nodes.filter((node) => !isMet(node)),
    nodes,
    wayTo(levels.forest.difference(all, met)),
  );
  expectWayInto(lost, nodes, wayTo(reachable.cutOffFrom(met)));
  const state = firstCutOff(space, (counts) => holds(condition, { ...space.net.environmentAt(counts), exact: true }));
  expectWayInto(lost, nodes, state === undefined ? undefined : namesOf(space.wayTo(state)));
  return lost.length === 0 ? "always" : lost[0].depth > 0 ? "no return" : "never";
}

/** In any order of the places, saturation can tell how it reached a marking. */
function compareRetracing(net, nodes, dice) {
  const order = net.places
    .map((_, index) => [dice.below(100), index])
    .sort(([a], [b]) => a - b)
    .map(([, index]) => index);
  const levels = new Levels(rulesOf(net), order);
  const goal = dice.pick(nodes);
  const counts = Float64Array.from(net.places, (place) => Number(readCell(goal.state.marking, place, [])));
  expect(endOf(nodes, namesOf(new Saturation(levels).wayTo(levels.only(levels.net.initial), counts))) === goal).toBe(
    true,
  );
}

function compare(net, nodes, dice) {
  const rules = rulesOf(net);
  const [searched, drawn] = [new Survey(rules, []).begin({ limit: 500 }), new Survey(rules, []).goOn({ limit: 1 })];
  const [bySearch, byDiagrams] = [behaviourOf(net, searched.space, []), surveyedBehaviour(drawn)];
  for (const found of [bySearch, byDiagrams]) compareBehaviour(net, nodes, found);
  const { stuck, stuckStates, toStuck } = bySearch;
  expect([byDiagrams.methods.states, byDiagrams.stuck, byDiagrams.stuckStates, byDiagrams.toStuck?.length]).toEqual([
    "diagrams",
    stuck,
    stuckStates,
    toStuck?.length,
  ]);
  const { neverStops, dead } = byStateEquation(rules, rules.rules);
  expect(neverStops && bySearch.deadlock).toBe(false);
  expect(bySearch.deadTransitions).toEqual(expect.arrayContaining(namesOf(dead)));
  compareRetracing(net, nodes, dice);
  const kinds = [
    bySearch.live ? "live" : bySearch.deadlock ? "stops" : "not live",
    compareQuestions(net, nodes, drawn, searched),
  ];
  const workflow = workflowOf(net);
  if ("why" in workflow) return kinds;
  const [first, second] = [searched, drawn].map((survey) => soundnessOf(workflow, survey, { limit: 500 }));
  expect([second.sound, second.faults.map(({ fault }) => fault)]).toEqual([
    first.sound,
    first.faults.map(({ fault }) => fault),
  ]);
  return [...kinds, first.sound ? "sound" : "unsound"];
}

test("on random nets the diagrams, the search and the interpreter agree on every finding", () => {
  const kinds = new Set();
  for (let seed = 0, compared = 0; compared < NETS; seed++) {
    const dice = new Dice(seed);
    const { text, places } = (seed % 4 === 0 ? randomWorkflow : randomFlowNet)(dice);
    const whole = text.replace("{", `{ constraint asked: ${randomCondition(dice, places, 2)}\n`);
    const net = netOf(whole);
    const nodes = interpreted(net);
    if (!nodes || nodes.length < 3) continue;
    try {
      for (const kind of compare(net, nodes, dice)) kinds.add(kind);
    } catch (error) {
      throw new Error(`Seed ${seed}: ${error.message}\n\n${whole}`, { cause: error });
    }
    compared++;
  }
  expect([...kinds].sort()).toEqual(["always", "live", "never", "no return", "not live", "sound", "stops", "unsound"]);
}, 3_000_000);

test("forty philosophers have 3^40 states, and each takes one fork on the way to a deadlock", () => {
  const found = surveyedBehaviour(new Survey(rulesOf(netOf(philosophers(40))), []).goOn({ limit: 1_000 }));
  expect(found).toMatchObject({
    states: 3n ** 40n,
    stuckStates: 2n,
    live: false,
    isShortest: true,
    toStuck: { length: 40 },
  });
});

test("a stack that is too small is a limit like the others", () => {
  const descend = () => descend() + 1;
  expect(orSpent(descend)).toMatchObject({ what: "places" });
});
