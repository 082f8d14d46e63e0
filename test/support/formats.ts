import { exportNet, WRITERS } from "../../src/formats/export";
import { openBytes } from "../../src/formats/open";
import { check } from "../../src/language/check/check";

/** The `.btw` text of a file, and what was said about it, as `severity line: message`. */
export function opened(content, fileName = "") {
  const { written, diagnostics, original } = openBytes(
    typeof content === "string" ? Buffer.from(content) : content,
    fileName,
  );
  const lineOf = ({ start }) => original.slice(0, start).split("\n").length;
  return {
    text: written?.text,
    said: diagnostics.map(({ severity, span, message }) => `${severity} ${lineOf(span)}: ${message}`),
  };
}

export function exported(text, format) {
  const checked = check(text);
  const { text: file, diagnostics } = exportNet(WRITERS[format], checked.net, checked);
  return { file, said: diagnostics.map(({ message }) => message) };
}

export const TINA_NET = String.raw`# A small tea room.
net {tea room}
tr brew : {make \{tea\}} ]2,w[ {hot water}*2 staff?1 pot?-3 -> pot
tr pour [0,w[ staff!1 -> cups*4
pl {hot water} (2K)
pl staff (1)
pl pot -> pour
pr brew > pour
nt n0 1 {Open\\nlate}
`;

export const LOLA_NET = `{ A small tea room. }
PLACE water, pot;
  SAFE: staff;
MARKING water: 4, staff, water;
/* The only step. */
TRANSITION brew WEAK FAIR
  CONSUME water: 2, staff;
  PRODUCE pot: 1, staff;
TRANSITION idle CONSUME ; PRODUCE ;
`;

export const PETRINAUT_NET = JSON.stringify({
  title: "Tea room",
  types: [{ id: "c", name: "Tea" }],
  places: [
    { id: "w", name: "Water", colorId: null, x: 0, y: 0 },
    { id: "p", name: "Pot", colorId: "c", capacity: 4, x: 300, y: 0 },
  ],
  transitions: [
    {
      id: "b",
      name: "Brew",
      inputArcs: [
        { placeId: "w", weight: 2, type: "standard" },
        { placeId: "p", weight: 3, type: "inhibitor" },
      ],
      outputArcs: [{ endpoint: { kind: "place", placeId: "p" }, weight: 1 }],
      lambdaType: "stochastic",
      lambdaCode: "// Per minute.\nreturn 0.5;",
      x: 150,
      y: 0,
    },
    {
      id: "o",
      name: "Pour",
      inputArcs: [{ placeId: "p", weight: 1, type: "read" }],
      outputArcs: [{ endpoint: { kind: "componentPort", componentInstanceId: "k", portPlaceId: "s" }, weight: 1 }],
      lambdaType: "predicate",
      lambdaCode: "return input.Pot[0].heat > 60;",
      x: 450,
      y: 0,
    },
  ],
  componentInstances: [{ id: "k", name: "Kitchen", subnetId: "washing" }],
  subnets: [
    {
      id: "washing",
      places: [{ id: "s", name: "Sink", x: 0, y: 0 }],
      transitions: [
        {
          id: "x",
          name: "Wash",
          inputArcs: [{ placeId: "s", weight: 1 }],
          lambdaCode: "export default Lambda((tokens) => true);",
          x: 150,
          y: 0,
        },
      ],
    },
  ],
  scenarios: [{ name: "Morning", initialState: { type: "per_place", content: { w: "6", p: [[90], [70]] } } }],
});
