import type { ReactNode } from "react";
import type { Point } from "../../net/point";

/** Floats over a point of the canvas. */
export function Above({ point, className, children }: { point: Point; className: string; children: ReactNode }) {
  return (
    <div className={`above ${className}`} style={{ left: point.x, top: point.y }}>
      {children}
    </div>
  );
}
