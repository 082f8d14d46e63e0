import { Handle, type NodeProps, Position } from "@xyflow/react";
import { memo } from "react";
import { captionSize, type Size, sizeOf, sizeOfBox } from "../../drawing/diagram";
import { FRAME } from "../../drawing/scene";
import { captionShapes, frameShapes, nodeShapes } from "../../drawing/shapes";
import type { FlowFrame, FlowNode } from "./elements";
import { Shapes } from "./Shapes";

/** The band around a node from which an arc is drawn. */
const RIM = 12;

const centred = ({ width, height }: Size, margin = 0) => ({
  x: -width / 2 - margin,
  y: -height / 2 - margin,
  width: width + 2 * margin,
  height: height + 2 * margin,
});

export const NetNode = memo(function NetNode({ data: { node } }: NodeProps<FlowNode>) {
  const { name, kind, caption } = node;
  const size = sizeOf(node);
  // A bar is too thin to aim at, so it can be grabbed a little beyond its edges.
  const [slack, radius] = kind === "transition" ? [4, 10] : [1, 99];
  const knob = (size.width / 2 + slack + RIM / 2 + 1) * (caption.x > 0 && caption.y === 0 ? -1 : 1);
  return (
    <>
      {/* Arcs have their own geometry, but React Flow draws one only between two handles. */}
      <Handle type="source" position={Position.Top} isConnectable={false} />
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <svg className="net-node" {...size} aria-hidden>
        <g transform={`translate(${size.width / 2} ${size.height / 2})`}>
          {!node.size && (
            <>
              <g className="body" data-part="caption" data-of={name} transform={`translate(${caption.x} ${caption.y})`}>
                <rect className="caption" {...centred(captionSize(node))} />
                <Shapes of={captionShapes(node)} />
              </g>
              <g className="rim" data-part="rim" data-of={name}>
                <rect {...centred(size, slack + RIM)} rx={radius} />
                <g className="knob" transform={`translate(${knob} 0) scale(${Math.sign(knob)} 1)`}>
                  <circle r={7.5} />
                  <path d="M-3.5 0h7m-3 -3l3 3l-3 3" />
                </g>
              </g>
            </>
          )}
          <g className="body" data-part="node" data-of={name}>
            <rect className="grip" {...centred(size, slack)} rx={kind === "place" ? radius : 4} />
            <Shapes of={nodeShapes(node)} />
          </g>
          {kind === "fold" && <FoldButton of={name} x={size.width / 2 - 4} y={size.height / 2 - 4} isFolded />}
        </g>
      </svg>
    </>
  );
});

/** It is held by its head or its border. Within, the canvas works as anywhere else. */
export const NetFrame = memo(function NetFrame({ data: { frame } }: NodeProps<FlowFrame>) {
  const size = sizeOfBox(frame.box);
  return (
    <svg className="net-frame" {...size} aria-hidden>
      <Shapes of={frameShapes(frame)} />
      <g className="body nopan" data-part="node" data-of={frame.name}>
        <rect className="head" width={size.width} height={FRAME.head} />
        <rect className="border" {...size} rx={9} />
      </g>
      <FoldButton of={frame.name} x={size.width - 16} y={16} />
    </svg>
  );
});

const FoldButton = ({ of, x, y, isFolded }: { of: string; x: number; y: number; isFolded?: boolean }) => (
  <g className="fold-button" data-part="fold" data-of={of} transform={`translate(${x} ${y})`}>
    <title>{isFolded ? "Unfold" : "Fold"}</title>
    <rect x={-8} y={-8} width={16} height={16} rx={4} />
    <path d={isFolded ? "M-4 0h8M0 -4v8" : "M-4 0h8"} />
  </g>
);
