// Which arcs the JSON model can say. Written as it stands, any other would mean something else to its readers.
import { type Arc, fixedWeight, onlyTests, type Place, type Transition } from "../../net/net";
import { isCount } from "../../net/types";

export type Fate =
  | { as: "arc" }
  /** The format's tests count tokens, so any other test is written as what it asks. */
  | { as: "guard" }
  | { as: "nothing"; because: string };

export function fateOf(arc: Arc, transition: Transition, dataPlaces: Set<Place>): Fate {
  if (!transition.arcs.includes(arc)) return { as: "nothing", because: "is in a loop" };
  if (onlyTests(arc)) return { as: dataPlaces.has(arc.place) || !fixedWeight(arc) ? "guard" : "arc" };
  if (arc.fields.length > 0) return { as: "nothing", because: "ends on a field" };
  // An arc to any other value overwrites it there too.
  if (arc.kind === "set" && isCount(arc.type)) return { as: "nothing", because: "overwrites a number" };
  return { as: "arc" };
}
