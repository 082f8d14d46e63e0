import { describe, expect, test } from "vitest";
import { exported, LOLA_NET, opened, PETRINAUT_NET, TINA_NET } from "../../test/support/formats";
import { schema } from "../../test/support/nets";

const arcsIn = (text) => text.match(/\S+ -\|.*\|> \S+/g);
const tokensIn = (text) => text.match(/(?<=^ {4})\w+: \d+$/gm);
const droppedIn = (text) => text.match(/(?<=Not imported: ).*/g);

test.each([
  ['<net id="Net-One"/>', "tea-room.xml", "TeaRoom"],
  ['<net id="noID"/>', "tea room.v2.pnml", "TeaRoomV2"],
  ['<net id="net1"><name><text>Petri net</text></name></net>', "2nd.pnml", "_2nd"],
  ['<net id="imported_1700000000.25"/>', "tea.pnml", "Tea"],
  ['<net id="Loan"/>', "tea.pnml", "Loan"],
  ['<net id="Net-One"/>', "", "NetOne"],
  [exported("schema Net {}", "pnml").file, "tea.pnml", "Net"],
  ['{"places": {}}', "tea.jsonld", "Tea"],
  ['{"places": [], "transitions": []}', "tea.json", "Tea"],
  ['{"name": "net", "places": [], "transitions": []}', "tea.json", "Net"],
  ['{"states": []}', "tea.schema.json", "Tea"],
  ["pl p", "tea.net", "Tea"],
])("a net is named after its file unless it has a name (%#)", (file, fileName, name) =>
  expect(/schema (\S+)/.exec(opened(file, fileName).text)[1]).toBe(name),
);

test("an empty id is an id", () => {
  const { text } = opened('<pnml><net><place id=""/><transition id="t"/><arc source="t" target=""/></net></pnml>');
  expect(arcsIn(text)).toEqual(["t -|1|> unnamed"]);
});

test("Renew's [] is a token", () => {
  const label = (name, text) => `<${name}><text>${text}</text></${name}>`;
  const { text } = opened(
    `<pnml><net><place id="p">${label("initialMarking", "[];[]")}${label("initialMarking", "[]")}</place>` +
      `<transition id="t"/><arc source="p" target="t">${label("inscription", "[]")}</arc></net></pnml>`,
  );
  expect([tokensIn(text), arcsIn(text)]).toEqual([["p: 3"], ["p -|1|> t"]]);
});

test("Tina's net is the sum of its declarations", () => {
  const { text, said } = opened(TINA_NET);
  expect(text).toMatch(/^# Open\n# late\nschema TeaRoom/);
  expect(tokensIn(text)).toEqual(["hot_water: 2000", "staff: 1"]);
  expect(arcsIn(text)).toEqual([
    "hot_water -|2|> brew",
    "staff -|read 1|> brew",
    "pot -|inhibit 3|> brew",
    "brew -|1|> pot",
    "pot -|1|> pour",
    "pour -|4|> cups",
  ]);
  expect(droppedIn(text)).toEqual(["priority brew > pour", "time interval ]2,w[", "stopwatch arc staff!1"]);
  expect(text).toContain('# @label hot_water "hot water"\n# @label brew "make {tea}"\n# @mark brew timed');
  expect(said).toHaveLength(3);
});

test("LoLA's net opens behind a comment in braces, and SAFE is no capacity", () => {
  const { text } = opened(LOLA_NET);
  expect(tokensIn(text)).toEqual(["water: 5", "staff: 1"]);
  expect(arcsIn(text)).toEqual(["water -|2|> brew", "staff -|1|> brew", "brew -|1|> pot", "brew -|1|> staff"]);
  expect(droppedIn(text)).toEqual(["promise SAFE 1", "weak fairness"]);
  expect(text).not.toContain("capacity");
});

test("Petrinaut's net has its arcs, its subnets and the tokens of its first scenario", () => {
  const { text } = opened(PETRINAUT_NET);
  expect(tokensIn(text)).toEqual(["Water: 6", "Pot: 2"]);
  expect(arcsIn(text)).toEqual([
    "Sink -|1|> Wash",
    "Water -|2|> Brew",
    "Pot -|inhibit 3|> Brew",
    "Brew -|1|> Pot",
    "Pot -|read 1|> Pour",
    "Pour -|1|> Sink",
  ]);
  expect(droppedIn(text)).toEqual(["token type Tea", "rate return 0.5;", "guard return input.Pot[0].heat > 60;"]);
  expect(text).toMatch(/Pot uint256 capacity 4[^]*@mark Brew timed\n# @group "Kitchen" Sink Wash/);
});

const model = (parts) => JSON.stringify({ places: [{ id: "p" }], transitions: [{ id: "t" }], ...parts });

test.each([
  ["tr t p q\npl p", 'error 2: This Tina net cannot be read. Expected "->", not "pl".'],
  ["net n\ntr t p*x -> q", 'error 2: This Tina net cannot be read. Expected a whole number, not "x".'],
  ["tr t p -> q?1", 'not "?"'],
  ["PLACE pot;\nMARKING pots;", "error 2: This LoLA net cannot be read. pots is not a place. Did you mean pot?"],
  ["PLACE p; MARKING ; TRANSITION t CONSUME p", "not the end of the file"],
  ["SORT s = [1,3];\nPLACE p: s;", "high-level net"],
  [
    PETRINAUT_NET.replace('"placeId":"w"', '"placeId":"x"'),
    "transitions[0].inputArcs[0] names x, which is not a place",
  ],
  [
    model({ transitions: [{ id: "t", needs: { p: 1 } }] }),
    "only resembles a JSON model, which has no transitions[0].needs",
  ],
  [model({ wires: [["p", "t"]] }), "has no wires"],
  [model({ places: [{ id: "p", tokens: 2 }], arcs: [{ from: "p", to: "t" }] }), "has no places[0].tokens"],
  [model({ arcs: [{ from: "p", to: "t", inhibitor: true }] }), "has no arcs[0].inhibitor"],
  [
    '{"places": {"p": {}}, "transitions": {"t": {"delta": [-1]}}}',
    "only resembles pflow, which has no transitions.t.delta",
  ],
  ['{"states": [{"id": "a"}], "transitions": [{"from": "a", "to": "a"}]}', "This JSON is not a net"],
])("a file is refused (%#)", (file, error) =>
  expect(opened(file)).toEqual({ said: expect.arrayContaining([expect.stringContaining(error)]) }),
);

test.each([
  ["BPMN", '<b:definitions xmlns:b="http://www.omg.org/spec/BPMN/20100524/MODEL"/>'],
  ["CPN Tools", '<!DOCTYPE workspaceElements PUBLIC "-//CPN//DTD CPNXML 1.0//EN" "cpn.dtd"><workspaceElements/>'],
  ["GreatSPN", '<project name="p"><gspn name="n"/></project>'],
  ["GreatSPN", "|0|\n|\nf 0 1 0 1 0 0 0"],
  ["Snoopy", '<Snoopy version="2"/>'],
  ["Woflan", 'place "start" init 1;\ntrans "go" in "start";'],
  ["Tina", "p 50.0 50.0 p0 1 n\nh tea"],
])("%s is named, with the way to PNML", (name, file) =>
  expect(opened(file).said).toEqual([expect.stringMatching(`${name}.*To get PNML`)]),
);

describe("our PNML", () => {
  const netWith = (arcs) => schema(`register P uint256  fn(t) { ${arcs} }`);
  const plainArcs = (file) => arcsIn(opened(file.replace(/<toolspecific.*/g, "")).text);

  test.each([
    [["P -|read 2|> t"], ["P -|2|> t", "t -|2|> P"]],
    [
      ["P -|read 3|> t", "P -|1|> t", "t -|5|> P"],
      ["P -|3|> t", "t -|7|> P"],
    ],
    [["P -|read 1|> t", "P -|2|> t"], ["P -|2|> t"]],
    [
      ["P -|read 2|> t", "t -|set 0|> P"],
      ["P -|2|> t", "t -|set 0|> P"],
    ],
    [
      ["P -|1|> t", "t -|1|> P"],
      ["P -|1|> t", "t -|1|> P"],
    ],
  ])("has %j as %j for others, and as it was for us", (arcs, forOthers) => {
    const { file } = exported(netWith(arcs.join("  ")), "pnml");
    expect([plainArcs(file), arcsIn(opened(file).text)]).toEqual([forOthers, arcs]);
  });

  test("is read as it stands once another tool has changed half of a pair", () => {
    const { file } = exported(netWith("P -|read 2|> t"), "pnml");
    expect(arcsIn(opened(file.replace("<text>2<", "<text>3<")).text)).toEqual(["P -|3|> t", "t -|2|> P"]);
  });

  test("marks special arcs for pm4py and TAPAAL, and says what each gets wrong", () => {
    const { file, said } = exported(netWith("P -|inhibit 2|> t  t -|set 0|> P"), "pnml");
    expect(file).toMatch(/type="inhibitor">[^]*<arctype><text>inhibitor<[^]*<arctype><text>reset</);
    expect(said.join()).toMatch(/pm4py passes over the weight.*TAPAAL takes each for an input/);
  });

  test.each(["pnml", "pflow"])("names an arc of weight 0, as %s", (format) =>
    expect(exported(netWith("t -|0|> P"), format).said).toEqual([expect.stringContaining("weight 0 between P and t")]),
  );
});

describe("our JSON model", () => {
  const text = schema(
    "register C uint256  register M map[address]uint256  register S string  " +
      'fn(t) { var n uint256  M[caller] -|read n|> t  t -|set 0|> C  t -|set "a"|> S }',
  );

  test("has no arc that means something else, and says what is missing", () => {
    const { file, said } = exported(text, "json");
    const { arcs, transitions } = JSON.parse(file);
    expect([arcs, transitions[0].guard]).toEqual([[{ from: "t", to: "s", value: '"a"' }], "m[caller] >= n"]);
    expect(said).toEqual([
      expect.stringContaining("Only x-btw holds the type map[address]uint256 of M"),
      expect.stringContaining("Only x-btw holds the arc between t and C that overwrites a number"),
    ]);
    expect(opened(file)).toEqual({ text, said: [] });
  });

  test("of the first release, which has every arc, still agrees with its extension", () => {
    const source = schema("register C uint256  fn(t) { t -|set 0|> C }");
    const file = {
      name: "s",
      places: [{ id: "c" }],
      transitions: [{ id: "t" }],
      arcs: [{ from: "t", to: "c" }],
    };
    expect(opened(JSON.stringify({ ...file, "x-btw": { format: 1, source: [source] } }))).toEqual({
      text: source,
      said: [],
    });
  });

  test("gives back a test of data that came as an arc", () => {
    const arcs = [{ from: "p", to: "t", type: "inhibitor", weight: 2 }];
    const { text: imported } = opened(model({ places: [{ id: "p", kind: "data", type: "int64" }], arcs }));
    expect(JSON.parse(exported(imported, "json").file).arcs).toEqual(arcs);
  });

  test("for petri-pilot has a list of bindings and whole positions, and opens again", () => {
    const drawnText = `${text}\n# @layout t 10.6 20`;
    const { file } = exported(drawnText, "petri-pilot");
    expect(JSON.parse(file).transitions[0]).toMatchObject({ bindings: [{ name: "n", type: "int64" }], x: 11, y: 20 });
    expect(opened(file)).toEqual({ text: drawnText, said: [] });
  });
});
