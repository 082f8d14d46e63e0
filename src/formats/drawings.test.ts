import { describe, expect, test } from "vitest";
import { exported, opened } from "../../test/support/formats";
import { schema } from "../../test/support/nets";

const pnml = (body) => `<pnml>\n<net id="n">\n${body}\n</net></pnml>`;
const at = (...points) => `<graphics>${points.map(([x, y]) => `<position x="${x}" y="${y}"/>`).join("")}</graphics>`;
const named = (text, offset = "") =>
  `<name><text>${text}</text>${offset && `<graphics><offset ${offset}/></graphics>`}</name>`;
const place = (id, x, y, more = "") => `<place id="${id}">${at([x, y])}${more}</place>`;
const transition = (id, x, y, more = "") => `<transition id="${id}">${at([x, y])}${more}</transition>`;
const arc = (source, target, more = "") => `<arc source="${source}" target="${target}">${more}</arc>`;
const PT = place("p", 100, 100) + transition("t", 300, 100);
const WOPED = '<toolspecific tool="WoPeD"/>';

const drawn = (text) => text.match(/(?<=^# @)(?!layout).*/gm) ?? [];
const layout = (text) => text.match(/(?<=^# @layout ).*/gm);

describe("what comes in from PNML", () => {
  test.each([
    ["bend points", PT + arc("t", "p", at([300, 20], [100, 20])), ["bend t p 300 20 100 20"]],
    ["no bend for an arc's own ends", PT + arc("p", "t", at([100, 100], [300, 100])), []],
    ["the bends of a second arc", PT + arc("p", "t") + arc("p", "t", at([200, 0])), ["bend p t 2: 200 0"]],
    [
      "the bends of an arc that turns round",
      PT + arc("p", "t", `${at([100, 20], [300, 20])}<type value="reset"/>`),
      ["bend t p 300 20 100 20"],
    ],
    [
      "PIPE's path, without its ends and measured from the corner",
      PT + arc("p", "t", '<arcpath x="111" y="97"/><arcpath x="111" y="33"/><arcpath x="306" y="112"/>'),
      ["bend p t 100 20"],
    ],
    [
      "TAPAAL's path and note",
      '<labels positionX="13" positionY="213" width="100" height="20">Mind the gap</labels>' +
        '<place id="p" positionX="100" positionY="100"/><transition id="t" positionX="300" positionY="100"/>' +
        arc("p", "t", [115, 213, 315].map((x) => `<arcpath xCoord="${x}" yCoord="43"/>`).join("")),
      ["bend p t 200 30", 'note 50 210 "Mind the gap"'],
    ],
    ["WoPeD's bends", PT + WOPED + arc("p", "t", at([220, 40])), ["bend p t 200 20"]],
    ["a label", place("p", 0, 0, named("in  (2)&#10;hand")), ['label in_2_hand "in  (2)\\nhand"']],
    ["a label that two nodes share", place("a", 0, 0, named("x")) + place("b", 99, 0, named("x")), ['label x_2 "x"']],
    ["the side of a label", place("p", 0, 0, named("p", 'x="3" y="-25"')), ["caption p 0 -36"]],
    ["no side for a label below", place("p", 0, 0, named("p", 'x="0" y="30"')), []],
    ["WoPeD's label above", WOPED + place("p", 200, 200, named("p", 'x="210" y="180"')), ["caption p 0 -36"]],
    ["a silent mark", transition("t", 0, 0, '<toolspecific tool="ProM" activity="$invisible$"/>'), ["mark t silent"]],
    ["a timed mark", transition("t", 0, 0, "<timed><value>true</value></timed>"), ["mark t timed"]],
    ["no group for a single page", `<page id="one"><page id="two">${PT}</page></page>`, []],
    [
      "pages as nested groups with titles of their own",
      `<page id="a">${named("Desk")}<place id="p"/><page>${named("Desk")}<place id="q"/></page></page>` +
        '<page id="b"><place id="r"/></page><page id="empty"/>',
      ['group "Desk" p "Desk (2)"', 'group "Desk (2)" q', 'group "b" r'],
    ],
    [
      "a reference as a repeated place, on a page that is moved down with its bends",
      `<page id="a">${place("p", 0, 0)}</page><page id="b"><referencePlace id="r" ref="p">${at([0, 50])}` +
        `</referencePlace>${transition("t", 200, 50)}${arc("r", "t", at([100, 0]))}</page>`,
      ["bend p t 100 210", "again p 0 260 t", 'group "a" p', 'group "b" t'],
    ],
  ])("%s", (_, body, lines) => {
    const { text, said } = opened(pnml(body));
    expect([drawn(text), said]).toEqual([lines, []]);
  });

  test.each([
    [
      "a subprocess",
      pnml(
        `<place id="p"/><transition id="s">${named("Pack")}</transition><page id="s"><net><transition id="u"/></net></page>`,
      ),
      ['group "Pack" u'],
    ],
    [
      "each net",
      '<pnml><net id="a"><page><place id="p"/></page></net><net id="b"><place id="q"/></net></pnml>',
      ['group "a" p', 'group "b" q'],
    ],
    [
      "an instance of a module",
      '<pnml><module name="M"><transition id="t"/></module><net><place id="p"/><instance id="i" ref="#M"/></net></pnml>',
      ['group "i" t'],
    ],
  ])("%s becomes a group", (_, file, lines) => expect(drawn(opened(file).text)).toEqual(lines));

  test("bends and notes that have no layout to go with are named", () => {
    const nodes = place("p", 5, 5) + transition("t", 5, 5);
    const { text, said } = opened(
      pnml(`${nodes}${arc("p", "t", at([50, 50]))}<labels x="1" y="1"><text>Hi</text></labels>`),
    );
    expect(said).toEqual([
      expect.stringContaining("bend points of the arc from p to t"),
      expect.stringContaining('note "Hi"'),
    ]);
    expect(text).toMatch(/^# Hi\nschema/);
  });

  test("the label of an arc is named", () =>
    expect(opened(pnml(PT + arc("p", "t", named("if late")))).said).toEqual([
      expect.stringContaining("arc label if late of t"),
    ]));

  test("a description never turns into a line of the drawing", () => {
    const { text } = opened(pnml('<place id="p"><description>@colour p red</description></place>'));
    expect(text).toContain("# colour p red\n");
  });
});

test("a key of pflow that is no name is a label, there and back", () => {
  const { text } = opened('{"places": {"in review": {"x": 0, "y": 0}}}');
  expect([drawn(text), opened(exported(text, "pflow").file).text]).toEqual([['label in_review "in review"'], text]);
});

describe("a layout", () => {
  const row = (pitch, label) =>
    pnml([0, 1, 2].map((index) => place(`p${index}`, index * pitch, 0, named(`${label} ${index}`))).join(""));

  test("is not stretched for labels that can wrap", () =>
    expect(layout(opened(row(100, "wait for the reply of the bank")).text)[2]).toMatch(/ 200 0$/));

  test("is stretched for nodes that would touch, with its bends, and goes back as it came", () => {
    const { text } = opened(pnml(place("p", 0, 0) + transition("t", 30, 0) + arc("p", "t", at([20, 40]))));
    expect([layout(text), drawn(text)]).toEqual([["p 0 0", "t 52.5 0"], ["bend p t 35 70"]]);
    const { file } = exported(text, "pnml");
    expect(file.match(/x="\d+" y="\d+"/g)).toEqual(['x="0" y="0"', 'x="30" y="0"', 'x="20" y="40"']);
    expect(opened(file).text).toBe(text);
  });
});

describe("a drawing made here", () => {
  const lines = [
    'label A "in <tray> & \\"out\\""',
    "caption A 10 -40",
    "colour A amber",
    "mark skip silent",
    "mark wait timed",
    "bend A skip 50 -60",
    "bend A wait 20 90 40 90",
    "bend A wait 2: 60 70",
    "bend wait B 250 150",
    'note 0 200 "Two\\nlines </toolspecific>"',
    'group "Outer" A "Inner"',
    'group "Inner" skip wait',
    'fold "Inner"',
    "again B 300 300 wait",
  ];
  const text =
    schema(
      "register A uint256  register B uint256  fn(skip) { A -|read 1|> skip }  " +
        "fn(wait) { A -|read 2|> wait  A -|1|> wait  wait -|1|> B }",
    ) + ["", "layout A 0 0", "layout B 300 0", "layout skip 100 0", "layout wait 100 100", ...lines].join("\n# @");

  test.each([
    ["pnml", "Standard PNML has no colours, notes, groups and repeated places. Only BTW Studio will show them."],
    ["pflow", "pflow has no positions of labels, colours, silent or timed marks, bend points, notes, groups and"],
    ["json", "Only x-btw holds the labels, positions of labels, colours"],
    ["petri-pilot", "Only x-btw holds the labels, positions of labels, colours"],
  ])("survives %s, which says what others will not see", (format, warning) => {
    const { file, said } = exported(text, format);
    const back = opened(file);
    expect([drawn(back.text).sort(), layout(back.text), back.said]).toEqual([lines.toSorted(), layout(text), []]);
    expect(said).toContainEqual(expect.stringContaining(warning));
  });

  test("is named as lost by the compiled schema", () =>
    expect(exported(text, "schema").said).toContainEqual(
      expect.stringMatching(/cannot hold the labels.*repeated places/),
    ));

  test("loses only the lines of a node that another tool has deleted", () => {
    const file = exported(text, "pnml").file.replace(
      /<place id="B">[^]*?<\/place>|<arc [^>]*target="B"[^]*?<\/arc>/g,
      "",
    );
    expect(drawn(opened(file).text).sort()).toEqual(lines.filter((line) => !/ B /.test(line)).sort());
  });

  test("by the first release goes out with the label and the mark in its meta", () => {
    const { file } = exported(
      schema('fn(t) {}  meta { "transitions": { "t": { "label": "a b", "silent": true } } }'),
      "pnml",
    );
    expect(drawn(opened(file).text)).toEqual(['label t "a b"', "mark t silent"]);
  });
});
