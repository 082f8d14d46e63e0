// What the user is in the middle of on the canvas.
import type { Anchor } from "../../drawing/curve";
import type { Box, Point } from "../../net/point";

export type Tool = "select" | "place" | "transition" | "arc" | "token";

/** A gesture that is not finished. */
export type RubberBand =
  | { kind: "box"; box: Box }
  | {
      kind: "arc";
      source: Anchor;
      target: Anchor;
      /** The node that a drop would make. */
      ghost?: Anchor;
      /** The node under the pointer, and why the arc cannot end there. */
      over?: Anchor;
      objection?: string;
    };

/** A field on the canvas, for a name, a weight, a title or a note. */
export interface InlineEdit {
  label: string;
  at: Point;
  value: string;
  placeholder?: string;
  /** Prose, in which Shift+Enter starts a new line. */
  isProse?: boolean;
  /** Why `value` was refused. */
  refusal?: string;
  /** Resolves to the reason, if the value is refused. */
  commit(value: string): Promise<string | undefined>;
}
