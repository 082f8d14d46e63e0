// The picture of a small reachability graph: a column for each distance from the start.
import { groupBy } from "../net/groups";
import type { Point } from "../net/point";
import { clipped, FONT, textWidth } from "./text";

const [LINE, PADDING, ROW_GAP, MARGIN] = [14, 6, 26, 30];
const MOST_LINES = 8;

export function layOutStates(
  states: { lines: string[]; depth: number }[],
  edges: { from: number; to: number; transition: string }[],
) {
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => textWidth(clipped(text), FONT.small)));
  const width = widest(states.flatMap(({ lines }) => lines)) + 2 * PADDING;
  const height = Math.min(MOST_LINES, Math.max(...states.map(({ lines }) => lines.length))) * LINE + 2 * PADDING;
  const gap = 2 * widest(edges.map(({ transition }) => transition)) + 40;
  const columns = groupBy(states, ({ depth }) => depth);
  const rows = Math.max(...[...columns.values()].map(({ length }) => length));

  const boxes = states.map((state) => {
    const column = columns.get(state.depth) ?? [];
    const x = MARGIN + state.depth * (width + gap);
    const y = MARGIN + (column.indexOf(state) + (rows - column.length) / 2) * (height + ROW_GAP);
    const shown = state.lines.length > MOST_LINES ? [...state.lines.slice(0, MOST_LINES - 1), "…"] : state.lines;
    const top = y + (height - shown.length * LINE) / 2 + LINE - 3;
    return {
      x,
      y,
      width,
      height,
      lines: shown.map((text, line) => ({ text: clipped(text), x: x + width / 2, y: top + line * LINE })),
    };
  });

  const links = [...groupBy(edges, ({ from, to }) => `${from} ${to}`).values()].flatMap((parallel) => {
    const [{ from = 0, to = 0 } = {}] = parallel;
    const [a, b] = [boxes[from], boxes[to]];
    return a && b
      ? {
          from,
          label: clipped(parallel.map(({ transition }) => transition).join(", ")),
          ...link(a, b, { width, height, gap }),
        }
      : [];
  });
  return {
    boxes,
    links,
    width: columns.size * (width + gap) + MARGIN,
    height: rows * (height + ROW_GAP) + 2 * MARGIN - ROW_GAP,
  };
}

/** Onward links run between the boxes. The others leave and arrive by an edge above or below, so that they differ. */
function link(a: Point, b: Point, { width, height, gap }: { width: number; height: number; gap: number }) {
  const isOnward = b.x > a.x;
  const start = isOnward ? { x: a.x + width, y: a.y + height / 2 } : { x: a.x + width * 0.25, y: a.y };
  const end = isOnward ? { x: b.x, y: b.y + height / 2 } : { x: b.x + width * 0.75, y: b.y };
  const pull = isOnward ? { x: gap / 2, y: 0 } : { x: 0, y: -ROW_GAP };
  const [first, second] = [
    { x: start.x + pull.x, y: start.y + pull.y },
    { x: end.x - pull.x, y: end.y + pull.y },
  ];
  const along = (t: number, axis: "x" | "y") =>
    (1 - t) ** 3 * start[axis] +
    3 * (1 - t) ** 2 * t * first[axis] +
    3 * (1 - t) * t ** 2 * second[axis] +
    t ** 3 * end[axis];
  const seat = isOnward ? 0.32 : 0.2;
  return {
    path: `M${start.x} ${start.y}C${first.x} ${first.y} ${second.x} ${second.y} ${end.x} ${end.y}`,
    head: `M${end.x} ${end.y}${isOnward ? "l-8 -3.5v7z" : "l-3.5 -8h7z"}`,
    at: { x: along(seat, "x"), y: along(seat, "y") + 3 },
  };
}
