// All that can be found out about a net's behaviour.
import type { Span } from "../../net/diagnostic";
import type { Net } from "../../net/net";
import { showExpression } from "../../net/show";
import type { Suggestion } from "../induction/proofs";
import { type Invariants, transitionInvariants } from "../invariants";
import type { Behaviour } from "../space/behaviour";
import { whyNotPlain } from "../space/rules";
import { type Soundness, soundnessOf } from "../space/soundness";
import { workflowOf } from "../space/workflow";
import { claimAbout, Judge, type Judgement } from "./judge";
import { surveyedBehaviour } from "./surveyed";
import { isFinal, type Prover } from "./verdicts";

export interface Options {
  /** The most states to visit one by one. */
  limit: number;
  prover: Prover;
  /** Is told what is being done, and all that is known before each long wait. */
  report?: (doing: string, draft?: Analysis) => void;
}

export type JudgedConstraint = Judgement & { name: string; condition: string; span: Span };

export interface Analysis {
  /** Why there is no `behaviour`, if there is none. */
  whyNotPlain?: string;
  behaviour?: Behaviour;
  /** A plain net has one of these two. */
  soundness?: Soundness;
  whyNoWorkflow?: string;
  places: Invariants;
  transitions: Invariants;
  constraints: JudgedConstraint[];
  suggestions: Suggestion[];
  /** The states are still being counted. */
  isDraft?: boolean;
}

export async function analyze(net: Net, { limit, prover, report }: Options): Promise<Analysis> {
  const judging = new ConstraintJudge(net);
  const { survey, invariants, proofs } = judging.judge;
  const structure = {
    whyNotPlain: whyNotPlain(net),
    places: invariants,
    transitions: transitionInvariants(net),
    suggestions: [],
  };
  const effort = { limit, report };
  survey?.begin(effort).goOn(effort, undefined, () => {
    report?.("Counting the states", {
      ...structure,
      behaviour: surveyedBehaviour(survey),
      constraints: judging.first(),
      isDraft: true,
    });
  });
  report?.("Drawing conclusions");
  const workflow = survey && workflowOf(net);
  const analysis: Analysis = {
    ...structure,
    behaviour: survey && surveyedBehaviour(survey),
    ...(workflow &&
      ("why" in workflow ? { whyNoWorkflow: workflow.why } : { soundness: soundnessOf(workflow, survey, effort) })),
    constraints: judging.first((name) => report?.(`Judging ${name}`)),
  };
  report?.("Looking for constraints to suggest", analysis);
  if (!survey) analysis.suggestions = proofs.suggestions();
  await judging.improve(analysis.constraints, prover, (name) =>
    report?.(`Asking the SMTChecker about ${name}`, analysis),
  );
  return analysis;
}

/** Small enough to be no wait beside a compile. */
const QUICK_LIMIT = 200_000;

/** What can be said of each constraint with no prover, and so alike on every machine. */
export function judgeQuickly(net: Net): JudgedConstraint[] {
  if (net.constraints.length === 0) return [];
  const judging = new ConstraintJudge(net);
  judging.judge.explore({ limit: QUICK_LIMIT, rounds: 1 });
  return judging.first();
}

/** Asks the prover about those that `judgeQuickly` left unknown. */
export async function settle(net: Net, first: JudgedConstraint[], prover: Prover): Promise<JudgedConstraint[]> {
  const constraints = [...first];
  const isUnknown = ({ verdict }: JudgedConstraint) => verdict === "unknown";
  if (first.some(isUnknown)) await new ConstraintJudge(net).improve(constraints, prover, undefined, isUnknown);
  return constraints;
}

class ConstraintJudge {
  readonly judge: Judge;
  private readonly constraints;

  constructor(net: Net) {
    this.constraints = net.constraints.map(({ name, span, condition }) => ({
      about: { name, span, condition: showExpression(condition) },
      claim: claimAbout(net, condition),
    }));
    const names = new Map(this.constraints.map(({ about, claim }) => [claim, about.name]));
    this.judge = new Judge(net, [...names.keys()], names);
  }

  first(announce?: (name: string) => void): JudgedConstraint[] {
    return this.constraints.map(({ about, claim }) => {
      announce?.(about.name);
      return { ...about, ...this.judge.judge(claim) };
    });
  }

  /** Replaces the verdicts in `judged` one by one, so that each can be shown while the next is worked on. */
  async improve(
    judged: JudgedConstraint[],
    prover: Prover,
    announce?: (name: string) => void,
    isWanted = (one: JudgedConstraint) => !isFinal(one),
  ): Promise<void> {
    for (const [index, { about, claim }] of this.constraints.entries()) {
      const first = judged[index];
      if (!first || !isWanted(first)) continue;
      announce?.(about.name);
      judged[index] = { ...about, ...(await this.judge.improve(claim, first, prover)) };
    }
  }
}
