import { Background, ReactFlow, ReactFlowProvider, useReactFlow, useViewportStore } from "@xyflow/react";
import "@xyflow/react/base.css";
import { useEffect, useMemo, useRef, useState, type FocusEvent } from "react";
import { GRID } from "../../drawing/diagram";
import { kindOfId } from "../../language/drawn-ids";
import { isOnCanvas } from "../actions/focus";
import { Boundary } from "../controls/Boundary";
import { later } from "../controls/later";
import { select } from "../store/selection";
import { hasMinimap, studio, type Studio, useStudio } from "../store/store";
import { InlineField, Objection } from "./InlineField";
import { NetArc } from "./NetArc";
import { NetFrame, NetNode } from "./NetNode";
import { Overlay } from "./Overlay";
import { Overview } from "./Overview";
import { useDetail } from "./detail";
import { elementsOf } from "./elements";
import { askForMenu, notePointer, press, pressTwice } from "./pointer";
import { shownNode } from "./shown";
import { attachViewport, bringIntoView, keepFitted, showOpened, ZOOM } from "./viewport";

import "./canvas.css";

const surroundings = () => import("../shell/surroundings");

const Toolbar = later(surroundings, "Toolbar");
const ZoomButtons = later(surroundings, "ZoomButtons");
const Minimap = later(surroundings, "Minimap");
const Hints = later(surroundings, "Hints");
const CanvasMenu = later(surroundings, "CanvasMenu");
const Inspector = later(() => import("../inspector/Inspector"), "Inspector");
const LiveCard = later(() => import("../deploy/LiveCard"), "LiveCard");
const PlayCard = later(() => import("../play/PlayCard"), "PlayCard");

export function Canvas() {
  const isPlaying = useStudio(({ play }) => !!play);
  const isLive = useStudio(({ play }) => !!play?.live);
  const isBehind = useStudio(({ play }) => !!play?.live && (!play.live.view || !!play.live.fault));
  const showsMinimap = useStudio(hasMinimap);
  return (
    <ReactFlowProvider>
      <section className="canvas" aria-label="Graph" data-playing={isPlaying} data-live={isLive} data-behind={isBehind}>
        <Toolbar />
        <Surface />
        <CanvasMenu />
        <InlineField />
        <Objection />
        <Hints />
        <ZoomButtons />
        {showsMinimap && <Minimap />}
        <Boundary name="The inspector">{isLive ? <LiveCard /> : isPlaying ? <PlayCard /> : <Inspector />}</Boundary>
      </section>
    </ReactFlowProvider>
  );
}

const NODE_TYPES = { net: NetNode, frame: NetFrame };
const ARC_TYPES = { net: NetArc };
const MIDDLE_BUTTON = [1];

/** While a node is looked at, and not while the net is being drawn or played. */
const dimsTheRest = ({ selection: { nodes, isNew }, tool, play, rubberBand, inlineEdit }: Studio) =>
  nodes.length === 1 &&
  ["node", "spot"].includes(kindOfId(nodes[0] ?? "")) &&
  !isNew &&
  tool === "select" &&
  !play &&
  !rubberBand &&
  !inlineEdit;

function Surface() {
  const { elements: scene, picture, isLarge } = useDetail();
  const selection = useStudio((state) => state.selection);
  const tool = useStudio((state) => state.tool);

  const isStale = useStudio(({ reading }) => reading.isStale);
  const dims = useStudio(dimsTheRest);
  const isAfar = useViewportStore(({ transform }) => transform[2] < ZOOM.leastForDetail);
  const isPanning = useSpaceBar();
  const element = useViewportElement();

  const [nodes, arcs] = useMemo(() => elementsOf(scene, selection), [scene, selection]);

  return (
    <div
      ref={element}
      className="surface"
      role="group"
      aria-label="Canvas"
      tabIndex={0}
      data-tool={isPanning ? "pan" : tool}
      data-stale={isStale}
      data-dims={dims}
      data-afar={isAfar}
      onPointerDown={(event) => isPanning || press(event.nativeEvent)}
      onPointerMove={(event) => notePointer(event.nativeEvent)}
      onPointerLeave={() => studio().menuAt ?? notePointer(undefined)}
      onContextMenu={(event) => askForMenu(event.nativeEvent)}
      onDoubleClick={(event) => pressTwice(event.nativeEvent)}
      onFocus={selectWhatWasTabbedTo}
    >
      <ReactFlow
        nodes={nodes}
        edges={arcs}
        nodeTypes={NODE_TYPES}
        edgeTypes={ARC_TYPES}
        onlyRenderVisibleElements={isLarge}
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
        {picture ? <Overview picture={picture} /> : <Background gap={2 * GRID} />}
        <Overlay />
      </ReactFlow>
    </div>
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
    if (flow.viewportInitialized && fitRequest) showOpened();
  }, [flow.viewportInitialized, fitRequest]);
  const size = useViewportStore(({ width, height }) => `${width} ${height}`);
  useEffect(keepFitted, [size]);
  return element;
}

function selectWhatWasTabbedTo({ target }: FocusEvent<HTMLElement>): void {
  const { id } = target.dataset;
  if (id === undefined || !target.matches(":focus-visible")) return;
  const node = shownNode(id);
  select(node || kindOfId(id) === "group" ? { nodes: [id] } : { arcs: [id] });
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
