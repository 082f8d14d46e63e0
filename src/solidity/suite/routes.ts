import { lineage, type World } from "../../analysis/search/world";
import { type Code, routine } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { TestWriter } from "./writer";

/** A shorter way is easier to read where it is used. */
const SHORTEST_SHARED = 3;

/** Writes the calls that lead to each test's starting point. A long way that tests share becomes a function. */
export class Routes {
  readonly functions: Code[] = [];
  private readonly names = new Map<World, string>();

  constructor(
    private readonly writer: TestWriter,
    starts: World[],
  ) {
    for (const world of junctions(starts).sort((a, b) => a.depth - b.depth)) {
      if (this.wayTo(world).length < SHORTEST_SHARED) continue;
      const name = writer.file.scope.numbered(`after${pascalCase(world.arrival?.prepared.call.transition.name ?? "")}`);
      this.functions.push(routine(`function ${name}`, [], ["private"], this.wayTo(world)));
      this.names.set(world, name);
    }
  }

  wayTo(last: World): Code[] {
    const way: Code[] = [];
    for (const world of lineage(last)) {
      const name = this.names.get(world);
      if (name) return [`${name}();`, ...way];
      if (!world.arrival) break;
      const { prepared, from } = world.arrival;
      way.unshift([this.writer.prepare(prepared, from.now), this.writer.call(prepared)]);
    }
    return way;
  }
}

/** The worlds where the ways to two tests part. */
function junctions(starts: World[]): World[] {
  const [visited, shared] = [new Set<World>(), new Set<World>()];
  for (const start of starts) {
    for (const world of lineage(start)) {
      if (visited.has(world)) {
        shared.add(world);
        break;
      }
      visited.add(world);
    }
  }
  return [...shared];
}
