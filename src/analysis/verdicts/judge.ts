import { holds } from "../../net/constraints";
import { type Expression, literalOf, mapOperands } from "../../net/expression";
import { hasEpoch, type Net } from "../../net/net";
import type { Value } from "../../net/types";
import { counted } from "../../net/words";
import { type Invariants, placeInvariants } from "../invariants";
import { provedByAlgebra } from "../proof/algebra";
import { breaks } from "../proof/refute";
import { stepsAlong } from "../runs/choose";
import { Describer, oneLine } from "../runs/describe";
import { Interpreter } from "../runs/run";
import { namesOf } from "../space/behaviour";
import { rulesOf, seesOnlyMarking, whyNotPlain } from "../space/rules";
import { Space, type Watch } from "../space/space";
import { byProver, bySearch, isFinal, type Prover, type Verdict, violatedBy } from "./verdicts";

/** A verdict, with its run in words and the `param`s that the run has. */
export type Judgement = Verdict & { lines: string[]; params?: ReadonlyMap<string, Value> };

/** The claim as it is about the contract. In one that has no way to advance the epoch, that stays 0. */
export function claimAbout(net: Net, claim: Expression): Expression {
  const still = (part: Expression): Expression =>
    part.kind === "epoch" ? literalOf(0n, part.type, part.span) : mapOperands(part, still);
  return hasEpoch(net) ? claim : still(claim);
}

/** Takes the cheapest way to each verdict: algebra, then the exact states, then a search and the prover. */
export class Judge {
  readonly invariants: Invariants;
  readonly interpreter: Interpreter;
  private readonly byAlgebra: Set<Expression>;
  private readonly watches = new Map<Expression, Watch>();
  private space?: Space;

  /** `breach` says what a state does that goes against a claim. */
  constructor(
    private readonly net: Net,
    private readonly claims: Expression[],
    private readonly breach = "breaks it",
  ) {
    this.interpreter = new Interpreter(net);
    this.invariants = placeInvariants(net);
    this.byAlgebra = provedByAlgebra(net, claims, this.invariants.invariants);
  }

  /** With `isWhole`, it goes on after the claims are settled. */
  explore(isWhole: boolean, limit: number, report?: (states: number) => void): Space | undefined {
    const { net, watches } = this;
    if (whyNotPlain(net)) return undefined;
    const rules = rulesOf(net);
    for (const claim of this.claims.filter((one) => !this.byAlgebra.has(one) && seesOnlyMarking(one)))
      watches.set(claim, (counts) => !holds(claim, { ...rules.environmentAt(counts), exact: true }));
    const space = (this.space = new Space(rules, [...watches.values()]));
    return space.explore(limit, report, () => !isWhole && space.sightings.size === watches.size);
  }

  judge(claim: Expression): Judgement {
    if (!this.byAlgebra.has(claim))
      return this.described(this.bySpace(claim) ?? bySearch(this.interpreter, claim, this.breach));
    return this.described({
      verdict: "proved",
      how: "By the algebra of the arcs, for all values and any number of steps.",
    });
  }

  async improve(claim: Expression, first: Judgement, prover: Prover): Promise<Judgement> {
    return isFinal(first) ? first : this.described(await byProver(this.interpreter, claim, first, prover));
  }

  private described(verdict: Verdict): Judgement {
    const { interpreter } = this;
    const describer = new Describer(interpreter);
    if (verdict.verdict !== "violated") return { ...verdict, lines: [] };
    const { taken, world } = interpreter.replay(verdict.steps);
    const lines = taken.filter(({ step }) => !step.deployment).map((step) => oneLine(describer.step(step)));
    if (this.net.params.length === 0) return { ...verdict, lines };
    return {
      ...verdict,
      lines,
      params: world.state.params,
      how: `${verdict.how} Deployed with ${describer.params(world.state)}.`,
    };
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
