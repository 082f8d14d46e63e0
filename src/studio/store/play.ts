// The token game. The run is kept beside the text, and is replayed whenever either changes.
import type { RankedMove } from "../../analysis/ode/ranking";
import type { Turn } from "../../analysis/runs/run";
import type { ChainRun } from "../../toolchain/replay";
import type { Form } from "../../play/form";
import type { PlayView } from "../../play/view";
import { latestOnly } from "./latest";
import { select } from "./selection";
import { complain, notify, reasonOf, studio, update, useStudio } from "./store";
import { player, simulator, toolchain } from "./workers";

export interface Play {
  /** Those past `position` can be stepped to. Those that no longer go are kept, in case the edit is undone. */
  turns: Turn[];
  position: number;
  seed: number;
  view?: PlayView;
  /** The view is of an earlier text, since this one has errors. */
  isStale?: boolean;
  /** The node whose form or cells are open. */
  card?: string;
  /** A new object for each firing that is to be shown. */
  travel?: { transition: string };
  /** In a game, the moves of the player whose turn it is. */
  ranking?: RankedMove[];
  isOnChain?: boolean;
  chain?: ChainRun | { fault: string };
}

export function changePlay(changes: Partial<Play>): void {
  const { play } = studio();
  if (play) update({ play: { ...play, ...changes } });
}

export function startPlaying(turns: Turn[] = []): void {
  const play = { seed: 1, ...studio().play, turns, position: turns.length, card: undefined, chain: undefined };
  update({
    play,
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
    else if (now.version !== before.version) void refresh();
  });
}

const refresh = latestOnly(async () => {
  const { text, play } = studio();
  if (!play) return;
  try {
    const view = await player.ask((worker) => worker.view(text, play.turns, play.position));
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
    const ranking = await simulator.ask((worker) => worker.rank(text, turnsSoFar(play)));
    if (studio().play?.view === play.view) changePlay({ ranking });
  } catch (error) {
    if (studio().text === text) complain(`The moves could not be ranked. ${reasonOf(error)}`);
  }
});

export const measureGas = latestOnly(async () => {
  const { text, play } = studio();
  if (!play?.isOnChain || play.isStale) return;
  const chain = await toolchain
    .ask((worker) => worker.runOnChain(text, play.turns))
    .catch((error: unknown) => ({ fault: reasonOf(error) }));
  if (studio().play?.turns === play.turns && studio().text === text) changePlay({ chain });
});

/** The turns that lead to what is on screen. */
export const turnsSoFar = ({ turns, position, view }: Play) =>
  turns.slice(0, Math.min(position, view?.steps.length ?? position));

let moves: Promise<unknown> = Promise.resolve();

/** Moves are made one after another, each on the state that the last one left. */
function inOrder(move: (text: string, turns: Turn[], play: Play) => Promise<void>): Promise<unknown> {
  const next = async () => {
    const { text, play } = studio();
    if (play) await move(text, turnsSoFar(play), play);
  };
  return (moves = moves.then(next).catch((error: unknown) => complain(reasonOf(error))));
}

function take(turns: Turn[], turn: Turn): Promise<void> {
  const travel = turn.firing && { transition: turn.firing.transition };
  changePlay({ turns: [...turns, turn], position: turns.length + 1, card: undefined, travel });
  return refresh();
}

/** Fires a transition if there is nothing to choose. Otherwise it opens its card, as it does for a place. */
export const pick = (name: string, wantsCard = false) =>
  inOrder(async (text, turns) => {
    const proposal = await player.ask((worker) => worker.propose(text, turns, name));
    const isPlain = proposal && !proposal.hasChoices && !wantsCard;
    const turn = isPlain && (await player.ask((worker) => worker.review(text, turns, proposal.form))).turn;
    if (turn) await take(turns, turn);
    else changePlay({ card: name });
  });

export const fireForm = (form: Form) =>
  inOrder(async (text, turns) => {
    const { turn } = await player.ask((worker) => worker.review(text, turns, form));
    if (turn) await take(turns, turn);
  });

export const playAtRandom = (steps: number) =>
  Promise.all(
    Array.from({ length: steps }, () =>
      inOrder(async (text, turns, { seed, view }) => {
        const turn = await player.ask((worker) => worker.randomTurn(text, turns, seed));
        if (turn) await take(turns, turn);
        else if (!view?.isDeadlock) notify("No call was found that can fire.");
      }),
    ),
  );

export const stepTo = (where: (position: number) => number) =>
  inOrder(async (_, { length }, { turns, view }) => {
    const position = Math.max(0, Math.min(where(length), view?.steps.length ?? 0));
    const firing = position === length + 1 ? turns[length]?.firing : undefined;
    changePlay({ position, card: undefined, travel: firing && { transition: firing.transition } });
    await refresh();
  });
