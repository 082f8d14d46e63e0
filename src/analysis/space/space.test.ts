import { expect, test } from "vitest";
import { Dice } from "../../../test/support/dice";
import { address, netOf, schema } from "../../../test/support/nets";
import { randomPlainNet } from "../../../test/support/random-plain";
import { fire } from "../../net/fire";
import { initialState, readCell } from "../../net/state";
import { placeInvariants, transitionInvariants } from "../invariants";
import { behaviourOf } from "./behaviour";
import { rulesOf, whyNotPlain } from "./rules";
import { soundnessOf } from "./soundness";
import { Space } from "./space";
import { Survey } from "./survey";
import { workflowOf } from "./workflow";

const OWNER = address(1);

const explored = (net, limit = 100_000) => new Space(rulesOf(net)).explore(limit);

const behaviour = (net, limit) => behaviourOf(net, explored(net, limit), placeInvariants(net).invariants);

const fired = (net, state, transition) =>
  fire(net, state, { transition, caller: OWNER, arguments: new Map(), now: 0n }).state;

const countsIn = (net, state) => net.places.map((place) => Number(readCell(state.marking, place, [])));

const along = (net, way) =>
  way.reduce(
    (state, name) =>
      state &&
      fired(
        net,
        state,
        net.transitions.find((one) => one.name === name),
      ),
    initialState(net, { deployer: OWNER }),
  );

/** Every state with its edges, by the interpreter alone. Nothing, if there are more than `limit`. */
function plainSearch(net, limit) {
  const start = initialState(net, { deployer: OWNER });
  const states = new Map([[String(countsIn(net, start)), { state: start, edges: [] }]]);
  for (const { state, edges } of states.values()) {
    if (states.size > limit) return undefined;
    for (const transition of net.transitions) {
      const next = fired(net, state, transition);
      const key = next && String(countsIn(net, next));
      if (next && !states.has(key)) states.set(key, { state: next, edges: [] });
      if (next) edges.push({ name: transition.name, to: states.get(key) });
    }
  }
  return [...states.values()];
}

function firableFrom(node) {
  const reached = new Set([node]);
  for (const { edges } of reached) for (const { to } of edges) reached.add(to);
  return new Set([...reached].flatMap(({ edges }) => edges.map(({ name }) => name)));
}

const withGuard = (dice, text) =>
  dice.chance(70) ? text : text.replace("requires anyone {", `$& require(${/register (\S+)/.exec(text)[1]} - 1 != 1) `);

test("the packed search equals a plain one with the interpreter, and each pump can be repeated", () => {
  const kinds = { complete: 0, live: 0, pumps: 0 };
  for (let seed = 0; seed < 1500; seed++) {
    const dice = new Dice(seed);
    const text = withGuard(dice, randomPlainNet(dice));
    const net = netOf(text);
    const [found, states] = [behaviour(net, 400), plainSearch(net, 300)];
    for (const { prefix, cycle, places } of found.pumps) {
      const [once, often] = [1, 20].map((times) =>
        countsIn(net, along(net, [...prefix, ...Array(times).fill(cycle).flat()])),
      );
      expect(
        net.places.filter((_, index) => often[index] > once[index]).map(({ name }) => name),
        text,
      ).toEqual(places);
      kinds.pumps++;
    }
    if (!states) continue;
    const names = net.transitions.map(({ name }) => name);
    expect(found, text).toMatchObject({
      complete: true,
      bounded: true,
      states: BigInt(states.length),
      edges: BigInt(states.flatMap(({ edges }) => edges).length),
      deadlock: states.some(({ edges }) => edges.length === 0),
      deadTransitions: names.filter((name) => !firableFrom(states[0]).has(name)),
      live: states.every((state) => firableFrom(state).size === names.length),
      bounds: net.places.map((_, index) => ({
        most: Math.max(...states.map(({ state }) => countsIn(net, state)[index])),
      })),
    });
    expect(explored(net, 400).deadlocks, text).toBe(states.filter(({ edges }) => edges.length === 0).length);
    for (const { terms, total } of placeInvariants(net).invariants) {
      const sumIn = ({ state }) =>
        terms.reduce((sum, { name, weight }) => sum + weight * (state.marking.get(name)?.value ?? 0n), 0n);
      expect(new Set(states.map(sumIn)), text).toEqual(new Set([total]));
    }
    kinds.complete++;
    kinds.live += Number(found.live);
  }
  expect(Math.min(...Object.values(kinds))).toBeGreaterThan(5);
});

/** `A B > t > C` is a transition t from A and B to C. */
function netWith(tokens, ...transitions) {
  const parts = transitions.map((text) => text.split(">").map((names) => names.trim().split(" ").filter(Boolean)));
  const places = new Set(parts.flatMap(([inputs, , outputs]) => [...inputs, ...outputs]));
  const fns = parts.map(
    ([inputs, [name], outputs]) =>
      `fn(${name}) { ${[...inputs.map((place) => `${place} -|1|> ${name}`), ...outputs.map((place) => `${name} -|1|> ${place}`)].join("  ")} }`,
  );
  return netOf(
    schema(
      [...[...places].map((place) => `register ${place} uint256`), `initial_state { ${tokens} }`, ...fns].join("\n"),
    ),
  );
}

test("counts past 32 bits, and counts that outgrow their packing, stay exact", () => {
  const net = netWith("A: 5000, H: 1099511627776", "A H > t > B B B", "B B B > u > A H");
  expect(behaviour(net)).toMatchObject({
    states: 5001n,
    edges: 10_000n,
    live: true,
    bounds: [{ most: 5000 }, { most: 2 ** 40 }, { most: 15_000 }],
  });
});

test("what a stopped search has not decided is null", () => {
  expect(behaviour(netWith("A: 50", "A > t > B", "B B > u > A A", "A A > v > C"), 3)).toMatchObject({
    complete: false,
    states: null,
    deadlock: null,
    live: null,
    bounded: true,
  });
});

test("a net can be live without ever returning to its start", () => {
  expect(behaviour(netWith("B: 2", "A B > t > A A", "B > u > A", "A A > v > A B"))).toMatchObject({
    live: true,
    deadlock: false,
  });
});

test("finds the firings that pump", () => {
  expect(behaviour(netWith("A: 1", "A > t > B", "B > u > C", "C > v > B D"))).toMatchObject({
    bounded: false,
    pumps: [{ prefix: ["t"], cycle: ["u", "v"], places: ["D"] }],
  });
});

test("finds the cycles", () => {
  expect(transitionInvariants(netWith("A: 2", "A > t > B", "B B > u > A A", "A > v > C")).invariants).toEqual([
    {
      terms: [
        { name: "t", weight: 2n },
        { name: "u", weight: 1n },
      ],
    },
  ]);
});

test.each([
  ["a split and its join", ["I > s > A B", "A B > j > O"], []],
  [
    "a choice joined as if it were a split",
    ["I > a > A", "I > b > B", "A B > j > O"],
    ["never reaches O", "No run of it fires j"],
  ],
  ["a split joined as if it were a choice", ["I > s > A B", "A > a > O", "B > b > O"], ["left over"]],
  [
    "a loop with no way out",
    ["I > a > A", "I > b > O", "A > c > B", "B > d > A", "A B > e > O"],
    ["never reaches O", "No run of it fires e"],
  ],
])("judges a workflow with %s", (_, transitions, faults) => {
  for (const tokens of ["I: 1", ""]) {
    const net = netWith(tokens, ...transitions);
    expect(
      soundnessOf(workflowOf(net), new Survey(rulesOf(net), []).begin({ limit: 1000 }), { limit: 1000 }),
    ).toMatchObject({
      sound: faults.length === 0,
      faults: faults.map((words) => ({ fault: expect.stringContaining(words) })),
    });
  }
});

test.each([
  ["register M map[address]uint256", "M holds data"],
  ["register A uint256  fn(t) { var n amount  t -|n|> A }", "t has a weight that is no plain number"],
  ["register A uint256  fn(t) { require(now > 5)  t -|1|> A }", "t depends on"],
])("%s is no plain net", (body, why) => expect(whyNotPlain(netOf(schema(body)))).toContain(why));
