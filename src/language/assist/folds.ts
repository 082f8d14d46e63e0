import { type Span, spanOver } from "../../net/diagnostic";
import { Lines } from "../lines";
import { type Block, type Declaration, ofKind, type SourceFile, type Statement } from "../syntax/tree";

export interface Fold {
  kind: "block" | "comment" | "layout";
  /** Lines count from 1. The first stays visible. */
  first: number;
  last: number;
}

export function foldsOf({ text, schema, comments, layout, drawing }: SourceFile): Fold[] {
  const lines = new Lines(text);
  const fold = (kind: Fold["kind"], { start, end }: Span): Fold => ({
    kind,
    first: lines.locate(start).line,
    last: lines.locate(end).line,
  });
  const inside = (item: Declaration | Statement): Pick<Block<unknown>, "open" | "close">[] => {
    if (item.kind === "meta") return [{ open: item.json, close: item.json }];
    const loops = item.kind === "transition" ? ofKind(item.body, "loop") : [];
    return [...("body" in item && item.body ? [item.body] : []), ...loops.map(({ body }) => body)];
  };
  const bodies = schema ? [schema.body, ...schema.body.items.flatMap(inside)] : [];
  // The closing brace stays visible.
  const blocks = bodies
    .flatMap(({ open, close }) => (close ? fold("block", spanOver(open, close)) : []))
    .map((block) => ({ ...block, last: block.last - 1 }));

  const isLayout = new Set([...layout, ...drawing].map(({ span }) => span.start));
  const runs: Fold[] = [];
  for (const comment of comments) {
    const [next, run] = [fold(isLayout.has(comment.start) ? "layout" : "comment", comment), runs.at(-1)];
    if (!/^\s*(#|\/[/*])/.test(lines.textOf(next.first))) continue;
    if (run?.kind === next.kind && run.last + 1 === next.first) run.last = next.last;
    else runs.push(next);
  }
  return [...blocks, ...runs].filter(({ first, last }) => last > first);
}
