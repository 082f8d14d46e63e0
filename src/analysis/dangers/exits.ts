// Looks for the calls by which honest accounts get money out of the contract. Finding none proves nothing.
import { arcsOf, isSend, type Net, onlyTests, type Place, type Transition } from "../../net/net";
import { cellId, purseOf } from "../../net/state";
import { type Interpreter, type Step, stepOf } from "../runs/run";
import { accountsIn, newcomer } from "../search/actors";
import { partsIn } from "../search/choices";
import { factsAbout, growthOf, largestQuorum } from "../search/explorer";
import { type Trial, type World, worldAfter } from "../search/world";
import type { Calls } from "./calls";

export interface Exit {
  steps: Step[];
  /** What is still in the contract afterwards. */
  left: bigint;
}

export interface ExitWanted {
  /** Who may call. By default, everybody but the stranger. */
  caller?: string;
  /** Which money counts, by `purseOf`. By default, all. */
  purses?: string[];
  /** The search ends once no more than this is left. */
  enough?: bigint;
  /** Steps that led to an exit in a like world. The search also goes on from each of them. */
  hint?: Step[];
  /** The trials that it may spend without getting anything more out. */
  patience: number;
}

/** Amounts of different tokens are simply added: it is only used to tell more from less. */
export const moneyIn = ({ state }: World, purses?: string[]) =>
  [...state.held].reduce((sum, [purse, amount]) => (purses?.includes(purse) === false ? sum : sum + amount), 0n);

interface Stop extends Exit {
  world: World;
  untried: Iterator<Trial[]>;
}

export class Exits {
  /** Those that send money come first. Those that can have no bearing on one are left out. */
  private readonly transitions: Transition[];
  private readonly quorum: bigint;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly calls: Calls,
  ) {
    this.transitions = leadingToSends(interpreter.net);
    this.quorum = largestQuorum(interpreter.net);
  }

  /** Always goes on from where the least money is left, and only to worlds that show something new. */
  find(start: World, wanted: ExitWanted): Exit {
    const { purses, enough = 0n, patience } = wanted;
    const stopAt = (world: World, steps: Step[]): Stop => ({
      world,
      steps,
      left: moneyIn(world, purses),
      untried: this.movesFrom(world, wanted.caller),
    });
    const { taken } = this.retrace(start, wanted.hint ?? []);
    const hinted = taken.map(({ after }, index) =>
      stopAt(
        after,
        taken.slice(0, index + 1).map(({ step }) => step),
      ),
    );
    const first = stopAt(start, []);
    const [open, seen] = [[...hinted.reverse(), first].sort((a, b) => Number(a.left - b.left)), new Set<string>()];
    let best: Exit = open[0] ?? first;
    for (let limit = this.calls.spent + patience; open[0] && best.left > enough && this.calls.spent < limit;) {
      const from = open[0];
      const next = from.untried.next();
      if (next.done) open.shift();
      for (const trial of next.done ? [] : next.value) {
        const world = worldAfter(trial);
        const stop = world && stopAt(world, [...from.steps, stepOf(trial)]);
        if (!stop) continue;
        const { size } = seen;
        for (const fact of this.factsOf(trial, stop.world, start)) seen.add(fact);
        if (stop.left < best.left || seen.size > size)
          open.splice(open.findLastIndex(({ left }) => left <= stop.left) + 1, 0, stop);
        // A little at a time could go on for ever, so only a real gain buys more patience.
        if (10n * stop.left < 9n * best.left) limit = this.calls.spent + patience;
        if (stop.left < best.left) best = stop;
      }
    }
    return { steps: best.steps, left: best.left };
  }

  /** The steps of an exit in another world, as far as they go there. */
  retrace(start: World, steps: Step[]) {
    this.calls.spent += steps.length;
    return this.interpreter.takeWhatGoes(start, steps);
  }

  private *movesFrom(world: World, only?: string): Generator<Trial[]> {
    const { actors } = this.interpreter;
    const { marking } = world.state;
    const present = accountsIn(marking).filter((account) => account !== actors.stranger);
    const honest = [...new Set([...present, actors.deployer, ...actors.parties, newcomer(actors, marking)])];
    for (const transition of this.transitions) {
      for (const address of only ? [only] : honest) {
        const accounts = [...new Set([address, ...accountsIn(marking), ...honest])];
        const caller = { address, accounts, amount: 100n, hasOwnersHelp: !only };
        yield this.calls.moves(world, transition, caller).map(({ trial }) => trial);
      }
    }
  }

  private factsOf({ result }: Trial, world: World, start: World): string[] {
    const cells = result.fired ? result.cells : [];
    const marked = new Set([...world.state.marking.values()].map(({ place }) => place.name));
    const facts = cells.flatMap((cell) => {
      const id = cellId(cell.place, cell.keys);
      const whose = start.state.marking.has(id) ? id : cell.keys.filter((key) => typeof key === "string").join();
      return [
        ...factsAbout(cell).map((fact) => `${fact} ${whose}`),
        ...[...marked].map((other) => `pair ${cell.place.name} ${other}`),
        ...growthOf(cell, world, this.quorum),
      ];
    });
    return [...facts, `marked ${marked.size}`];
  }
}

export const pursesPaidBy = ({ transfers }: Trial) =>
  transfers.flatMap(({ arc, amount }) => (arc.kind === "input" && amount > 0n ? purseOf(arc.place) : []));

function leadingToSends({ transitions }: Net): Transition[] {
  const found = new Set(transitions.filter((transition) => arcsOf(transition).some(isSend)));
  const read = new Set<Place>();
  for (const transition of found) {
    const { size } = read;
    for (const part of partsIn(transition))
      for (const place of "place" in part ? [part.place] : "places" in part ? part.places : []) read.add(place);
    for (const other of read.size > size ? transitions : [])
      if (arcsOf(other).some((arc) => !onlyTests(arc) && read.has(arc.place))) found.add(other);
  }
  return [...found];
}
