import { useViewport } from "@xyflow/react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Point } from "../../net/point";
import { canvasRect } from "./viewport";

const MARGIN = 6;

interface Props {
  point: Point;
  className: string;
  children: ReactNode;
}

/** At a point of the canvas, in its own size whatever the zoom, and pushed in from any edge that would cut it off. */
export function OnScreen({ point, className, children }: Props) {
  const { x, y, zoom } = useViewport();
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return undefined;
    const keepInside = () => {
      current.style.translate = "";
      const [own, canvas] = [current.getBoundingClientRect(), canvasRect()];
      const push = (low: number, high: number) => Math.max(low + MARGIN, Math.min(0, high - MARGIN));
      current.style.translate = `${push(canvas.left - own.left, canvas.right - own.right)}px ${push(canvas.top - own.top, canvas.bottom - own.bottom)}px`;
    };
    keepInside();
    const observer = new ResizeObserver(keepInside);
    observer.observe(current);
    return () => observer.disconnect();
  }, [point.x, point.y, x, y, zoom]);
  return (
    <div ref={element} className={className} style={{ left: point.x * zoom + x, top: point.y * zoom + y }}>
      {children}
    </div>
  );
}
