// What the canvas says when the next step may not be obvious.
import { useViewportStore } from "@xyflow/react";
import type { Tool } from "../store/drawing";
import { update, useStudio } from "../store/store";
import { boxOf, fit, isInside } from "./viewport";

const TOOL_HINTS: Record<Tool, string | undefined> = {
  select: undefined,
  place: "Click to add a place. Esc when done.",
  transition: "Click to add a transition. Esc when done.",
  arc: "Drag from one node to another, or click one and then the other.",
  token: "Click a place to add a token. Shift+click removes one.",
};

export function Hints() {
  const reading = useStudio((state) => state.reading);
  const tool = useStudio((state) => state.tool);
  const isBusy = useStudio((state) => !!(state.inlineEdit ?? state.rubberBand));
  const isWelcome = useStudio(
    ({ welcome, documentId, history }) => welcome === documentId && history.past.length === 0,
  );
  const { nodes, arcs } = reading.scene;
  const isAllOutOfView = useViewportStore((view) => {
    const box = boxOf(view);
    return view.width > 0 && nodes.length > 0 && !nodes.some((node) => isInside(node, box));
  });

  if (reading.version === 0 || isBusy) return null;
  if (reading.isStale) return <p className="hint">The text has no readable schema, so the graph cannot follow it.</p>;
  if (TOOL_HINTS[tool]) return <p className="hint">{TOOL_HINTS[tool]}</p>;
  if (nodes.length === 0) return <FirstSteps />;
  if (isWelcome) return <Welcome />;
  if (isAllOutOfView) {
    return (
      <button className="hint button" onClick={() => fit()}>
        Back to the net
      </button>
    );
  }
  return arcs.length === 0 ? <p className="hint">Drag from the rim of a node to draw an arc.</p> : null;
}

const Welcome = () => (
  <p className="hint welcome">
    This drawing is a contract. <b>Play</b> tries it, and <b>Download bundle</b> has its Solidity and tests.
  </p>
);

const STEPS = [
  { how: "Double-click", what: "anywhere to make a place.", drawing: <circle cx={48} cy={24} r={17} /> },
  {
    how: "Drag from its rim",
    what: "to make a transition, joined by an arc.",
    drawing: (
      <>
        <circle cx={22} cy={24} r={17} />
        <path d="M39 24h36m-7 -5l7 5l-7 5" />
        <rect className="solid" x={79} y={7} width={9} height={34} rx={1} />
      </>
    ),
  },
  {
    how: "Click a node",
    what: "to give it tokens, a type or a guard.",
    drawing: (
      <>
        <circle cx={48} cy={24} r={17} />
        <circle className="solid" cx={42} cy={24} r={3} />
        <circle className="solid" cx={54} cy={24} r={3} />
      </>
    ),
  },
];

function FirstSteps() {
  return (
    <div className="first-steps">
      <ol>
        {STEPS.map(({ how, what, drawing }) => (
          <li key={how}>
            <svg width={96} height={48} aria-hidden>
              {drawing}
            </svg>
            <strong>{how}</strong> {what}
          </li>
        ))}
      </ol>
      <button className="button" onClick={() => update({ dialog: "examples" })}>
        Or start from an example
      </button>
    </div>
  );
}
