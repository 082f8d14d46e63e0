import { obstaclesIn } from "../analysis/obstacles";
import { holdsTokens } from "../analysis/space/rules";
import { initialEdits } from "../language/edit/initial";
import type { SourceFile } from "../language/syntax/tree";
import type { Diagnostic } from "../net/diagnostic";
import type { Net } from "../net/net";
import { isOverCapacity } from "../net/state";
import { counted } from "../net/words";
import { declarationsOf, MOST_WARNINGS, removable } from "./unused";

export function neverFiring(net: Net, file: SourceFile): Diagnostic[] {
  const declarations = declarationsOf(file, "transition");
  return obstaclesIn(net)
    .slice(0, MOST_WARNINGS)
    .map(({ transition, shortage }) => {
      const cause = shortage
        ? `it needs ${shortage.needed} in ${shortage.place.name}, which never gets that many. Give it tokens at the start, or an arc that can fill it.`
        : "its guards, arcs and capacities contradict each other.";
      const warning = removable(
        "never-fires",
        transition,
        `${transition.name} can never fire: ${cause}`,
        file,
        [declarations.get(transition.name) ?? []].flat(),
      );
      if (!shortage || !holdsTokens(shortage.place) || isOverCapacity(shortage.place, shortage.needed)) return warning;
      const { place, needed } = shortage;
      const fill = {
        title: `Start ${place.name} with ${counted(needed, "token")}`,
        edits: initialEdits(file, [place.name], String(needed)),
      };
      return { ...warning, fixes: [fill, ...(warning.fixes ?? [])] };
    });
}
