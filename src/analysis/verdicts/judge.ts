import { holds } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, literalOf, mapOperands } from "../../net/expression";
import { hasEpoch, type Net } from "../../net/net";
import type { Value } from "../../net/types";
import { counted } from "../../net/words";
import { Proofs } from "../induction/proofs";
import { type Invariants, placeInvariants } from "../invariants";
import { provedByAlgebra } from "../proof/algebra";
import { breaks } from "../proof/refute";
import { stepsAlong } from "../runs/choose";
import { Describer, oneLine } from "../runs/describe";
import { Interpreter } from "../runs/run";
import { namesOf } from "../space/behaviour";
import { rulesOf, seesOnlyMarking, whyNotPlain } from "../space/rules";
import type { Watch } from "../space/space";
import { type Effort, Survey } from "../space/survey";
import type { Route } from "../symbolic/reachable";
import { byProver, bySearch, isFinal, type Prover, type Verdict, violatedBy } from "./verdicts";

/** A verdict, with its run in words and the `param`s that the run has. */
export type Judgement = Verdict & { lines: string[]; params?: ReadonlyMap<string, Value> };

/** The claim as it is about the contract. In one that has no way to advance the epoch, that stays 0. */
export function claimAbout(net: Net, claim: Expression): Expression {
  const still = (part: Expression): Expression =>
    part.kind === "epoch" ? literalOf(0n, part.type, part.span) : mapOperands(part, still);
  return hasEpoch(net) ? claim : still(claim);
}

/** With a run in hand, a shorter one is not worth a long wait. */
const ROUNDS_FOR_SHORTER = 2;

/** Takes the cheapest way to each verdict: algebra, the exact states, induction, and then a search and the prover. */
export class Judge {
  readonly invariants: Invariants;
  readonly interpreter: Interpreter;
  readonly proofs: Proofs;
  /** Of a plain net. */
  readonly survey?: Survey;
  private readonly byAlgebra: Set<Expression>;
  private readonly watches = new Map<Expression, Watch>();

  /**
   * `claims` are the ones to judge. The `constraints`, by their names, may help to prove them. `breach` says what a state
   * does that goes against a claim.
   */
  constructor(
    private readonly net: Net,
    claims: Expression[],
    constraints: Map<Expression, string>,
    private readonly breach = "breaks it",
  ) {
    this.interpreter = new Interpreter(net);
    this.invariants = placeInvariants(net);
    this.byAlgebra = provedByAlgebra(net, claims, this.invariants.invariants);
    this.proofs = new Proofs(net, claims, constraints);
    if (whyNotPlain(net)) return;
    const rules = rulesOf(net);
    for (const claim of claims.filter((one) => !this.byAlgebra.has(one) && seesOnlyMarking(one)))
      this.watches.set(claim, (counts) => !holds(claim, { ...rules.environmentAt(counts), exact: true }));
    this.survey = new Survey(rules, this.invariants.invariants, [...this.watches.values()]);
  }

  /** Goes through a plain net's states only as far as the claims need. */
  explore(effort: Effort): void {
    const { survey, watches } = this;
    if (!survey) return;
    const areSeen = (wanted: Watch[]) => () => wanted.every((watch) => survey.space.sightings.has(watch));
    const isDone = areSeen([...watches.values()]);
    if (survey.begin(effort, isDone).isComplete || isDone()) return;
    const open = [...watches].flatMap(([claim, watch]) =>
      survey.space.sightings.has(watch) || this.proofs.isProved(claim) ? [] : watch,
    );
    const rounds = open.every((watch) => survey.walkTo(watch))
      ? Math.min(effort.rounds ?? Infinity, ROUNDS_FOR_SHORTER)
      : effort.rounds;
    survey.goOn({ ...effort, rounds }, areSeen(open));
  }

  judge(claim: Expression): Judgement {
    if (this.byAlgebra.has(claim))
      return this.described({
        verdict: "proved",
        how: "By the algebra of the arcs, for all values and any number of steps.",
      });
    return this.described(this.bySpace(claim) ?? this.byDiagrams(claim) ?? this.byInduction(claim));
  }

  async improve(claim: Expression, first: Judgement, prover: Prover): Promise<Judgement> {
    return isFinal(first) ? first : this.described(await byProver(this.interpreter, claim, first, prover));
  }

  described(verdict: Verdict): Judgement {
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
    const [space, watch] = [this.survey?.space, this.watches.get(claim)];
    if (!space || !watch) return undefined;
    const state = space.sightings.get(watch);
    if (state !== undefined) return this.brokenBy(claim, { way: space.wayTo(state), isShortest: true });
    const how = `By looking at every one of the ${counted(space.visited, "reachable state")}.`;
    return space.isComplete ? { verdict: "proved", how } : undefined;
  }

  private byDiagrams(claim: Expression): Verdict | undefined {
    const reachable = this.survey?.reachable;
    if (!reachable || !this.watches.has(claim)) return undefined;
    const { levels, all, census } = reachable;
    const route = reachable.attempt(() =>
      reachable.routeTo(levels.forest.difference(all, levels.where(all, expanded(claim)))),
    );
    if (route === null)
      return {
        verdict: "proved",
        how: `By decision diagrams, for every one of the ${counted(census.markings, "reachable state")}.`,
      };
    return route && this.brokenBy(claim, route, "decision diagrams");
  }

  private byInduction(claim: Expression): Verdict {
    const { isProved, how } = this.proofs.verdictOn(claim);
    if (isProved) return { verdict: "proved", how };
    const watch = this.watches.get(claim);
    const way = watch && this.survey?.walkTo(watch);
    const found =
      (way && this.brokenBy(claim, { way, isShortest: false }, "a random run")) ??
      bySearch(this.interpreter, claim, this.breach);
    return found.verdict === "unknown" ? { ...found, how: `${found.how} ${how}` } : found;
  }

  private brokenBy(claim: Expression, { way, isShortest }: Route, method?: string): Verdict | undefined {
    const { interpreter } = this;
    const steps = stepsAlong(interpreter, namesOf(way));
    if (!steps || !breaks(interpreter, claim, interpreter.replay(steps).world)) return undefined;
    const verdict = violatedBy(steps, isShortest);
    return method ? { ...verdict, how: `${verdict.how} Found by ${method}.` } : verdict;
  }
}

/** Each constraint as a claim, with its name. */
export const constraintsOf = (net: Net) =>
  new Map(net.constraints.map(({ name, condition }) => [claimAbout(net, condition), name]));
