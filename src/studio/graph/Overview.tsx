import { ViewportPortal } from "@xyflow/react";
import { useCallback } from "react";
import { useStudio } from "../store/store";
import type { Picture } from "./detail";
import { paint } from "./paint";

export function Overview({ picture: { scene, window } }: { picture: Picture }) {
  const selected = useStudio(({ selection }) => selection.nodes);
  const theme = useStudio((state) => state.theme);
  const { box, zoom } = window;
  const draw = useCallback(
    (canvas: HTMLCanvasElement | null) => void (canvas && paint(canvas, scene, box, zoom, new Set(selected))),
    [scene, box, zoom, selected],
  );
  return (
    <ViewportPortal>
      <canvas
        key={theme}
        ref={draw}
        className="overview"
        role="img"
        aria-label="The net from afar. Zoom in to read it."
        style={{ transform: `translate(${box.left}px, ${box.top}px) scale(${1 / zoom / devicePixelRatio})` }}
      />
    </ViewportPortal>
  );
}
