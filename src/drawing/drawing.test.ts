import { describe, expect, test } from "vitest";
import { distance } from "./curve";
import { layOut } from "./layout";
import { overlap } from "./obstacles";
import { NO_PLACEMENT, placeNodes } from "./placement";
import { captionBox, drawScene, labelBox } from "./scene";

/** Names in capitals are places. An arc is written "A>t". */
function diagram(names, arcs = [], label = "") {
  return {
    nodes: names.map((name) => ({ name, kind: /^[A-Z]/.test(name) ? "place" : "transition", badges: [] })),
    arcs: arcs.map((arc, index) => ({ id: `${index}`, source: arc.split(">")[0], target: arc.split(">")[1], label })),
  };
}

const positions = (points) => new Map(Object.entries(points).map(([name, [x, y]]) => [name, { x, y }]));

describe("a scene", () => {
  test("ends its arcs on the rim", () => {
    const { curve } = drawScene(diagram(["A", "t"], ["t>A"]), positions({ A: [0, 0], t: [130, 70] })).arcs[0];
    expect(distance(curve.end, { x: 0, y: 0 })).toBeCloseTo(25.5);
  });

  test("keeps the labels of arcs between two nodes off each other and off the names", () => {
    const { nodes, arcs } = drawScene(
      diagram(["A", "t"], ["A>t", "t>A", "A>t"], "[from] amount"),
      positions({ A: [0, 0], t: [0, 260] }),
    );
    const boxes = [...arcs.map(labelBox), ...nodes.map(captionBox)];
    expect(new Set(arcs.map(({ curve }) => curve.control.x)).size).toBe(3);
    expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  });

  test("leads an arc around a node in its way", () => {
    expect(
      drawScene(diagram(["A", "B", "t"], ["A>t"]), positions({ A: [0, 0], B: [150, 0], t: [300, 0] })).arcs[0].bow,
    ).not.toBe(0);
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
  expect(new Set([...laidOut.values()].map(({ x, y }) => `${x} ${y}`)).size).toBe(count);
});
