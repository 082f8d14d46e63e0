interface Extending {
  name: { text: string };
  base?: { text: string };
}

/** Gives a transition after those that it extends, the most basic first. A cycle, which a broken text may have, ends the line. */
export function lineagesAmong<One extends Extending>(transitions: One[]): (transition: One) => One[] {
  let byName: Map<string, One> | undefined;
  return (transition) => {
    if (!transition.base) return [transition];
    byName ??= new Map(transitions.toReversed().map((one) => [one.name.text, one]));
    const line = new Set([transition]);
    for (const { base } of line) line.add((base && byName.get(base.text)) ?? transition);
    return [...line].reverse();
  };
}

/** The transitions that extend this one, directly or through others. */
export function heirsOf<One extends Extending>(transition: One, transitions: One[]): One[] {
  const lineageOf = lineagesAmong(transitions);
  return transitions.filter((other) => other !== transition && lineageOf(other).includes(transition));
}
