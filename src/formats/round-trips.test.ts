import { expect, test } from "vitest";
import { Dice } from "../../test/support/dice";
import { example, EXAMPLE_NAMES, ORDER_MODEL } from "../../test/support/examples";
import { exported, opened } from "../../test/support/formats";
import { address, netOf, schema } from "../../test/support/nets";
import { randomNet } from "../../test/support/random-net";
import { randomPlainNet } from "../../test/support/random-plain";
import { fire } from "../net/fire";
import { initialState } from "../net/state";
import { generateContract } from "../solidity/contract/contract";

/** The markings along a seeded run, which two nets share only if they behave alike. */
function run(text) {
  const [net, dice] = [netOf(text), new Dice(7)];
  let state = initialState(net, address(1));
  return Array.from({ length: 60 }, () => {
    const result = fire(net, state, {
      transition: dice.pick(net.transitions),
      caller: address(2),
      arguments: new Map(),
      now: 0n,
    });
    state = result.state ?? state;
    return [result.fired, ...[...state.marking].map(([name, { value }]) => `${name}=${value}`).sort()].join();
  });
}

const layoutOf = (text) => text.match(/# @layout .*/g);

test.each(["json", "pnml", "pflow", "schema"])("plain nets behave the same after a trip through %s", (format) => {
  for (let seed = 1; seed <= 150; seed++) {
    const text = randomPlainNet(new Dice(seed), { sets: format !== "pflow" });
    const back = opened(exported(text, format).file);
    expect([back.said, back.text && run(back.text)], text).toEqual([[], run(text)]);
    if (format !== "schema") expect(layoutOf(back.text)).toEqual(layoutOf(text));
  }
});

test("any net gives the same contract after a trip through the JSON model", () => {
  const texts = [...EXAMPLE_NAMES.map(example), ...Array.from({ length: 80 }, (_, seed) => randomNet(new Dice(seed)))];
  const contract = (text) => generateContract(netOf(text)).source.text;
  for (const text of texts) {
    const { file } = exported(text, "json");
    expect(contract(opened(file).text)).toBe(contract(text));
    const { name, places, transitions, roles = [] } = JSON.parse(file);
    expect(name).toMatch(/^[a-z][a-z\d-]*$/);
    expect([...places, ...transitions, ...roles].filter(({ id }) => !/^[a-z][a-z\d_]*$/.test(id))).toEqual([]);
  }
});

test("the order model comes back whole, with no extension", () => {
  const { text, said } = opened(ORDER_MODEL);
  const { access, ...back } = JSON.parse(exported(text, "json").file);
  expect([said, back]).toEqual([[], { ...JSON.parse(ORDER_MODEL), access: undefined }]);
  expect(access.map((rule) => `${rule.transition} ${rule.roles}`)).toEqual([
    "place customer",
    "approve clerk",
    "decline clerk",
    "deliver courier",
  ]);
});

test("a model that goes beyond the reference comes back whole", () => {
  const model = {
    name: "Odd Model",
    colour: { ["__proto__"]: 1, "in-review": "stays" },
    places: [
      { id: "in-review", initial: 2, capacity: 5, x: 1.5, y: -2, resource: true, description: " padded " },
      { id: "name", kind: "data", type: "string", initial_value: 'a "b"\n' },
      { id: "when", kind: "data", type: "time.Time" },
      { id: "owed", kind: "data", type: "map[string]map[string]int64", initial_value: { a: { b: -1 } } },
      { id: "price", kind: "data", type: "float64", initial_value: 0.0000001 },
    ],
    transitions: [
      {
        id: "mint",
        guard: "name != '' && tokens('in-review') < 4",
        bindings: [
          { name: "name", type: "string" },
          { name: "caller", type: "string" },
        ],
        rate: 2,
      },
      { id: "2nd", guard: "len(name) > 1" },
    ],
    arcs: [
      { from: "mint", to: "name", value: "name" },
      { from: "mint", to: "owed", keys: ["caller", "name"], value: "amount", note: "kept" },
      { from: "in-review", to: "mint", type: "inhibitor", weight: 3 },
      { from: "2nd", to: "in-review", type: "read" },
    ],
    constraints: [
      { id: "a b", expr: "price >= 0.0" },
      { id: "bad", expr: "nope > 1" },
    ],
    roles: [{ id: "owner", name: "Owner" }],
    access: [{ transition: "2nd", roles: ["owner"], guard: "user.team == 'a'" }],
    views: [{ id: "v", actions: ["2nd"] }],
  };
  const { text, said } = opened(JSON.stringify(model));
  expect(said.map((line) => /type time.Time|guard len\(name\)|constraint nope/.test(line))).toEqual([true, true, true]);
  expect(text).toContain("fn(mint) requires anyone {");
  expect(text).toMatch(
    /fn\(_2nd\) requires owner_2 {\n {4}# Not imported: guard len\(name\) > 1\n {4}require\(false\)/,
  );
  expect(JSON.parse(exported(text, "json").file)).toMatchObject(JSON.parse(JSON.stringify(model)));
});

test("a change to an exported model wins over its extension, and is reported", () => {
  const model = JSON.parse(exported(example("counter"), "json").file);
  model.places[0].initial_value = 9;
  const { text, said } = opened(JSON.stringify(model));
  expect(said[0]).toContain("x-btw no longer agrees with places");
  expect(text).toMatch(/count: 9[^]*#\| schema Counter/);
});

test("an export says what the format cannot hold", () => {
  const text = schema("register M map[address]uint8  fn(t) requires owner { require(now > 1)  M[caller] -|now|> t }");
  expect(exported(text, "pnml").said.map((message) => /cannot hold (\w+ \w+)/.exec(message)[1])).toEqual([
    "the data",
    "that t",
    "the guard",
    "the weight",
  ]);
});
