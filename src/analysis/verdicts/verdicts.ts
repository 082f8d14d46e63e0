import type { Expression } from "../../net/expression";
import { counted } from "../../net/words";
import { confirmed, Refuter } from "../proof/refute";
import { type Interpreter, type Step, withoutDeployment } from "../runs/run";

/** Tries to prove a claim of all runs, or of those with no more than `mostFirings`. */
export type Prover = (interpreter: Interpreter, claim: Expression, mostFirings?: number) => Promise<Outcome>;

/** A `hint` is a run that may break the claim. Only the interpreter can tell. */
export type Outcome = { proved: true } | { proved: false; hint?: Step[]; why: string };

export type Verdict = { how: string } & (
  | { verdict: "proved" | "unknown" }
  /** `isShortest` is false if a shorter run was neither found nor ruled out. */
  | { verdict: "violated"; steps: Step[]; isShortest: boolean }
);

/** For a claim that neither algebra nor a state space has settled. */
export function bySearch(interpreter: Interpreter, claim: Expression, breach: string): Verdict {
  const { steps, worlds, depth } = new Refuter(interpreter, claim).search();
  if (steps) return violatedBy(steps, isShort(steps));
  return {
    verdict: "unknown",
    how: `Of the ${counted(worlds, "state")} that were tried, up to ${counted(depth, "firing")} deep, none ${breach}.`,
  };
}

const isShort = (steps: Step[]) => withoutDeployment(steps).length <= 1;

export const isFinal = (verdict: Verdict) =>
  verdict.verdict === "proved" || (verdict.verdict === "violated" && verdict.isShortest);

/** Improves on a verdict that is not final. */
export async function byProver(
  interpreter: Interpreter,
  claim: Expression,
  first: Verdict,
  prover: Prover,
): Promise<Verdict> {
  if (first.verdict === "violated") return shortened(interpreter, claim, first.steps, prover);
  const outcome = await prover(interpreter, claim);
  if (outcome.proved)
    return { verdict: "proved", how: "By solc's SMTChecker, for all values and any number of steps." };
  const found = outcome.hint && confirmed(interpreter, claim, outcome.hint);
  return found
    ? shortened(interpreter, claim, found, prover)
    : { verdict: "unknown", how: `${first.how} ${outcome.why}` };
}

/** Each question takes a second or more, and more for a longer run. */
const MOST_QUESTIONS = 4;
const LONGEST_ASKED_ABOUT = 12;

const firingsIn = (steps: Step[]) => steps.filter(({ firing }) => firing).length;

/** The search samples its values, so it is the prover that shows that there is no shorter run, or finds one. */
async function shortened(interpreter: Interpreter, claim: Expression, first: Step[], prover: Prover): Promise<Verdict> {
  let steps = first;
  let isShortest = isShort(steps);
  for (let asked = 0; !isShortest && asked < MOST_QUESTIONS && steps.length <= LONGEST_ASKED_ABOUT; asked++) {
    const outcome = await prover(interpreter, claim, firingsIn(steps) - 1);
    const shorter = !outcome.proved && outcome.hint ? confirmed(interpreter, claim, outcome.hint) : undefined;
    isShortest = outcome.proved;
    if (!shorter || firingsIn(shorter) >= firingsIn(steps)) break;
    steps = shorter;
    isShortest = isShort(steps);
  }
  return violatedBy(steps, isShortest);
}

export function violatedBy(steps: Step[], isShortest: boolean): Verdict {
  const count = withoutDeployment(steps).length;
  const length = `After ${counted(count, "step")}${isShortest ? ", and no sooner" : ". No shorter run was found"}.`;
  const how = count === 0 ? "At the start." : length;
  return { verdict: "violated", steps, isShortest, how };
}
