import { useMemo, useState } from "react";
import type { ReachabilityGraph } from "../../analysis/space/behaviour";
import { layOutStates } from "../../drawing/states";
import { openInPlay } from "./RunButtons";

export function ReachabilityView({ graph }: { graph: ReachabilityGraph }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="reachability" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Reachability graph</summary>
      {isOpen && <Drawing graph={graph} />}
    </details>
  );
}

function Drawing({ graph: { states, edges } }: { graph: ReachabilityGraph }) {
  const [focus, setFocus] = useState<number>();
  const { boxes, links, width, height } = useMemo(() => {
    const labelOf = (tokens: [string, number][]) =>
      tokens.map(([place, count]) => (count === 1 ? place : `${place}: ${count}`));
    return layOutStates(
      states.map(({ tokens, way }) => ({ lines: tokens.length > 0 ? labelOf(tokens) : ["empty"], depth: way.length })),
      edges,
    );
  }, [states, edges]);
  return (
    <svg width={width} height={height} role="group" aria-label="Reachable states">
      {links.map(({ path, head, label, at, from }, index) => (
        <g key={index} className="link" data-dimmed={focus !== undefined && focus !== from}>
          <path d={path} />
          <path className="head" d={head} />
          <text {...at}>{label}</text>
        </g>
      ))}
      {boxes.map(({ lines, ...box }, index) => {
        const open = () => openInPlay(states[index]?.way ?? []);
        return (
          <g
            key={index}
            className="state"
            role="button"
            tabIndex={0}
            aria-label={`Play to ${lines.map(({ text }) => text).join(", ")}`}
            data-dead={states[index]?.isStuck}
            onClick={open}
            onKeyDown={({ key }) => key === "Enter" && open()}
            onPointerEnter={() => setFocus(index)}
            onPointerLeave={() => setFocus(undefined)}
          >
            <rect {...box} rx={6} />
            {lines.map(({ text, ...at }, line) => (
              <text key={line} {...at}>
                {text}
              </text>
            ))}
          </g>
        );
      })}
    </svg>
  );
}
