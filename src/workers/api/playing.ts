// All that Play, Analysis and Simulation ask. Each question carries its text, so a restarted worker has lost nothing.
import { rankMoves } from "../../analysis/ode/ranking";
import { randomTurn, turnsAlong } from "../../analysis/runs/choose";
import { Table, type Turn } from "../../analysis/runs/run";
import { check, type Checked } from "../../language/check/check";
import { analyze, canHappen, type Analysis, type Options } from "../../analysis/verdicts/analyze";
import { propose, reviewForm, type Form } from "../../play/form";
import { viewOf } from "../../play/view";
import { simulateNet, type Simulated } from "../../analysis/ode/overview";

let latest: { checked: Checked; table?: Table } | undefined;

function opened(text: string) {
  if (latest?.checked.file.text !== text) {
    const checked = check(text);
    latest = { checked, table: checked.net && new Table(checked.net) };
  }
  return latest;
}

function tableOf(text: string): Table {
  const { table } = opened(text);
  if (!table) throw new Error("The text has errors. Fix them first.");
  return table;
}

const after = (text: string, turns: Turn[]) => [tableOf(text), tableOf(text).replay(turns).world] as const;

export const playing = {
  /** Nothing, if the text has errors. */
  view: (text: string, turns: Turn[], position: number) => opened(text).table && viewOf(tableOf(text), turns, position),

  propose(text: string, turns: Turn[], name: string) {
    const transition = tableOf(text).transition(name);
    return transition && propose(...after(text, turns), transition);
  },

  review: (text: string, turns: Turn[], form: Form) => reviewForm(...after(text, turns), form),

  randomTurn: (text: string, turns: Turn[], seed: number) => randomTurn(...after(text, turns), seed),

  turnsAlong: (text: string, way: string[]) => turnsAlong(tableOf(text), way),

  simulate: (text: string, rates: Simulated["rates"]) => simulateNet(tableOf(text), rates),

  rank: (text: string, turns: Turn[]) => rankMoves(...after(text, turns)),

  analyze: (
    text: string,
    limit: number,
    prover: Options["prover"],
    report: (doing: string, draft?: Analysis) => unknown,
  ) => analyze(tableOf(text).net, { limit, prover, report }),

  canHappen: (text: string, condition: string, limit: number, prover: Options["prover"]) =>
    canHappen(opened(text).checked, condition, { limit, prover }),
};
