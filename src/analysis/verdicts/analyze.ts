// All that can be found out about a net's behaviour.
import type { Span } from "../../net/diagnostic";
import { oppositeOf } from "../../net/expression";
import type { Net, Question } from "../../net/net";
import { showExpression } from "../../net/show";
import { counted } from "../../net/words";
import { type Invariants, transitionInvariants } from "../invariants";
import { breaks } from "../proof/refute";
import { type Behaviour, behaviourOf } from "../space/behaviour";
import { whyNotPlain } from "../space/rules";
import { type Soundness, soundnessOf } from "../space/soundness";
import { workflowOf } from "../space/workflow";
import { claimAbout, Judge, type Judgement } from "./judge";
import { isFinal, type Prover } from "./verdicts";

export interface Options {
  /** The most states to visit. */
  limit: number;
  prover: Prover;
  /** Is told what is being done, and all that is known before each wait for the prover. */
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
}

export async function analyze(net: Net, { limit, prover, report }: Options): Promise<Analysis> {
  const judging = new ConstraintJudge(net);
  const { judge } = judging;
  const space = judge.explore(true, limit, (states) => report?.(`${counted(states, "state")} so far`));
  const workflow = space && workflowOf(net);
  const analysis = {
    whyNotPlain: whyNotPlain(net),
    behaviour: space && behaviourOf(net, space, judge.invariants.invariants),
    ...(workflow &&
      ("why" in workflow ? { whyNoWorkflow: workflow.why } : { soundness: soundnessOf(workflow, space, limit) })),
    places: judge.invariants,
    transitions: transitionInvariants(net),
    constraints: judging.first((name) => report?.(`Judging ${name}`)),
  };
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
  judging.judge.explore(false, QUICK_LIMIT);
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
    this.judge = new Judge(
      net,
      this.constraints.map(({ claim }) => claim),
    );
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

/** Whether a condition can come true: it can if its opposite is `violated`, and cannot if that is `proved`. */
export async function canHappen(
  question: Question | { fault: string },
  { limit, prover }: Options,
): Promise<Judgement | { fault: string }> {
  if ("fault" in question) return question;
  const { net, condition: wanted } = question;
  const opposite = claimAbout(net, oppositeOf(wanted));
  const judge = new Judge(net, [opposite], "makes it true");
  judge.explore(false, limit);
  const answer = await judge.improve(opposite, judge.judge(opposite), prover);
  const isUncomputable =
    answer.verdict === "violated" && breaks(judge.interpreter, wanted, judge.interpreter.replay(answer.steps).world);
  return isUncomputable ? { fault: "The condition can divide by zero. Rule that out with &&." } : answer;
}
