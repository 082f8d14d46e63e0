// An analysis in sentences, for the command line and the panel alike.
import { groupBy } from "../../net/groups";
import { counted, listed } from "../../net/words";
import type { Invariant } from "../invariants";
import type { Behaviour, Way } from "../space/behaviour";
import type { Soundness } from "../space/soundness";
import type { Analysis } from "./analyze";

export const USUAL_LIMIT = 5_000_000;

/** For each question to the SMTChecker. */
export const PROVER_SECONDS = 30;

export const showInvariant = ({ terms, total }: Invariant) =>
  terms.map(({ name, weight }) => (weight === 1n ? name : `${weight} * ${name}`)).join(" + ") +
  (total === undefined ? "" : ` == ${total}`);

/** To "can this happen?", by the verdict on its opposite. */
export const ANSWERS = { violated: "Yes.", proved: "No.", unknown: "Not known." };

export interface Conclusion {
  topic: string;
  tone: "good" | "bad" | "plain" | "unknown";
  text: string;
  /** A run that shows it. */
  way?: Way;
  endsInDeadlock?: boolean;
  nodes?: string[];
}

export function conclusionsOf({ behaviour, soundness, whyNotPlain }: Analysis): Conclusion[] {
  if (!behaviour)
    return [
      {
        topic: "States",
        tone: "plain",
        text: `Not counted, since ${whyNotPlain}. Only a plain net has an exact state space.`,
      },
    ];
  return [
    states(behaviour),
    ...bounds(behaviour),
    deadlocks(behaviour),
    deadTransitions(behaviour),
    liveness(behaviour),
    ...(soundness ? workflow(soundness) : []),
  ];
}

const undecided = (topic: string): Conclusion => ({
  topic,
  tone: "unknown",
  text: "Not decided by the states that were visited.",
});

function states({ states: count, edges, explored, bounded }: Behaviour): Conclusion {
  const topic = "States";
  if (count !== null && edges !== null)
    return { topic, tone: "plain", text: `${counted(count, "state")} and ${counted(edges, "edge")}.` };
  const visited = counted(explored, "state");
  return {
    topic,
    tone: "unknown",
    text:
      bounded === false
        ? `There is no end to them. The first ${visited} were visited.`
        : `Stopped at the limit, after ${visited}.`,
  };
}

function bounds({ bounded, bounds: all, pumps, complete }: Behaviour): Conclusion[] {
  const topic = "Bounds";
  if (pumps.length > 0) {
    return pumps.map(({ prefix, cycle, places }) => ({
      topic,
      tone: "bad",
      text: `${listed(places)} can grow without limit: repeat ${listed(cycle)}${prefix.length > 0 ? ` after ${listed(prefix)}` : ""}.`,
      way: [...prefix, ...cycle, ...cycle],
      nodes: places,
    }));
  }
  if (!complete)
    return [bounded ? { topic, tone: "good", text: "Bounded, by its invariants and capacities." } : undecided(topic)];
  const byBound = [...groupBy(all, ({ seen }) => seen)].sort(([a], [b]) => b - a);
  const parts = byBound.map(
    ([most, places]) => `${most.toLocaleString("en")} in ${listed(places.map(({ place }) => place))}`,
  );
  return [{ topic, tone: "good", text: parts.length > 0 ? `Bounded. At most ${parts.join("; ")}.` : "Bounded." }];
}

function deadlocks({ deadlock, deadlocks: count, toDeadlock: way = [] }: Behaviour): Conclusion {
  const topic = "Deadlock";
  if (!deadlock)
    return deadlock === null ? undecided(topic) : { topic, tone: "good", text: "None: something can always fire." };
  const where = way.length > 0 ? `after ${listed(way)}` : "at the start";
  const others = count !== null && count > 1 ? ` There are ${counted(count, "such state")}.` : "";
  return { topic, tone: "bad", text: `Nothing can fire ${where}.${others}`, way, endsInDeadlock: true };
}

function deadTransitions({ deadTransitions: dead }: Behaviour): Conclusion {
  const topic = "Dead transitions";
  if (!dead) return undecided(topic);
  return dead.length === 0
    ? { topic, tone: "good", text: "None: each can fire at least once." }
    : { topic, tone: "bad", text: `${listed(dead)} can never fire.`, nodes: dead };
}

function liveness({ live, notLive, deadlock }: Behaviour): Conclusion {
  const topic = "Liveness";
  if (live !== false)
    return live ? { topic, tone: "good", text: "Live: each transition can always fire again." } : undecided(topic);
  if (deadlock || !notLive) return { topic, tone: "plain", text: "Not live, since it can come to a stop." };
  const { way, transitions } = notLive;
  return {
    topic,
    tone: "bad",
    text: `Not live: ${way.length > 0 ? `after ${listed(way)}, ` : ""}${listed(transitions)} can never fire again.`,
    way,
    nodes: transitions,
  };
}

function workflow({ source, sink, sound, faults }: Soundness): Conclusion[] {
  const topic = "Workflow";
  if (sound === null) return [undecided(topic)];
  if (sound)
    return [{ topic, tone: "good", text: `Sound: a token in ${source} can always end as the only one, in ${sink}.` }];
  return faults.map(({ fault, way }) => ({ topic, tone: "bad", text: `Not sound. ${fault}`, way }));
}
