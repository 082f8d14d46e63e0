// The worlds that the stranger finds. Honest accounts reach them, and never name her.
import { arcsOf, leavesPlace, type Net, type Transition } from "../../net/net";
import { purseOf } from "../../net/state";
import { isEmptyValue, leavesOf } from "../../net/types";
import type { Interpreter } from "../runs/run";
import { honestActors } from "../search/actors";
import { Explorer } from "../search/explorer";
import { Solver } from "../search/solver";
import { lineage, type World } from "../search/world";

/** It goes on past the first number only while some transition has not fired. */
const TRIALS = { usual: 10_000, most: 80_000 };
/** Enough for a fee of one in a hundred to come to something. */
const MUCH = 100n;
const MOST_BASES = 40;

/** One world for each transition that fires, then one for each way of filling the places, then for each pair of the two. */
export function basesOf({ net, actors }: Interpreter): { bases: World[]; fired: Set<Transition> } {
  const solver = new Solver(net, undefined, honestActors(actors));
  const explorer = new Explorer(solver, TRIALS.most);
  const paidInto = pursesPaidInto(net);
  const { fired } = explorer;
  const [tiers, seen] = [[[], [], []] as World[][], new Set<string>()];
  const isNew = (item: string) => !seen.has(item) && seen.add(item).has(item);
  for (const world of explorer.worlds()) {
    const last = world.arrival?.prepared.call.transition.name ?? "";
    if (solver.trials > TRIALS.usual && fired.size === net.transitions.length) explorer.stop();
    // Money that is merely lying there belongs to nobody, unless that is the only way in which it can come.
    const gifts = [...lineage(world)].flatMap(({ arrival }) => arrival?.prepared.gifts ?? []);
    if (gifts.some(({ place }) => paidInto.has(purseOf(place)))) continue;
    const shape = shapeOf(world);
    tiers[[`fired ${last}`, shape, `${last} ${shape}`].map(isNew).indexOf(true)]?.push(world);
  }
  const bases = tiers
    .flat()
    .slice(0, MOST_BASES)
    .sort((a, b) => a.depth - b.depth);
  return { bases, fired };
}

const pursesPaidInto = ({ transitions }: Net) =>
  new Set(
    transitions.flatMap(arcsOf).flatMap(({ kind, place }) => (place.money && leavesPlace(kind) ? purseOf(place) : [])),
  );

/** Which values are not empty, whoever has them, and which money is there, in a small or a large amount. */
function shapeOf({ state }: World): string {
  const filled = [...state.marking.values()].flatMap(({ place, value }) =>
    leavesOf(value, place.cell).flatMap((leaf) =>
      isEmptyValue(leaf.value, leaf.type) ? [] : place.name + leaf.suffix,
    ),
  );
  const money = [...state.held].flatMap(([purse, amount]) => (amount > 0n ? `held ${purse} ${amount >= MUCH}` : []));
  return [...new Set([...filled, ...money])].sort().join();
}
