import { Background, MiniMap, ReactFlow, ReactFlowProvider, useReactFlow, useViewportStore } from "@xyflow/react";
import "@xyflow/react/base.css";
import { type FocusEvent, lazy, useEffect, useMemo, useRef, useState } from "react";
import { GRID } from "../../drawing/diagram";
import { isOnCanvas } from "../actions/focus";
import { Boundary } from "../controls/Boundary";
import { select } from "../store/selection";
import { hasMinimap, useStudio } from "../store/store";
import { CanvasMenu } from "./CanvasMenu";
import { flowArc, flowNode } from "./elements";
import { Hints } from "./Hints";
import { InlineField } from "./InlineField";
import { NetArc } from "./NetArc";
import { NetNode } from "./NetNode";
import { Overlay } from "./Overlay";
import { notePointer, press, pressTwice } from "./pointer";
import { shownNode, shownScene } from "./shown";
import { Toolbar, ZoomButtons } from "./Toolbar";
import { attachViewport, bringIntoView, fit, keepFitted, ZOOM } from "./viewport";
import "./canvas.css";

const Inspector = lazy(async () => ({ default: (await import("../inspector/Inspector")).Inspector }));

const PlayCard = lazy(async () => ({ default: (await import("../play/PlayCard")).PlayCard }));

export function Canvas() {
  const isPlaying = useStudio(({ play }) => !!play);
  return (
    <ReactFlowProvider>
      <section className="canvas" aria-label="Graph" data-playing={isPlaying}>
        <Toolbar />
        <Surface />
        <InlineField />
        <Hints />
        <ZoomButtons />
        <Boundary name="The inspector">{isPlaying ? <PlayCard /> : <Inspector />}</Boundary>
      </section>
    </ReactFlowProvider>
  );
}

const NODE_TYPES = { net: NetNode };
const ARC_TYPES = { net: NetArc };
const MIDDLE_BUTTON = [1];

/** Up to here every node is in the page, where the Tab key and screen readers find it. */
const MOST_ALWAYS_DRAWN = 200;

function Surface() {
  const scene = useStudio(shownScene);
  const selection = useStudio((state) => state.selection);
  const tool = useStudio((state) => state.tool);
  const showsMinimap = useStudio(hasMinimap);
  const isStale = useStudio(({ reading }) => reading.isStale);
  const isPanning = useSpaceBar();
  const element = useViewportElement();

  const [nodes, arcs] = useMemo(() => {
    const selected = new Set([...selection.nodes, ...selection.arcs]);
    return [
      scene.nodes.map((node) => flowNode(node, selected.has(node.name))),
      scene.arcs.map((arc) => flowArc(arc, selected.has(arc.id))),
    ];
  }, [scene, selection]);

  return (
    <CanvasMenu>
      <div
        ref={element}
        className="surface"
        role="group"
        aria-label="Canvas"
        tabIndex={0}
        data-tool={isPanning ? "pan" : tool}
        data-stale={isStale}
        onPointerDown={(event) => isPanning || press(event.nativeEvent)}
        onPointerMove={(event) => notePointer(event.nativeEvent)}
        onPointerLeave={(event) => event.currentTarget.dataset.state === "open" || notePointer(undefined)}
        onDoubleClick={(event) => pressTwice(event.nativeEvent)}
        onFocus={selectWhatWasTabbedTo}
      >
        <ReactFlow
          nodes={nodes}
          edges={arcs}
          nodeTypes={NODE_TYPES}
          edgeTypes={ARC_TYPES}
          onlyRenderVisibleElements={nodes.length > MOST_ALWAYS_DRAWN}
          minZoom={ZOOM.least}
          maxZoom={ZOOM.most}
          panOnScroll
          panOnDrag={isPanning || MIDDLE_BUTTON}
          zoomOnDoubleClick={false}
          nodesDraggable={false}
          nodesConnectable={false}
          elementsSelectable={false}
          elevateEdgesOnSelect={false}
          disableKeyboardA11y
          deleteKeyCode={null}
          selectionKeyCode={null}
          multiSelectionKeyCode={null}
          panActivationKeyCode={null}
          zoomActivationKeyCode={null}
        >
          <Background gap={2 * GRID} />
          <Overlay />
          {showsMinimap && (
            <MiniMap pannable zoomable width={150} height={100} nodeBorderRadius={24} ariaLabel="Minimap" />
          )}
        </ReactFlow>
      </div>
    </CanvasMenu>
  );
}

function useViewportElement() {
  const element = useRef<HTMLDivElement>(null);
  const flow = useReactFlow();
  const fitRequest = useStudio((state) => state.fitRequest);
  useEffect(() => {
    if (element.current) attachViewport(flow, element.current);
  }, [flow]);
  useEffect(() => {
    if (flow.viewportInitialized && fitRequest) fit(false);
  }, [flow.viewportInitialized, fitRequest]);
  const size = useViewportStore(({ width, height }) => `${width} ${height}`);
  useEffect(keepFitted, [size]);
  return element;
}

function selectWhatWasTabbedTo({ target }: FocusEvent<HTMLElement>): void {
  const { id } = target.dataset;
  if (id === undefined || !target.matches(":focus-visible")) return;
  const node = shownNode(id);
  select(node ? { nodes: [id] } : { arcs: [id] });
  if (node) bringIntoView(node);
}

function useSpaceBar(): boolean {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    addEventListener("keydown", ({ key, target }) => key === " " && isOnCanvas(target) && setHeld(true), { signal });
    addEventListener("keyup", ({ key }) => key === " " && setHeld(false), { signal });
    addEventListener("blur", () => setHeld(false), { signal });
    return () => listeners.abort();
  }, []);
  return isHeld;
}
