import { useCallback } from "react";
import { sceneBounds } from "../../drawing/scene";
import { sceneShapes } from "../../drawing/shapes";
import { useAnswer } from "../controls/answer";
import { Shapes } from "../graph/Shapes";
import { language } from "../store/workers";

/** A small net is not blown up to fill the picture. */
const LEAST_WIDTH = 560;

export function Preview({ text }: { text: string }) {
  const scene = useAnswer(useCallback(() => language.ask((worker) => worker.preview(text)), [text]));
  if (!scene) return <svg className="preview" aria-hidden />;
  const { left, top, right, bottom } = sceneBounds(scene);
  const width = Math.max(LEAST_WIDTH, right - left);
  return (
    <svg className="preview" viewBox={`${(left + right - width) / 2} ${top} ${width} ${bottom - top}`} aria-hidden>
      <Shapes of={sceneShapes(scene)} />
    </svg>
  );
}
