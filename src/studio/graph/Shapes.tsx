import type { Shape } from "../../drawing/shapes";
import "./shapes.css";

export function Shapes({ of }: { of: Shape[] }) {
  return of.map(({ tag: Tag, role, colour, attributes, children, text }, index) => (
    <Tag key={index} className={role && `shape-${role}`} data-colour={colour} {...attributes}>
      {children ? <Shapes of={children} /> : text}
    </Tag>
  ));
}
