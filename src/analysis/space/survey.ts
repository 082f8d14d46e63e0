// Takes the cheapest way through a plain net's states: a search if they are few, and otherwise decision diagrams, with the
// search going on beside them in case those go badly.
import { counted } from "../../net/words";
import type { Invariant } from "../invariants";
import { Race } from "../symbolic/race";
import type { Reachable } from "../symbolic/reachable";
import { confirm } from "./confirm";
import { isEnabled, type Rule, type Rules } from "./rules";
import { Space, type Watch } from "./space";
import { walkAbout, type Walked } from "./walks";

export interface Effort {
  /** The most states that the search visits. */
  limit: number;
  /** The most rounds that the diagrams get. */
  rounds?: number;
  report?: (doing: string) => void;
}

/** In rules and places that are looked at. */
const FIRST_LOOK = 8e5;
const FEWEST_STATES = 2_000;
/** Of the search, while the diagrams need room too. */
const MOST_BYTES = 2 ** 28;

export class Survey {
  readonly space: Space;
  reachable?: Reachable;
  whyNoDiagrams?: Race["whyLost"];
  private walked?: Walked;
  private readonly isDead: Watch;

  constructor(
    readonly net: Rules,
    readonly invariants: Invariant[],
    private readonly watches: Watch[] = [],
  ) {
    this.space = new Space(net, watches);
    this.isDead = (counts) => !net.rules.some((rule) => isEnabled(rule, counts));
  }

  get isComplete(): boolean {
    return this.space.isComplete || this.reachable !== undefined;
  }

  /** A search that is no wait, and that is all that most nets need. */
  begin({ limit }: Effort, isEnough = () => false): this {
    this.space.explore(Math.min(limit, Math.max(FEWEST_STATES, this.statesFor(FIRST_LOOK))), undefined, isEnough);
    return this;
  }

  /** `beforeWait` is called once, if the first round has not done it. */
  goOn({ limit, rounds = Infinity, report }: Effort, isEnough = () => false, beforeWait?: () => void): this {
    const { space } = this;
    const search = (states: number, stops: () => boolean) =>
      space.explore(states, (count) => report?.(`${counted(count, "state")} so far`), stops);
    const race = new Race(this.net, this.invariants);
    const isOpen = () => !this.isComplete && !isEnough();
    for (let round = 0; round < rounds && isOpen() && space.pumps.length === 0 && !race.whyLost; round++) {
      if (round === 1) beforeWait?.();
      const states = Math.min(limit, this.statesFor(race.turn));
      this.reachable = race.round((megabytes) =>
        report?.(`Counting the states, in ${megabytes} MB of decision diagrams`),
      );
      if (!this.reachable) search(states, () => isEnough() || space.bytes > MOST_BYTES);
    }
    this.whyNoDiagrams = race.end();
    if (isOpen()) search(limit, isEnough);
    return this;
  }

  /** What random runs find. They are made once, when first asked for. */
  get walks(): Walked {
    return (this.walked ??= walkAbout(this.net, [this.isDead, ...this.watches]));
  }

  get walkToStop(): Rule[] | undefined {
    return this.walkTo(this.isDead);
  }

  walkTo(watch: Watch): Rule[] | undefined {
    const way = this.walks.ways.get(watch);
    if (way) confirm(this.net, way);
    return way;
  }

  private statesFor(work: number): number {
    return Math.floor(work / (this.net.rules.length + this.net.places.length + 1));
  }
}
