// The token game. The run is kept beside the text, and is replayed whenever either changes.
import type { Step } from "../../analysis/runs/run";
import type { Form } from "../../play/form";
import { run } from "./commands";
import { latestOnly } from "./latest";
import type { Play } from "./panels";
import { select } from "./selection";
import { complain, notify, reasonOf, studio, update, useStudio } from "./store";
import { player, simulator, toolchain } from "./workers";

export function changePlay(changes: Partial<Play>): void {
  const { play } = studio();
  if (play) update({ play: { ...play, ...changes } });
}

export function startPlaying(steps: Step[] = []): void {
  const play = {
    seed: 1,
    ...studio().play,
    live: undefined,
    steps,
    position: steps.length,
    card: undefined,
    chain: undefined,
  };
  update({
    play,
    young: [],
    welcome: undefined,
    alone: studio().alone === "graph" ? "graph" : undefined,
    tool: "select",
    inspecting: undefined,
    inlineEdit: undefined,
    pane: "graph",
    panel: { tab: "play", isOpen: true },
  });
  select({});
  void refresh();
}

export function stopPlaying(): void {
  const { panel } = studio();
  update({ play: undefined, panel: panel.tab === "play" ? { tab: "problems", isOpen: false } : panel });
}

export function followPlay(): void {
  useStudio.subscribe((now, before) => {
    if (!now.play) return;
    if (now.documentId !== before.documentId) stopPlaying();
    else if (now.version !== before.version && !now.play.live) void refresh();
  });
}

const refresh = latestOnly(async () => {
  const { text, play } = studio();
  if (!play || play.live) return;
  try {
    const view = await player.ask((worker) => worker.view(text, play.steps, play.position));
    if (studio().play?.live) return;
    changePlay(view ? { view, isStale: false, ranking: undefined } : { isStale: true });
    if (view?.isGame) void rank();
    if (view) void measureGas();
  } catch (error) {
    complain(`The run could not be played. ${reasonOf(error)}`);
  }
});

const rank = latestOnly(async () => {
  const { text, play } = studio();
  if (!play || play.isStale) return;
  try {
    const ranking = await simulator.ask((worker) => worker.rank(text, stepsSoFar(play)));
    if (studio().play?.view === play.view) changePlay({ ranking });
  } catch (error) {
    if (studio().text === text) complain(`The moves could not be ranked. ${reasonOf(error)}`);
  }
});

export const measureGas = latestOnly(async () => {
  const { text, play } = studio();
  if (!play?.isOnChain || play.isStale) return;
  const chain = await toolchain
    .ask((worker) => worker.runOnChain(text, play.steps))
    .catch((error: unknown) => ({ fault: reasonOf(error) }));
  if (studio().play?.steps === play.steps && studio().text === text) changePlay({ chain });
});

/** The steps that lead to what is on screen. */
export const stepsSoFar = ({ steps, position, view }: Play) =>
  steps.slice(0, Math.min(position, view?.steps.length ?? position));

let moves: Promise<unknown> = Promise.resolve();

/** Moves are made one after another, each on the state that the last one left. */
function inOrder(move: (text: string, steps: Step[], play: Play) => Promise<void>): Promise<unknown> {
  const next = async () => {
    const { text, play } = studio();
    if (play && !play.live) await move(text, stepsSoFar(play), play);
  };
  return (moves = moves.then(next).catch((error: unknown) => complain(reasonOf(error))));
}

function take(steps: Step[], step: Step): Promise<void> {
  const travel = step.firing && { transition: step.firing.transition };
  changePlay({ steps: [...steps, step], position: steps.length + 1, card: undefined, travel });
  return refresh();
}

/** Fires a transition if there is nothing to choose. Otherwise it opens its card, as it does for a place, and always on a real contract. */
export const pick = (name: string, wantsCard = false) =>
  studio().play?.live ? changePlay({ card: name }) : pickInRun(name, wantsCard);

const pickInRun = (name: string, wantsCard: boolean) =>
  inOrder(async (text, steps) => {
    const proposal = await player.ask((worker) => worker.propose(text, steps, name));
    const isPlain = proposal && !proposal.hasChoices && !wantsCard;
    const step = isPlain && (await player.ask((worker) => worker.review(text, steps, proposal.form))).step;
    if (step) await take(steps, step);
    else changePlay({ card: name });
  });

export const fireForm = (form: Form) =>
  inOrder(async (text, steps) => {
    const { step } = await player.ask((worker) => worker.review(text, steps, form));
    if (step) await take(steps, step);
  });

/** The run is kept, and goes as far as it can with the new value. Resolves to the reason if that is refused. */
export async function setParam(name: string, value: string): Promise<string | undefined> {
  const { text, play } = studio();
  if (!play) return undefined;
  const steps = await player.ask((worker) => worker.withParam(text, play.steps, name, value)).catch(reasonOf);
  if (typeof steps === "string") return steps;
  changePlay({ steps, position: play.position + steps.length - play.steps.length, card: undefined });
  return void refresh();
}

export async function playScenario(name: string): Promise<void> {
  try {
    const steps = await player.ask((worker) => worker.scenario(studio().text, name));
    if (steps) startPlaying(steps);
    else complain(`There is no scenario ${name} any more.`);
  } catch (error) {
    complain(reasonOf(error));
  }
}

export const saveAsScenario = () =>
  inOrder(async (text, steps) => {
    const scenario = await player.ask((worker) => worker.asScenario(text, steps));
    const outcome = await run([["addScenario", scenario.name, scenario.params, scenario.steps]]);
    if (!("refusal" in outcome))
      notify("The run is now a scenario in the text. Change its expect lines to what should hold.");
  });

export const playAtRandom = (count: number) =>
  Promise.all(
    Array.from({ length: count }, () =>
      inOrder(async (text, steps, { seed, view }) => {
        const step = await player.ask((worker) => worker.randomStep(text, steps, seed));
        if (step) await take(steps, step);
        else if (!view?.isDeadlock) notify("No call was found that can fire.");
      }),
    ),
  );

export const stepTo = (where: (position: number) => number) =>
  inOrder(async (_, { length }, { steps, view }) => {
    const position = Math.max(0, Math.min(where(length), view?.steps.length ?? 0));
    const firing = position === length + 1 ? steps[length]?.firing : undefined;
    changePlay({ position, card: undefined, travel: firing && { transition: firing.transition } });
    await refresh();
  });
