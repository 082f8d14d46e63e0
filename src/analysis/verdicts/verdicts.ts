import { confirmed, Refuter } from "../proof/refute";
import type { Table, Turn } from "../runs/run";
import type { Expression } from "../../net/expression";
import { counted } from "../../net/words";
import { askProver, type Prover } from "../../toolchain/smt/prover";

export type Verdict = { how: string } & (
  | { verdict: "proved" | "unknown" }
  /** `isShortest` is false if a shorter run was neither found nor ruled out. */
  | { verdict: "violated"; turns: Turn[]; isShortest: boolean }
);

/** For a claim that neither algebra nor a state space has settled. */
export function bySearch(table: Table, claim: Expression): Verdict {
  const { turns, worlds, depth } = new Refuter(table, claim).search();
  if (turns) return violatedBy(turns, turns.length <= 1);
  return {
    verdict: "unknown",
    how: `It holds in the ${counted(worlds, "state")} that were tried, up to ${counted(depth, "firing")} deep.`,
  };
}

export const isFinal = (verdict: Verdict) =>
  verdict.verdict === "proved" || (verdict.verdict === "violated" && verdict.isShortest);

/** Improves on a verdict that is not final. */
export async function byProver(table: Table, claim: Expression, first: Verdict, prover: Prover): Promise<Verdict> {
  if (first.verdict === "violated") return shortened(table, claim, first.turns, prover);
  const outcome = await askProver(prover, table, claim);
  if (outcome.proved)
    return { verdict: "proved", how: "By solc's SMTChecker, for all values and any number of steps." };
  const found = outcome.hint && confirmed(table, claim, outcome.hint);
  return found ? shortened(table, claim, found, prover) : { verdict: "unknown", how: `${first.how} ${outcome.why}` };
}

/** Each question takes a second or more, and more for a longer run. */
const MOST_QUESTIONS = 4;
const LONGEST_ASKED_ABOUT = 12;

const firingsIn = (turns: Turn[]) => turns.filter(({ firing }) => firing).length;

/** The search samples its values, so it is the prover that shows that there is no shorter run, or finds one. */
async function shortened(table: Table, claim: Expression, first: Turn[], prover: Prover): Promise<Verdict> {
  let turns = first;
  let isShortest = turns.length <= 1;
  for (let asked = 0; !isShortest && asked < MOST_QUESTIONS && turns.length <= LONGEST_ASKED_ABOUT; asked++) {
    const outcome = await askProver(prover, table, claim, firingsIn(turns) - 1);
    const shorter = !outcome.proved && outcome.hint ? confirmed(table, claim, outcome.hint) : undefined;
    isShortest = outcome.proved;
    if (!shorter || firingsIn(shorter) >= firingsIn(turns)) break;
    turns = shorter;
    isShortest = turns.length <= 1;
  }
  return violatedBy(turns, isShortest);
}

export function violatedBy(turns: Turn[], isShortest: boolean): Verdict {
  const length = `After ${counted(turns.length, "step")}${isShortest ? ", and no sooner" : ". No shorter run was found"}.`;
  const how = turns.length === 0 ? "At the start." : length;
  return { verdict: "violated", turns, isShortest, how };
}
