// Proves a net's claims by induction, with lemmas of its own where they need some, and suggests claims that it does not make.
import { isAboutFirings } from "../../net/constraints";
import { expanded, partsThroughViews } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import { allRootsOf, bodiesOf, deploymentRoots, guardsOf, type Net, type Place, writtenBy } from "../../net/net";
import { showExpression } from "../../net/show";
import { whyNotPlain } from "../space/rules";
import { balancesAmong, solvencies } from "./balances";
import { guessesAbout, keyByKey, placesNear } from "./guesses";
import { type Doubt, Induction } from "./induction";
import type { Claim } from "./obligation";
import { columnsOf } from "./phrases";
import { TooLarge } from "./setting";

const MOST_NODES = 600;
const MOST_SUGGESTIONS = 5;
const MOST_LEMMAS_SHOWN = 3;

export interface Suggestion {
  name: "solvent" | "balanced" | "limited";
  condition: string;
}

export class Proofs {
  private induction?: Induction;
  private readonly claims: Map<Expression, Claim>;
  private whyNot?: string;
  private readonly guessed = new Map<string, Claim>();
  private isTried = false;

  /** `names` has the net's constraints, which are tried along with the claims. */
  constructor(
    private readonly net: Net,
    claims: Expression[],
    private readonly names: Map<Expression, string>,
  ) {
    this.claims = new Map([...claims, ...names.keys()].map((condition) => [condition, { condition }]));
    this.whyNot = whyNoInduction(net, [...this.claims.keys()]);
    this.induction = this.whyNot ? undefined : new Induction(net);
  }

  /** How the claim was proved, or else where that failed. */
  verdictOn(condition: Expression): { isProved: boolean; how: string } {
    const claim = this.claims.get(condition) ?? { condition };
    const verdict = this.using((induction) =>
      induction.proved.has(claim)
        ? { isProved: true, how: this.proofOf(claim, induction) }
        : { isProved: false, how: doubtText(induction.doubts.get(claim) ?? {}) },
    );
    return verdict ?? { isProved: false, how: `Induction was not tried, since ${this.whyNot}.` };
  }

  isProved(condition: Expression): boolean {
    return this.using(({ proved }) => proved.has(this.claims.get(condition) ?? { condition })) ?? false;
  }

  /** Whether the condition, once it holds in a state that can be reached, holds ever after. */
  isLasting(condition: Expression): boolean {
    return this.using((induction) => induction.isLasting({ condition })) ?? false;
  }

  /** Proved claims that do not follow from the constraints or the place invariants. Those about money come first. */
  suggestions(): Suggestion[] {
    return this.using((induction) => this.suggest(induction)) ?? [];
  }

  private suggest(induction: Induction): Suggestion[] {
    const written = writtenBy(this.net.transitions.flatMap(bodiesOf));
    const found = this.guess(
      induction,
      [...written].filter(({ money }) => !money),
    );
    const stated = [...this.claims.values()].filter((claim) => induction.proved.has(claim));
    const candidates = [
      ...found.solvent,
      ...found.balanced.filter(isAboutAmounts),
      ...found.simple.filter((claim) => isGuardedLimit(claim, this.net)),
    ].filter((claim) => induction.proved.has(claim));
    const chosen: Claim[] = [];
    for (const claim of candidates)
      if (chosen.length < MOST_SUGGESTIONS && !induction.follows(claim, [...stated, ...chosen])) chosen.push(claim);
    return chosen.map((claim) => ({
      name: isAboutMoney(claim) ? "solvent" : found.balanced.includes(claim) ? "balanced" : "limited",
      condition: showExpression(claim.condition),
    }));
  }

  /** The claims are tried at the first use. */
  private using<Result>(work: (induction: Induction) => Result): Result | undefined {
    const { induction } = this;
    if (!induction) return undefined;
    try {
      if (!this.isTried) this.tryClaims(induction);
      return work(induction);
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      [this.induction, this.whyNot] = [undefined, "the net's expressions are too large"];
      return undefined;
    }
  }

  private tryClaims(induction: Induction): void {
    const { claims, net } = this;
    this.isTried = true;
    const open = () => [...claims.values()].filter((claim) => !induction.proved.has(claim));
    induction.prove(open());
    if (open().length > 0 && whyNotPlain(net))
      this.guess(
        induction,
        placesNear(
          net,
          open().map(({ condition }) => condition),
        ),
      );
  }

  private guess(induction: Induction, places: Place[]) {
    const claimOf = (condition: Expression): Claim => {
      const text = showExpression(condition);
      const claim = this.guessed.get(text) ?? { condition };
      this.guessed.set(text, claim);
      return claim;
    };
    const stated = [...this.claims.values()];
    const stronger = stated.flatMap((implies) =>
      [keyByKey(expanded(implies.condition)) ?? []].flat().map((condition) => ({ condition, implies })),
    );
    const simple = guessesAbout(this.net, places).map(claimOf);
    induction.prove([...stated, ...stronger, ...simple]);
    const sums = balancesAmong(induction, places).map(claimOf);
    const solvent = [...sums.filter(isAboutMoney), ...solvencies(this.net).map(claimOf)];
    induction.prove([...stated, ...stronger, ...sums, ...solvent, ...simple]);
    return { simple, solvent, balanced: sums.filter((claim) => !isAboutMoney(claim)) };
  }

  private proofOf(claim: Claim, induction: Induction): string {
    const ending = "for all values and any number of steps";
    if (!isAboutFirings(claim.condition) && !whyNotPlain(this.net) && induction.follows(claim, []))
      return "By the state equation, for any number of steps.";
    const lemmas = induction
      .lemmasOf(claim)
      .map(({ condition }) => this.names.get(condition) ?? showExpression(condition));
    if (lemmas.length === 0) return `By induction, ${ending}.`;
    const more = lemmas.length > MOST_LEMMAS_SHOWN ? `; and ${lemmas.length - MOST_LEMMAS_SHOWN} more` : "";
    return `By induction, ${ending}, with the help of ${lemmas.slice(0, MOST_LEMMAS_SHOWN).join("; ")}${more}.`;
  }
}

const isAboutMoney = ({ condition }: Claim) => partsOf([condition]).some(({ kind }) => kind === "held");

/** How many structs have a field filled is seldom worth saying. */
const isAboutAmounts = ({ condition }: Claim) =>
  !partsOf([condition]).some(
    (part) => part.kind === "aggregate" && part.operator === "count" && part.fields.length > 0,
  );

/** A place is at most a param, and a guard looks at both. Other such limits mostly hold by chance. */
function isGuardedLimit({ condition }: Claim, { transitions }: Net): boolean {
  const namesIn = (whole: Expression) =>
    partsOf([expanded(whole)]).flatMap((part) =>
      part.kind === "param" ? part.name : part.kind === "cell" ? part.place.name : [],
    );
  const guards = transitions.flatMap(bodiesOf).flatMap(guardsOf).map(namesIn);
  return (
    partsOf([condition]).some(({ kind }) => kind === "param") &&
    guards.some((seen) => namesIn(condition).every((name) => seen.includes(name)))
  );
}

function whyNoInduction(net: Net, claims: Expression[]): string | undefined {
  if (net.places.length + net.transitions.length > MOST_NODES) return `the net has more than ${MOST_NODES} nodes`;
  const parts = partsThroughViews([...claims, ...deploymentRoots(net), ...net.transitions.flatMap(allRootsOf)]);
  const types = [
    ...parts.map(({ type }) => type),
    ...net.places.flatMap((place) => columnsOf(place)).map(({ type }) => type),
  ];
  return types.some(({ kind }) => kind === "float64") ? "the net has decimal numbers" : undefined;
}

function doubtText({ change, state }: Doubt): string {
  if (change?.kind === "deployment") return "It could not be shown to hold at every deployment.";
  if (change?.kind !== "firing")
    return "It could not be shown to outlast the passing of time, money sent unasked, or a new owner.";
  const subject = change.loop ? `each round of ${change.transition.name}` : change.transition.name;
  if (!state) return `Whether ${subject} keeps it was too hard to tell.`;
  const from =
    state.length > 0
      ? ` from a state in which ${state.join(", ")}. If no run gets there, say why in another constraint`
      : "";
  return `${subject} could not be shown to keep it${from}.`;
}
