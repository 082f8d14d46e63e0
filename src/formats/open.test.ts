import { describe, expect, test } from "vitest";
import { example, ORDER_MODEL } from "../../test/support/examples";
import { exported, opened } from "../../test/support/formats";

const pnml = (body, net = "") => `<pnml>\n<net id="n"${net}>\n${body}\n</net></pnml>`;
const PT = '<place id="p"/><transition id="t"/>';

test.each([
  [
    "a value, and PIPE's default colour",
    pnml(
      '<place id="p"><initialMarking><value>Default,2</value></initialMarking><capacity><value>0</value></capacity></place>',
    ),
    "register p uint256 observable\n\n  initial_state {\n    p: 2",
  ],
  [
    "a marking past 32 bits",
    pnml('<place id="p"><initialMarking><text> 9007199254740993 </text></initialMarking></place>'),
    "p: 9007199254740993",
  ],
  ["an id that is no name", pnml('<place id="1 a-b"/>'), "register _1_a_b "],
  ["a kind as an attribute", pnml(`${PT}<arc id="a" source="p" target="t" type="inhibitor"/>`), "p -|inhibit 1|> t"],
  [
    "a kind as a child, the other way",
    pnml(`${PT}<arc id="a" source="t" target="p"><type><text>inhibitor</text></type></arc>`),
    "p -|inhibit 1|> t",
  ],
  [
    "a reset arc before an output",
    pnml(`${PT}<arc source="t" target="p"/><arc source="p" target="t"><arctype><text>reset</text></arctype></arc>`),
    "t -|set 0|> p\n    t -|1|> p",
  ],
  [
    "references on nested pages",
    pnml(`${PT}<page><page><referencePlace id="r" ref="p"/><arc source="r" target="t"/></page></page>`),
    "p -|1|> t",
  ],
  ["a prefix", '<x:pnml xmlns:x="u"><x:net><x:place id="p"/></x:net></x:pnml>', "register p "],
  [
    "a final marking",
    pnml(`${PT}<finalmarkings><marking><place idref="p"><text>1</text></place></marking></finalmarkings>`),
    '"finalMarkings": [{ "p": 1 }]',
  ],
  [
    "TAPAAL's attributes",
    `<pnml><constant name="W" value="4"/><net><place id="p" initialMarking="3" invariant="&lt; inf"/>` +
      `<transition id="t"/><arc source="p" target="t" type="timed" inscription="[0,inf)" weight="W"/></net></pnml>`,
    "p -|4|> t",
  ],
  [
    "two instances of a module",
    `<pnml><module name="M"><interface><importPlace id="in"/></interface><transition id="t"/><arc ` +
      `source="in" target="t"/></module><net><place id="p"/>` +
      ["a", "b"]
        .map((id) => `<instance id="${id}" ref="#M"><importPlace parameter="in" ref="p"/></instance>`)
        .join("") +
      "</net></pnml>",
    "p -|1|> t_2",
  ],
  [
    "a pflow read arc",
    '{"places": {"p": {"capacity": [null]}}, "transitions": {"t": {}}, "arcs": [{"source": "t", "target": "p", "weight": [2], "inhibit": true}]}',
    "p -|read 2|> t",
  ],
])("%s", (_, file, expected) => expect(opened(file)).toEqual({ said: [], text: expect.stringContaining(expected) }));

test.each([
  [
    pnml('<transition id="t" guard="x &gt; 1"/>'),
    "warning 3: The guard x > 1 of t is not imported",
    "# Not imported: guard x > 1",
  ],
  [
    pnml(`${PT}<arc source="p" target="t" inscription="[2,5]" weight="1"/>`),
    "The time interval [2,5] of t",
    "# Not imported: time interval [2,5]",
  ],
  [
    pnml('<place id="p"><initialMarking><value>Red,1,Blue,2</value></initialMarking></place>'),
    "token colours Red, Blue",
    "p_Red: 1\n    p_Blue: 2",
  ],
  [
    pnml('<transition id="t"><deadline>5</deadline></transition>'),
    "label <deadline> 5",
    "# Not imported: label <deadline> 5",
  ],
  [
    pnml(`${PT}<page id="t"><net><place id="p"/><transition id="u"/><arc source="p" target="u"/></net></page>`),
    "subprocess t is replaced",
    "p -|1|> u",
  ],
  ['<pnml><net><place id="p"/></net><net><place id="p"/></net></pnml>', "holds 2 nets", "register p_2"],
])("%s is opened with a warning", (file, warning, kept) => {
  expect(opened(file)).toEqual({ said: [expect.stringContaining(warning)], text: expect.stringContaining(kept) });
});

test.each([
  [pnml("", ' type="grammar/symmetricnet"'), "error 2: This is a symmetric (coloured) net"],
  [pnml(`${PT}\n<arc source="p" target="x"/>`), 'error 4: This arc ends at "x"'],
  [pnml("<place id='p'>"), "error 4: This is not well-formed XML"],
  [`<!DOCTYPE pnml [<!ENTITY a "b">]>\n${pnml('<place id="&a;"/>')}`, "Entities are never expanded"],
  ["<a>".repeat(50_000), "deeper than the limit"],
  ["[".repeat(50_000), "deeper than the limit"],
  [
    '{"places": [],\n"transitions": [{"id": "t"}],\n"arcs": [{"from": "p", "to": "t"}]}',
    "error 3: arcs[0].from names p, which is not a place or transition",
  ],
  [
    '{"places": [{"id": "p", "initial": "x"}], "transitions": []}',
    'places[0].initial must be a whole number of at least 0, not "x"',
  ],
  ['{"places": [], "transitions": [{"id": "pay"}], "access": [{"transition": "pai"}]}', "Did you mean pay?"],
  ['{"places": []\n"transitions": []}', "error 2: Expected a comma"],
  ['{"a": 1}', "This JSON is not a net"],
  [Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0), "not a text file"],
])("a broken file is refused (%#)", (file, error) =>
  expect(opened(file)).toEqual({ text: undefined, said: [expect.stringContaining(error)] }),
);

describe.each([
  [".btw", example("counter").replace("shared", "“café”")],
  ["JSON", ORDER_MODEL.replace("Tea", "“café”")],
  ["PNML", exported(example("producer-consumer").replace("Waits", "“Café”"), "pnml").file],
])("%s as people save it", (format, clean) => {
  const windows1252 = (text) => Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1");
  const variants = {
    "with a byte-order mark": `\ufeff${clean}`,
    "in UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
    "in UTF-16 with no mark": Buffer.from(clean, "utf16le").swap16(),
    "in Windows-1252": windows1252(clean),
    "with Windows line ends": clean.replaceAll("\n", "\r\n"),
    "with old Mac line ends": clean.replaceAll("\n", "\r"),
    "with non-breaking spaces": clean.replace(/^ +/gm, (spaces) => "\u00a0".repeat(spaces.length)),
    ...(format === "PNML" && {
      "with a wrong declaration": clean.replace("UTF-8", "ISO-8859-1"),
      "with typographic quotes": clean.replace(/id="(\w+)"/g, "id=“$1”"),
    }),
    ...(format === "JSON" && {
      "with comments and trailing commas": `// Mine.\n${clean.replace(/\n {2}\]/g, ", /* end */ ]")}`,
      "with typographic quotes": clean.replace(/"id"/g, "“id”"),
    }),
  };
  test.each(Object.entries(variants))("%s is the same net", (_, content) => {
    expect(opened(content).text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ")).toBe(opened(clean).text);
  });
});
