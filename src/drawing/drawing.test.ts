import { describe, expect, test } from "vitest";
import Elk from "elkjs/lib/elk.bundled.js";
import { courseOf, distance, distanceToPiece, endOf, piecesOf } from "./curve";
import { layOut } from "./layout/dagre";
import { layOutWith } from "./layout/elk";
import { partToTidy, settled } from "./layout/tidy";
import { overlap } from "./obstacles";
import { NO_PLACEMENT, placeNodes } from "./placement";
import { Router } from "./router";
import { drawScene, sceneBounds } from "./scene";
import { captionBox, labelBox } from "./seats";

/** Names in capitals are places. An arc is written "A>t". */
function diagram(names, arcs = [], label = "") {
  return {
    nodes: names.map((name) => ({
      name,
      kind: /^[A-Z]/.test(name) ? "place" : "transition",
      title: [name],
      details: [],
    })),
    arcs: arcs.map((arc, index) => ({ id: `${index}`, source: arc.split(">")[0], target: arc.split(">")[1], label })),
    groups: [],
  };
}

const positions = (points) => new Map(Object.entries(points).map(([name, [x, y]]) => [name, { x, y }]));

/** How near an arc comes to the centre of a node that is none of its ends. */
const nearest = ({ nodes, arcs }) =>
  Math.min(
    ...arcs.flatMap(({ source, target, curve }) =>
      nodes
        .filter(({ name }) => name !== source && name !== target)
        .flatMap((node) => piecesOf(courseOf(curve)).map((piece) => distanceToPiece(node, piece))),
    ),
  );

function chain(count, prefix = "") {
  const names = Array.from({ length: count }, (_, index) => `${index % 2 ? "t" : "P"}${prefix}${index}`);
  return [names, names.slice(1).map((name, index) => `${names[index]}>${name}`)];
}

describe("a scene", () => {
  test("ends its arcs on the rim", () => {
    const { curve } = drawScene(diagram(["A", "t"], ["t>A"]), positions({ A: [0, 0], t: [130, 70] })).arcs[0];
    expect(distance(endOf(curve), { x: 0, y: 0 })).toBeCloseTo(25.5);
  });

  test("keeps the labels of arcs between two nodes off each other and off the names", () => {
    const { nodes, arcs } = drawScene(
      diagram(["A", "t"], ["A>t", "t>A", "A>t"], "[from] amount"),
      positions({ A: [0, 0], t: [0, 260] }),
    );
    const boxes = [...arcs.map((arc) => labelBox(arc)), ...nodes.map((node) => captionBox(node))];
    expect(new Set(arcs.map(({ curve }) => courseOf(curve)[curve.points.length > 2 ? 3 : 0].x)).size).toBe(3);
    expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  });

  test.each([
    ["a node", { B: [150, 0] }],
    ["a wall of nodes", { B: [150, -100], C: [150, -50], D: [150, 0], E: [150, 50], F: [150, 100] }],
  ])("leads an arc around %s in its way", (_, others) => {
    const scene = drawScene(
      diagram(["A", "t", ...Object.keys(others)], ["A>t"]),
      positions({ A: [0, 0], t: [300, 0], ...others }),
    );
    expect(nearest(scene)).toBeGreaterThan(24);
  });

  test("keeps to the author's bend points, and goes round a node between two of them", () => {
    const bent = diagram(["A", "B", "t"], ["A>t"]);
    const bends = (bent.arcs[0].bends = [
      { x: 0, y: 200 },
      { x: 400, y: 200 },
    ]);
    const scene = drawScene(bent, positions({ A: [0, 0], B: [200, 200], t: [400, 0] }));
    expect(scene.arcs[0].curve.points).toEqual(expect.arrayContaining(bends));
    expect(nearest(scene)).toBeGreaterThan(24);
  });

  test("routes again only the arcs that a move affects, and to the same end", () => {
    const [names, arcs] = chain(60);
    const [net, router] = [diagram(names, arcs), new Router()];
    const before = new Map(names.map((name, index) => [name, { x: 150 * index, y: 0 }]));
    drawScene(net, before, router);
    const after = new Map(before).set("P58", { x: 225, y: 0 });
    expect(drawScene(net, after, router)).toEqual(drawScene(net, after));
    expect(router.routedAfresh).toBe(3);
  });

  test("draws a folded group as one node with the tokens in it and the arcs to the outside", () => {
    const net = diagram(["A", "t", "B", "u"], ["A>t", "t>B", "B>u"]);
    net.groups = [
      { name: "outer", title: "Outer", isFolded: true },
      { name: "inner", title: "Inner", group: "outer", isFolded: false },
    ];
    Object.assign(net.nodes[1], { group: "outer" });
    Object.assign(net.nodes[2], { group: "inner", content: 3n });
    const { nodes, arcs, groups } = drawScene(net, positions({ A: [0, 0], t: [200, 0], B: [400, 0], u: [600, 0] }));
    expect(nodes.at(-1)).toMatchObject({ kind: "fold", members: ["t", "B"], content: 3n, x: 300 });
    expect([arcs.map(({ source, target }) => `${source}>${target}`), groups]).toEqual([["A>outer", "outer>u"], []]);
  });
});

describe("Tidy", () => {
  const PANE = { width: 900, height: 600 };
  const tidy = (net) => layOutWith(new Elk(), net, PANE);

  test("puts the start first, whatever the order of the text", async () => {
    const { positions } = await tidy(
      diagram(["END", "redo", "t", "B", "s", "START"], ["START>s", "s>B", "B>t", "t>END", "END>redo", "redo>B"]),
    );
    expect([...positions].sort(([, a], [, b]) => a.x - b.x)[0][0]).toBe("START");
  });

  test("folds a long chain to the shape of the pane", async () => {
    const net = diagram(...chain(60));
    const scene = drawScene(net, (await tidy(net)).positions);
    const { left, top, right, bottom } = sceneBounds(scene);
    expect((right - left) / (bottom - top)).toBeLessThan(3);
    expect(nearest(scene)).toBeGreaterThan(24);
  });

  test("keeps others out of a group's frame", async () => {
    const net = diagram(...chain(9));
    net.groups = [{ name: "g", title: "Ends", isFolded: false }];
    for (const index of [1, 2, 7]) net.nodes[index].group = "g";
    const { nodes, groups } = drawScene(net, (await tidy(net)).positions);
    const inside = nodes.filter(({ x, y }) => overlap(groups[0].box, { left: x, right: x, top: y, bottom: y }));
    expect(inside.map(({ name }) => name)).toEqual(["t1", "P2", "t7"]);
  });

  test("of a selection moves nothing else, and lands on nothing else", async () => {
    const net = diagram(...chain(4));
    const before = positions({ P0: [0, 0], t1: [0, 300], P2: [0, 600], t3: [0, 290] });
    const after = settled(await tidy(partToTidy(net, ["P0", "t1", "P2"])), net, before, true).positions;
    expect([...after.keys()].sort()).toEqual(["P0", "P2", "t1"]);
    expect(Math.min(...[...after.values()].map((at) => distance(at, before.get("t3"))))).toBeGreaterThan(48);
  });
});

describe("placement", () => {
  const start = placeNodes(diagram(["A", "t"], ["A>t"]), new Map(), NO_PLACEMENT, layOut);

  test("moves no node for a new one", () => {
    const { shown } = placeNodes(diagram(["B", "A", "t"], ["A>t", "B>t"]), new Map(), start);
    expect([shown.get("A"), shown.get("t")]).toEqual([...start.shown.values()]);
    expect(Math.min(...["A", "t"].map((name) => distance(shown.get("B"), shown.get(name))))).toBeGreaterThan(90);
  });

  test("gives a retyped name the old position, even after a moment with no name", () => {
    const between = placeNodes(diagram(["t"]), new Map(), start);
    expect(placeNodes(diagram(["Z", "t"]), new Map(), between).shown.get("Z")).toEqual(start.shown.get("A"));
  });

  test("puts a node back when its first move is undone", () => {
    const moved = placeNodes(diagram(["A", "t"]), positions({ A: [500, 500] }), start);
    expect(placeNodes(diagram(["A", "t"]), new Map(), moved).shown).toEqual(start.shown);
  });
});

test.each([6, 6_000])("a layout of %i nodes gives each a spot of its own", (count) => {
  const names = [
    "constructor",
    ...Array.from({ length: count - 1 }, (_, index) => (index % 2 ? `t${index}` : `P${index}`)),
  ];
  const laidOut = layOut(
    diagram(
      names,
      names.slice(1).map((name, index) => `${names[index]}>${name}`),
    ),
  );
  expect(new Set([...laidOut.positions.values()].map(({ x, y }) => `${x} ${y}`)).size).toBe(count);
});
