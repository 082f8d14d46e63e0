import { objectIn, textIn, textsIn } from "../../net/json";
import type { Net } from "../../net/net";
import { bestCall } from "../runs/choose";
import type { Interpreter } from "../runs/run";
import { worldAfter, type World } from "../search/world";
import { simulate } from "./simulate";
import { settingsOf } from "./system";

export interface RankedMove {
  transition: string;
  player: string;
  /** At the end of a run from the state after the move. `null` if that run fails. */
  objective: number | null;
  /** From 1. Moves that are as good as each other share one. */
  rank: number;
}

/** Symmetrical moves differ by no more than the solver's error. */
const isAsGood = (a: number | null, b: number | null) =>
  a === b || (a !== null && b !== null && Math.abs(a - b) <= 1e-7 * (1 + Math.abs(a)));

const playersOf = ({ meta }: Net) => Object.entries(objectIn(objectIn(meta.simulation).players));

export const isGame = (net: Net) => playersOf(net).length > 0 && net.objective !== undefined;

/** The moves of the player whose turn it is, best first. Nothing, for a net with no players or no objective. */
export function rankMoves(interpreter: Interpreter, world: World): RankedMove[] | undefined {
  const { net } = interpreter;
  if (!isGame(net)) return undefined;
  const settings = settingsOf(net);
  for (const [player, written] of playersOf(net)) {
    const { turnPlace, transitions, maximizes } = objectIn(written);
    if (turnPlace !== undefined && !world.state.marking.has(textIn(turnPlace) ?? "")) continue;
    const moves = textsIn(transitions).flatMap((name) => {
      const transition = interpreter.transition(name);
      const after = transition && worldAfter(bestCall(interpreter, world, transition).trial);
      const run = after && simulate(net, after, settings, 1);
      return run ? { transition: name, player, objective: run.fault ? null : (run.objective?.at(-1) ?? null) } : [];
    });
    const merit = ({ objective }: { objective: number | null }) =>
      objective === null ? -Number.MAX_VALUE : maximizes === false ? -objective : objective;
    moves.sort((a, b) => merit(b) - merit(a));
    if (moves.length > 0)
      return moves.map((move) => ({
        ...move,
        rank: 1 + moves.findIndex(({ objective }) => isAsGood(objective, move.objective)),
      }));
  }
  return [];
}
