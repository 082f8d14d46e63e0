// All that can be found out about a net's behaviour.
import { holds } from "../../net/constraints";
import type { Span } from "../../net/diagnostic";
import { type Expression, oppositeOf } from "../../net/expression";
import type { Net, Question } from "../../net/net";
import { showExpression } from "../../net/show";
import { counted } from "../../net/words";
import { type Invariants, placeInvariants, transitionInvariants } from "../invariants";
import { provedByAlgebra } from "../proof/algebra";
import { breaks } from "../proof/refute";
import { stepsAlong } from "../runs/choose";
import { oneLine, Describer } from "../runs/describe";
import { Interpreter } from "../runs/run";
import { type Behaviour, behaviourOf, namesOf } from "../space/behaviour";
import { rulesOf, seesOnlyMarking, whyNotPlain } from "../space/rules";
import { type Soundness, soundnessOf } from "../space/soundness";
import { Space, type Watch } from "../space/space";
import { byProver, bySearch, isFinal, type Prover, type Verdict, violatedBy } from "./verdicts";

export interface Options {
  /** The most states to visit. */
  limit: number;
  prover: Prover;
  /** Is told what is being done, and all that is known before each wait for the prover. */
  report?: (doing: string, draft?: Analysis) => void;
}

/** A verdict, with its run in words. */
export type Judgement = Verdict & { lines: string[] };

export interface Analysis {
  /** Why there is no `behaviour`, if there is none. */
  whyNotPlain?: string;
  behaviour?: Behaviour;
  soundness?: Soundness;
  places: Invariants;
  transitions: Invariants;
  constraints: (Judgement & { name: string; condition: string; span: Span })[];
}

export async function analyze(net: Net, options: Options): Promise<Analysis> {
  const judge = new Judge(
    net,
    net.constraints.map(({ condition }) => condition),
    options,
  );
  const space = judge.explore(true);
  const constraints = net.constraints.map(({ name, condition, span }) => {
    options.report?.(`Judging ${name}`);
    return { name, span, condition: showExpression(condition), ...judge.judge(condition) };
  });
  const analysis = {
    whyNotPlain: whyNotPlain(net),
    behaviour: space && behaviourOf(space, judge.invariants.invariants),
    soundness: space && soundnessOf(net, space, options.limit),
    places: judge.invariants,
    transitions: transitionInvariants(net),
    constraints,
  };
  for (const [index, { name, condition, span }] of net.constraints.entries()) {
    const first = constraints[index];
    if (!first || isFinal(first)) continue;
    options.report?.(`Asking the SMTChecker about ${name}`, analysis);
    constraints[index] = { name, span, condition: first.condition, ...(await judge.improve(condition, first)) };
  }
  return analysis;
}

/** Whether a condition can come true: it can if its opposite is `violated`, and cannot if that is `proved`. */
export async function canHappen(
  question: Question | { fault: string },
  options: Options,
): Promise<Judgement | { fault: string }> {
  if ("fault" in question) return question;
  const { net, condition: wanted } = question;
  const opposite = oppositeOf(wanted);
  const judge = new Judge(net, [opposite], options);
  judge.explore(false);
  const answer = await judge.improve(opposite, judge.judge(opposite));
  const isUncomputable =
    answer.verdict === "violated" && breaks(judge.interpreter, wanted, judge.interpreter.replay(answer.steps).world);
  return isUncomputable ? { fault: "The condition can divide by zero. Rule that out with &&." } : answer;
}

/** Takes the cheapest way to each verdict: algebra, then the exact states, then a search and the prover. */
class Judge {
  readonly invariants: Invariants;
  readonly interpreter: Interpreter;
  private readonly byAlgebra: Set<Expression>;
  private readonly watches = new Map<Expression, Watch>();
  private space?: Space;

  constructor(
    private readonly net: Net,
    private readonly claims: Expression[],
    private readonly options: Options,
  ) {
    this.interpreter = new Interpreter(net);
    this.invariants = placeInvariants(net);
    this.byAlgebra = provedByAlgebra(net, claims, this.invariants.invariants);
  }

  /** With `isWhole`, it goes on after the claims are settled. */
  explore(isWhole: boolean): Space | undefined {
    const { net, watches, options } = this;
    if (whyNotPlain(net)) return undefined;
    const rules = rulesOf(net);
    for (const claim of this.claims.filter((one) => !this.byAlgebra.has(one) && seesOnlyMarking(one)))
      watches.set(claim, (counts) => !holds(claim, { ...rules.environmentAt(counts), exact: true }));
    const space = (this.space = new Space(rules, [...watches.values()]));
    const report = (states: number) => options.report?.(`${counted(states, "state")} so far`);
    return space.explore(options.limit, report, () => !isWhole && space.sightings.size === watches.size);
  }

  judge(claim: Expression): Judgement {
    if (!this.byAlgebra.has(claim)) return this.described(this.bySpace(claim) ?? bySearch(this.interpreter, claim));
    return this.described({
      verdict: "proved",
      how: "By the algebra of the arcs, for all values and any number of steps.",
    });
  }

  async improve(claim: Expression, first: Judgement): Promise<Judgement> {
    return isFinal(first) ? first : this.described(await byProver(this.interpreter, claim, first, this.options.prover));
  }

  private described(verdict: Verdict): Judgement {
    const { interpreter } = this;
    const describer = new Describer(interpreter);
    const { taken } = interpreter.replay(verdict.verdict === "violated" ? verdict.steps : []);
    return { ...verdict, lines: taken.map((step) => oneLine(describer.step(step))) };
  }

  private bySpace(claim: Expression): Verdict | undefined {
    const { space, interpreter } = this;
    const watch = this.watches.get(claim);
    if (!space || !watch) return undefined;
    const state = space.sightings.get(watch);
    if (state === undefined)
      return space.isComplete
        ? { verdict: "proved", how: `By looking at every one of the ${counted(space.visited, "reachable state")}.` }
        : undefined;
    const steps = stepsAlong(interpreter, namesOf(space.wayTo(state)));
    return steps && breaks(interpreter, claim, interpreter.replay(steps).world) ? violatedBy(steps, true) : undefined;
  }
}
