// What Play draws over the net.
import { useState } from "react";
import { curvePath } from "../../drawing/shapes";
import { rounded } from "../../net/words";
import { Above } from "../graph/Above";
import { shownScene } from "../graph/shown";
import { studio, useStudio } from "../store/store";

export const Marks = () => (
  <>
    <Travel />
    <Ranks />
  </>
);

/** Tokens that run along the arcs of the transition that has just fired: first in, then out. */
function Travel() {
  const travel = useStudio(({ play }) => play?.travel);
  const [last, setLast] = useState({ travel, count: 0 });
  if (last.travel !== travel) setLast({ travel, count: last.count + 1 });
  // The arcs that a transition has from the one it extends are drawn there.
  const owners = new Set([travel?.transition ?? ""]);
  for (const name of owners) {
    const node = studio().reading.outline?.nodes.find((one) => one.name.text === name);
    if (node?.kind === "transition" && node.base) owners.add(node.base.text);
  }
  const moving = shownScene().arcs.filter(
    ({ ends, kind }) => ends.some((end) => owners.has(end)) && kind !== "read" && kind !== "inhibit" && kind !== "tie",
  );
  return (
    <svg key={last.count} className="overlay" aria-hidden>
      {moving.map(({ id, curve, kind }) => (
        <circle
          key={id}
          className={kind === "input" ? "traveller" : "traveller out"}
          r={6}
          style={{ offsetPath: `path("${curvePath(curve)}")` }}
        />
      ))}
    </svg>
  );
}

function Ranks() {
  const ranking = useStudio(({ play }) => play?.ranking);
  const scene = useStudio((state) => ranking && shownScene(state));
  return ranking?.map(({ transition, rank, objective }) => {
    const node = scene?.nodes.find(({ name }) => name === transition);
    // It takes the side that the name leaves free.
    const point = node && { x: node.x, y: node.y + (node.caption.y < 0 ? 92 : 6) };
    return (
      point && (
        <Above key={transition} point={point} className={rank === 1 ? "rank best" : "rank"}>
          <b>#{rank}</b> {rounded(objective, 3)}
        </Above>
      )
    );
  });
}
