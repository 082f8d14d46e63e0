// Finds the largest set of claims that hold at deployment, and that no change can end while all of them hold before it.
import { isAboutFirings } from "../../net/constraints";
import { partsThroughViews } from "../../net/expand";
import type { Expression } from "../../net/expression";
import { type Net, type Place, writtenBy } from "../../net/net";
import { type Answer, type Change, type Claim, Obligation } from "./obligation";

/** Where the proof of a claim failed. `state` is missing if the solver gave no answer. */
export interface Doubt {
  change?: Change;
  state?: string[];
}

/** In the solver's work, for all that is asked about one net. */
const MOST_WORK = 2e7;

export class Induction {
  readonly proved = new Set<Claim>();
  readonly doubts = new Map<Claim, Doubt>();
  readonly changes: Change[];
  private readonly obligations = new Map<Change, Obligation>();

  constructor(readonly net: Net) {
    const firings = net.transitions.flatMap((transition) =>
      [undefined, ...transition.loops].map((loop): Change => ({ kind: "firing", transition, loop })),
    );
    this.changes = [{ kind: "deployment" }, { kind: "outsiders" }, ...firings];
  }

  prove(claims: Claim[]): void {
    for (const claim of this.keptBy(this.changes, claims)) this.proved.add(claim).add(claim.implies ?? claim);
  }

  /** For a proved claim: the others that the changes need in order to keep it. */
  lemmasOf(claim: Claim): Claim[] {
    const stronger = [...this.proved].filter(({ implies }) => implies === claim).slice(0, 1);
    let lemmas: Claim[] = [];
    for (const change of this.changes.filter((one) => affects(one, claim))) {
      const isKept = (given: Claim[]) => this.check(change, [claim], [claim, ...given]).kind === "kept";
      if (isKept(lemmas)) continue;
      const answer = this.check(change, [claim], [claim, ...lemmas, ...this.proved]);
      if (answer.kind !== "kept") return stronger;
      let more = answer.by.filter((one) => one !== claim && !lemmas.includes(one));
      for (const one of more.toReversed())
        if (isKept([...lemmas, ...more.filter((other) => other !== one)])) more = more.filter((other) => other !== one);
      lemmas = [...lemmas, ...more];
    }
    return lemmas;
  }

  /** Whether it holds for ever, once it does. */
  isLasting(claim: Claim): boolean {
    return this.keptBy(this.changes.slice(1), [claim]).has(claim);
  }

  /** Whether it holds in each state in which these do, and which solves the state equation. */
  follows(claim: Claim, from: Claim[]): boolean {
    return this.check(ANYWHERE, [claim], from).kind === "kept";
  }

  obligation(change: Change): Obligation {
    const obligation = this.obligations.get(change) ?? new Obligation(this.net, change);
    this.obligations.set(change, obligation);
    return obligation;
  }

  check(change: Change, claims: Claim[], given: Claim[]): Answer {
    if ([...this.obligations.values()].reduce((sum, { setting }) => sum + setting.work, 0) > MOST_WORK)
      return { kind: "unknown" };
    return this.obligation(change).check(claims, given);
  }

  private keptBy(changes: Change[], claims: Claim[]): Set<Claim> {
    const standing = new Set(claims.filter((claim) => !this.proved.has(claim)));
    /** For each change, the claims that its last check rested on. It is checked again only once one of those has fallen. */
    const grounds = new Map<Change, Claim[]>();
    const isSettled = (change: Change) =>
      grounds.get(change)?.every((claim) => standing.has(claim) || this.proved.has(claim));
    for (let change = changes[0]; change; change = changes.find((one) => !isSettled(one)))
      grounds.set(change, this.weed(change, standing));
    return standing;
  }

  /** Drops the claims that the change may end, and returns those that the rest were shown from. */
  private weed(change: Change, standing: Set<Claim>): Claim[] {
    const [waiting, grounds] = [[[...standing].filter((claim) => affects(change, claim))], [] as Claim[]];
    for (const group of waiting) {
      const claims = group.filter((claim) => standing.has(claim));
      if (claims.length === 0) continue;
      const answer = this.check(change, claims, [...this.proved, ...standing]);
      if (answer.kind === "kept") grounds.push(...answer.by);
      else if (answer.kind === "unknown" && claims.length > 1)
        waiting.push(claims.slice(0, claims.length >> 1), claims.slice(claims.length >> 1));
      else {
        for (const claim of answer.kind === "broken" ? answer.claims : claims) {
          standing.delete(claim);
          this.doubts.set(claim, {
            change,
            state: answer.kind === "broken" ? this.obligation(change).described(claim) : undefined,
          });
        }
        waiting.push(claims);
      }
    }
    return grounds;
  }
}

const ANYWHERE: Change = { kind: "anywhere" };

/** What may be another at each look, or with no firing. */
const UNSTEADY = ["now", "epoch", "owner", "chainId", "outside", "hasRole", "attribute"];

const sights = new WeakMap<Claim, { places: Set<Place>; kinds: Set<string> }>();

function affects(change: Change, claim: Claim): boolean {
  if (isAboutFirings(claim.condition)) return change.kind === "firing";
  const sight = sights.get(claim) ?? { places: placesSeenBy(claim.condition), kinds: kindsIn(claim.condition) };
  sights.set(claim, sight);
  const { places, kinds } = sight;
  if (change.kind !== "firing")
    return change.kind !== "outsiders" || ["held", "eip712Domain", ...UNSTEADY].some((kind) => kinds.has(kind));
  return [...writtenBy([change.loop ?? change.transition])].some((place) =>
    place.money ? kinds.has("held") : places.has(place),
  );
}

const kindsIn = (condition: Expression) =>
  new Set<string>(partsThroughViews([condition]).map((part) => (part.kind === "builtIn" ? part.name : part.kind)));

export const placesSeenBy = (...expressions: Expression[]) =>
  new Set(
    partsThroughViews(expressions).flatMap((part) =>
      "places" in part ? part.places : "place" in part ? part.place : [],
    ),
  );
