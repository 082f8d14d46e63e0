import { useViewportStore } from "@xyflow/react";
import { useEffect, useMemo, useRef, type PointerEvent } from "react";
import { useShallow } from "zustand/shallow";
import { boxAround } from "../../drawing/diagram";
import { boundsOf, centreOf } from "../../net/point";
import { useStudio } from "../store/store";
import { paint } from "./paint";
import { boxOf, isInside, jumpTo } from "./viewport";

const SIZE = { width: 150, height: 100 };
const BORDER = 120;

/** In milliseconds. It follows the text at leisure, so that typing does not wait for it. */
const DELAY = 400;

export function Minimap() {
  const scene = useStudio(({ reading }) => reading.scene);
  const theme = useStudio((state) => state.theme);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { box, zoom } = useMemo(() => {
    const net = boundsOf(scene.nodes);
    const scale = Math.min(SIZE.width / (net.right - net.left + BORDER), SIZE.height / (net.bottom - net.top + BORDER));
    return { zoom: scale, box: boxAround(centreOf(net), { width: SIZE.width / scale, height: SIZE.height / scale }) };
  }, [scene]);
  useEffect(() => {
    const timer = setTimeout(() => canvas.current && paint(canvas.current, scene, box, zoom, new Set()), DELAY);
    return () => clearTimeout(timer);
  }, [scene, box, zoom, theme]);

  function point({ currentTarget, clientX, clientY, pointerId, type }: PointerEvent<HTMLElement>) {
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    const { left, top } = currentTarget.getBoundingClientRect();
    if (currentTarget.hasPointerCapture(pointerId))
      jumpTo({ x: box.left + (clientX - left) / zoom, y: box.top + (clientY - top) / zoom });
  }

  const view = useViewportStore(useShallow(boxOf));
  const isAskedFor = useStudio((state) => state.minimap);
  const isNeedless = !isAskedFor && scene.nodes.every((node) => isInside(node, view));
  const frame = {
    transform: `translate(${(view.left - box.left) * zoom}px, ${(view.top - box.top) * zoom}px)`,
    width: Math.round((view.right - view.left) * zoom),
    height: Math.round((view.bottom - view.top) * zoom),
  };
  return (
    <div
      className="minimap"
      role="img"
      aria-label="Minimap"
      hidden={isNeedless}
      style={SIZE}
      onPointerDown={point}
      onPointerMove={point}
    >
      <canvas ref={canvas} style={SIZE} />
      <div style={frame} />
    </div>
  );
}
