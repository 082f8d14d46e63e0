import type { Shape } from "../../drawing/shapes";
import "./shapes.css";

export function Shapes({ of }: { of: Shape[] }) {
  return of.map(({ tag: Tag, role, attributes, children, text }, index) => (
    <Tag key={index} className={role && `shape-${role}`} {...attributes}>
      {children ? <Shapes of={children} /> : text}
    </Tag>
  ));
}
