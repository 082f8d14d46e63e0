import type { EdgeProps } from "@xyflow/react";
import { memo } from "react";
import { arrowShapes, curvePath, labelShapes } from "../../drawing/shapes";
import type { FlowArc } from "./elements";
import { Shapes } from "./Shapes";

export const NetArc = memo(function NetArc({ data }: EdgeProps<FlowArc>) {
  if (!data) return null;
  const { arc } = data;
  if (arc.kind === "tie")
    return (
      <g className="net-tie">
        <Shapes of={arrowShapes(arc.curve, arc)} />
      </g>
    );
  return (
    <g className="net-arc" data-part="arc" data-of={arc.id}>
      <path className="grip" d={curvePath(arc.curve)} />
      <Shapes of={[...arrowShapes(arc.curve, arc), ...labelShapes(arc)]} />
    </g>
  );
});
