import { type ArcKind, leavesPlace } from "../../net/net";

/** Gives a function that says how a `@bend` line names each arc. It must be given the arcs in the order of their lines. */
export function arcNamer() {
  const counts = new Map<string, number>();
  return (kind: ArcKind, place: string, transition: string) => {
    const [source, target] = leavesPlace(kind) ? [place, transition] : [transition, place];
    const ordinal = (counts.get(`${source} ${target}`) ?? 0) + 1;
    counts.set(`${source} ${target}`, ordinal);
    return { source, target, ordinal };
  };
}
