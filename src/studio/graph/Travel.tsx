import { useState } from "react";
import { curvePath } from "../../drawing/shapes";
import { useStudio } from "../store/store";
import { shownScene } from "./shown";

/** Tokens that run along the arcs of the transition that has just fired: first in, then out. */
export function Travel() {
  const travel = useStudio(({ play }) => play?.travel);
  const [last, setLast] = useState({ travel, count: 0 });
  if (last.travel !== travel) setLast({ travel, count: last.count + 1 });
  const moving = shownScene().arcs.filter(
    ({ source, target, kind }) =>
      [source, target].includes(travel?.transition ?? "") && kind !== "read" && kind !== "inhibit",
  );
  return (
    <g key={last.count}>
      {moving.map(({ id, curve, kind }) => (
        <circle
          key={id}
          className={kind === "input" ? "traveller" : "traveller out"}
          r={6}
          style={{ offsetPath: `path("${curvePath(curve)}")` }}
        />
      ))}
    </g>
  );
}
