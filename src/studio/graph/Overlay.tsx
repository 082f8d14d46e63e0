// What is drawn over the net: the gesture under way, and the handles of what is selected.
import { ViewportPortal } from "@xyflow/react";
import { Minus, Plus } from "lucide-react";
import { type Anchor, curveThrough, endOf, startOf } from "../../drawing/curve";
import { sizeOf } from "../../drawing/diagram";
import type { SceneArc, SceneNode } from "../../drawing/scene";
import { arrowShapes } from "../../drawing/shapes";
import { nameIn } from "../../language/drawn-ids";
import { IconButton } from "../controls/IconButton";
import { later } from "../controls/later";
import type { RubberBand } from "../store/drawing";
import { useStudio, type Studio } from "../store/store";
import { Above } from "./Above";
import { addTokens } from "./editing";
import { Shapes } from "./Shapes";
import { shownScene } from "./shown";

const Marks = later(() => import("../play/Marks"), "Marks");

function onlySelected(state: Studio): SceneNode | SceneArc | undefined {
  const { nodes, arcs, isNew } = state.selection;
  if (nodes.length + arcs.length !== 1 || state.inlineEdit || state.play || state.tool !== "select") return undefined;
  const scene = shownScene(state);
  if (nodes[0]) return scene.nodes.find(({ name }) => name === nodes[0]);
  // The ends of a new arc would be in the way of the next drag from the same rim.
  return isNew ? undefined : scene.arcs.find(({ id }) => id === arcs[0]);
}

export function Overlay() {
  const isPlaying = useStudio(({ play }) => !!play);
  const rubberBand = useStudio((state) => state.rubberBand);
  const selected = useStudio((state) => (state.rubberBand ? undefined : onlySelected(state)));
  return (
    <ViewportPortal>
      <svg className="overlay" aria-hidden>
        {rubberBand && <RubberBandShapes rubberBand={rubberBand} />}
        {selected && "curve" in selected && <ArcHandles arc={selected} />}
      </svg>
      {selected && "name" in selected && selected.kind === "place" && typeof selected.content === "bigint" && (
        <TokenButtons place={selected} />
      )}
      {isPlaying && <Marks />}
    </ViewportPortal>
  );
}

function RubberBandShapes({ rubberBand }: { rubberBand: RubberBand }) {
  if (rubberBand.kind === "box") {
    const { left, top, right, bottom } = rubberBand.box;
    return <rect className="selection-box" x={left} y={top} width={right - left} height={bottom - top} />;
  }
  const { source, target, ghost, over, objection } = rubberBand;
  return (
    <g className={objection ? "rubber-band refused" : "rubber-band"}>
      {ghost && <Outline around={ghost} margin={0} />}
      {over && <Outline around={over} margin={6} />}
      <Shapes of={arrowShapes(curveThrough(source, target))} />
    </g>
  );
}

function Outline({ around: { x, y, kind = "place" }, margin }: { around: Anchor; margin: number }) {
  const [width, height] = [sizeOf({ kind }).width + 2 * margin, sizeOf({ kind }).height + 2 * margin];
  return (
    <rect
      className="outline"
      x={x - width / 2}
      y={y - height / 2}
      width={width}
      height={height}
      rx={kind === "place" ? 99 : 3}
    />
  );
}

function ArcHandles({ arc: { id, curve, bends = [] } }: { arc: SceneArc }) {
  const chosen = useStudio(({ selection }) => selection.bend);
  const ends = (["source", "target"] as const).map((end) => {
    const { x, y } = (end === "source" ? startOf : endOf)(curve);
    return <circle key={end} className="arc-end nopan" data-part={end} data-of={id} cx={x} cy={y} r={5} />;
  });
  const corners = bends.map(({ x, y }, index) => (
    <rect
      key={index}
      className="arc-end nopan"
      data-part="bend"
      data-of={id}
      data-index={index}
      data-chosen={index === chosen}
      x={x - 5}
      y={y - 5}
      width={10}
      height={10}
    />
  ));
  return [...ends, ...corners];
}

function TokenButtons({ place }: { place: SceneNode }) {
  // They take the side that the name leaves free.
  const point = { x: place.x, y: place.y + (place.caption.y < 0 ? 100 : 0) };
  return (
    <Above point={point} className="token-buttons on-canvas nopan">
      <IconButton icon={Minus} label="Remove a token" onClick={() => void addTokens([nameIn(place.name)], -1n)} />
      <IconButton icon={Plus} label="Add a token" onClick={() => void addTokens([nameIn(place.name)], 1n)} />
    </Above>
  );
}
