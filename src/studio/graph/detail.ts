// How much of a large net goes into the page. React Flow gets what is near the view, and a crowd becomes a picture.
import { useViewportStore } from "@xyflow/react";
import { useMemo } from "react";
import type { Scene } from "../../drawing/scene";
import { isCrowded, MOST_ALWAYS_DRAWN, partAround, partIn, windowOn, type Window } from "../../drawing/window";
import { useStudio } from "../store/store";
import { restingScene, shownScene } from "./shown";
import { boxOf } from "./viewport";

/** In a picture, so many selected nodes are still elements, and so can be dragged without painting it again. */
const MOST_LIVE = 60;

export interface Picture {
  scene: Scene;
  window: Window;
}

let lastWindow: Window | undefined;

const follow = (view: Parameters<typeof boxOf>[0]) =>
  (lastWindow = windowOn(boxOf(view), view.transform[2], lastWindow));

export function useDetail(): { elements: Scene; picture?: Picture; isLarge: boolean } {
  const [scene, resting] = [useStudio(shownScene), useStudio(restingScene)];
  const selected = useStudio(({ selection }) => selection.nodes);
  const isLarge = scene.nodes.length > MOST_ALWAYS_DRAWN;
  const window = useViewportStore((view) => (isLarge ? follow(view) : undefined));
  const live = useMemo(() => new Set(selected.length > MOST_LIVE ? [] : selected), [selected]);
  const still = live.size > 0 ? resting : scene;

  const picture = useMemo(() => {
    const part = window && partIn(still, window.box);
    if (!part || !isCrowded(part, window.zoom)) return undefined;
    const nodes = part.nodes.filter(({ name }) => !live.has(name));
    const arcs = part.arcs.filter(({ source, target }) => !live.has(source) && !live.has(target));
    return { scene: { ...part, nodes, arcs }, window };
  }, [still, window, live]);
  const elements = useMemo(
    () => (picture ? partAround(scene, live) : window ? partIn(scene, window.box) : scene),
    [scene, window, picture, live],
  );
  return { elements, picture, isLarge };
}
