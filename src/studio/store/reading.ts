// Keeps the graph and the problems following the text.
import type { Detail } from "../../drawing/diagram";
import { NO_SCENE, patchBetween, patched } from "../../drawing/patch";
import type { Placement } from "../../drawing/placement";
import type { Scene } from "../../drawing/scene";
import { withProblemsOf } from "../../drawing/scene";
import type { Reading } from "../../workers/api/reading";
import { latestOnly } from "./latest";
import { complain, reasonOf, studio, update, useStudio, type Selection, type Studio } from "./store";
import { language } from "./workers";

/** Resolves when the present text has been read. */
export const readText = latestOnly(async () => {
  const { documentId, text, version, reading, detail } = studio();
  if (reading.version === version) return;
  const isNews = () => studio().documentId === documentId && studio().reading.version < version;
  try {
    const { scene, placement } = await drawn(text, reading.placement, detail);
    if (scene && isNews()) update(withGraph(withProblemsOf(studio().reading.scene, scene), placement));
    // While keys keep coming, only the graph follows: the checker would hold up the next one.
    if (studio().version === version && studio().lastChange?.source === "typing") await pauseOrChange(version);
    if (studio().version !== version) return;
    const answer = await language.ask((worker) => worker.read(text, placement, detail));
    if (isNews()) update(withReading(answer, text, version));
  } catch (error) {
    complain(`The text could not be read. ${reasonOf(error)}`, { title: "Try again", run: () => void readText() });
  }
});

let received = { id: "", scene: NO_SCENE };

async function drawn(text: string, last: Placement, detail: Detail): Promise<{ scene?: Scene; placement: Placement }> {
  const known = received;
  const { change, placement } = await language.ask((worker) => worker.draw(text, last, detail, known.id));
  if (change) received = { id: change.id, scene: patched(known.scene, change.patch) };
  return { scene: change && received.scene, placement };
}

const TYPING_PAUSE = 150;

/** Resolves after a pause, or at the next change. */
const pauseOrChange = (version: number) =>
  new Promise<void>((resolve) => {
    const end = () => {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    };
    const timer = setTimeout(end, TYPING_PAUSE);
    const unsubscribe = useStudio.subscribe((now) => now.version !== version && end());
  });

/** The text stays as it is, and is drawn again. */
export async function showDetail(detail: Detail): Promise<void> {
  update({ detail });
  await readText();
  const { text, version, reading } = studio();
  const answer = await language.ask((worker) => worker.read(text, reading.placement, detail));
  if (studio().version === version && studio().detail === detail) update(withReading(answer, text, version));
}

export function followText(): void {
  useStudio.subscribe((now, before) => {
    if (now.version !== before.version) void readText();
  });
}

type Changes = Pick<Studio, "reading" | "fitRequest" | "selection">;

function withGraph(next: Scene, placement: Placement): Changes {
  const { reading: last, fitRequest } = studio();
  const scene = patched(last.scene, patchBetween(last.scene, next));
  const isFirst = last.version === 0 && last.scene.nodes.length === 0;
  // A whole other net was pasted over this one, and may lie anywhere.
  const isKnown = ({ name }: { name: string }) => last.placement.shown.has(name) || last.placement.gone.has(name);
  const isAnotherNet = scene.nodes.length > 2 && !scene.nodes.some(isKnown);
  return {
    reading: { ...last, scene, placement },
    fitRequest: isFirst || isAnotherNet ? {} : fitRequest,
    selection: within(scene, studio().selection),
  };
}

export function withReading({ problems, outline, scene, placement }: Reading, text: string, version: number): Changes {
  const { reading: last } = studio();
  const changes = withGraph(scene ?? last.scene, placement);
  const isStale = !scene;
  return {
    ...changes,
    reading: { ...changes.reading, problems, outline: isStale ? last.outline : outline, isStale, text, version },
  };
}

function within({ nodes, arcs, groups }: Scene, selection: Selection): Selection {
  if (selection.nodes.length + selection.arcs.length === 0) return selection;
  const there = new Set([
    ...nodes.flatMap(({ name, members = [] }) => [name, ...members]),
    ...groups.map(({ name }) => name),
    ...arcs.map(({ id }) => id),
  ]);
  const isThere = (id: string) => there.has(id);
  if (selection.nodes.every(isThere) && selection.arcs.every(isThere)) return selection;
  return { ...selection, nodes: selection.nodes.filter(isThere), arcs: selection.arcs.filter(isThere) };
}
