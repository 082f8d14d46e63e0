// An analysis in sentences, for the command line and the panel alike.
import { groupBy } from "../../net/groups";
import { counted, listed } from "../../net/words";
import type { Invariant } from "../invariants";
import type { Behaviour, Method, Way } from "../space/behaviour";
import type { Soundness } from "../space/soundness";
import type { Analysis } from "./analyze";

export const USUAL_LIMIT = 5_000_000;

/** For each question to the SMTChecker. */
export const PROVER_SECONDS = 30;

/** As a constraint would say it. What has a negative weight stands on the other side. */
export function showInvariant({ terms, total }: Invariant): string {
  const side = (sign: bigint) => [
    ...terms
      .filter(({ weight }) => sign * weight > 0n)
      .map(({ name, weight }) => (sign * weight === 1n ? name : `${sign * weight} * ${name}`)),
    ...(total !== undefined && sign * total < 0n ? [String(-sign * total)] : []),
  ];
  return side(1n).join(" + ") + (total === undefined ? "" : ` == ${side(-1n).join(" + ") || "0"}`);
}

/** To each question, by its verdict. That of "can this happen?" is on the opposite. */
export const ANSWERS = {
  can: { violated: "Yes.", proved: "No.", unknown: "Not known." },
  "always-can": { violated: "No.", proved: "Yes.", unknown: "Not known." },
};

export type QuestionKind = keyof typeof ANSWERS;

export interface Conclusion {
  topic: string;
  tone: "good" | "bad" | "plain" | "unknown";
  text: string;
  /** A run that shows it. */
  way?: Way;
  endsInDeadlock?: boolean;
  nodes?: string[];
}

export function conclusionsOf({ behaviour, soundness, whyNotPlain, whyNoWorkflow, isDraft }: Analysis): Conclusion[] {
  if (!behaviour)
    return [
      {
        topic: "States",
        tone: "plain",
        text: `Not counted, since ${whyNotPlain}. Only a plain net has an exact state space.`,
      },
    ];
  const all = [
    states(behaviour),
    ...bounds(behaviour),
    deadlocks(behaviour),
    ...endlessLoop(behaviour),
    deadTransitions(behaviour),
    liveness(behaviour),
    ...(soundness ? workflow(soundness, behaviour) : [noWorkflow(whyNoWorkflow)]),
  ];
  return isDraft ? all.filter(({ tone, topic }) => tone !== "unknown" && topic !== "Workflow") : all;
}

const noWorkflow = (why = ""): Conclusion => ({
  topic: "Workflow",
  tone: "plain",
  text: `This is no workflow, since ${why}.`,
});

/** To follow a claim that something can always happen. */
export function proviso(restsOn: string[]): string {
  const parties = restsOn.map((name) => (name === "owner" ? "the owner" : `the role ${name}`));
  return parties.length > 0 ? ` That rests on ${listed(parties)}: they may refuse to act, or lose their keys.` : "";
}

const undecided = (topic: string): Conclusion => ({
  topic,
  tone: "unknown",
  text: "Not decided within the limits.",
});

function states({
  states: count,
  edges,
  explored,
  bounded,
  hasOverflowed,
  methods,
  whyNoDiagrams,
}: Behaviour): Conclusion {
  const topic = "States";
  const diagrams = whyNoDiagrams ? ` Decision diagrams ${NO_DIAGRAMS[whyNoDiagrams]}.` : "";
  const method =
    methods.states === "diagrams" ? " They were counted by decision diagrams, which give the findings below." : "";
  if (count !== null && edges !== null)
    return {
      topic,
      tone: "plain",
      text: `${counted(count, "state")} and ${counted(edges, "edge")}.${method}`,
    };
  const visited = counted(explored, "state");
  return {
    topic,
    tone: "unknown",
    text:
      bounded === false
        ? `There is no end to them. The first ${visited} were visited.`
        : `Stopped at ${hasOverflowed ? "a count of 2^52 or more" : "the limit"}, after ${visited}.${diagrams}`,
  };
}

const NO_DIAGRAMS = {
  work: "took too long in each order of the places that was tried",
  memory: "outgrew their memory",
  tokens: "cannot hold so many tokens in a place",
  places: "cannot have so many places here",
};

/** The search and the diagrams are named once, with the states. */
const by = (method?: Method) =>
  method === "walks"
    ? " That was found by random runs."
    : method === "equation"
      ? " That follows from the state equation."
      : "";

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
    return [
      bounded ? { topic, tone: "good", text: "Bounded, by its invariants, capacities and types." } : undecided(topic),
    ];
  const byBound = [...groupBy(all, ({ seen }) => seen)].sort(([a], [b]) => b - a);
  const parts = byBound.map(
    ([most, places]) => `${most.toLocaleString("en")} in ${listed(places.map(({ place }) => place))}`,
  );
  return [{ topic, tone: "good", text: parts.length > 0 ? `Bounded. At most ${parts.join("; ")}.` : "Bounded." }];
}

const after = (way: Way) => (way.length > 0 ? `after ${listed(way)}` : "at the start");

function deadlocks(behaviour: Behaviour): Conclusion {
  const { stuck, stuckStates: count, toStuck: way, toProperEnd, isShortest, methods } = behaviour;
  const topic = "Deadlock";
  if (way) {
    const others = count !== null && count > 1n ? ` There are ${counted(count, "such state")}.` : "";
    const contrast = toProperEnd ? ` It ends properly ${after(toProperEnd)}.` : "";
    return {
      topic,
      tone: "bad",
      text: `Nothing can fire ${after(way)}.${isShortest ? "" : " A shorter run may get there."}${by(methods.deadlock)}${others}${contrast}`,
      way,
      endsInDeadlock: true,
    };
  }
  if (stuck === null) return undecided(topic);
  const text = toProperEnd
    ? `None: where it stops, it ends properly, as ${after(toProperEnd)}.`
    : "None: something can always fire.";
  return { topic, tone: "good", text: text + by(methods.deadlock) + proviso(behaviour.restsOn), way: toProperEnd };
}

const endlessLoop = ({ toEndlessLoop: way }: Behaviour): Conclusion[] =>
  way
    ? [{ topic: "Final marking", tone: "bad", text: `None can be reached ${after(way)}, though it never stops.`, way }]
    : [];

function deadTransitions({ deadTransitions: dead, methods }: Behaviour): Conclusion {
  const topic = "Dead transitions";
  if (!dead) return undecided(topic);
  return dead.length === 0
    ? { topic, tone: "good", text: `None: each can fire at least once.${by(methods.deadTransitions)}` }
    : { topic, tone: "bad", text: `${listed(dead)} can never fire.${by(methods.deadTransitions)}`, nodes: dead };
}

function liveness(behaviour: Behaviour): Conclusion {
  const { live, notLive, deadlock, stuck } = behaviour;
  const topic = "Liveness";
  if (live !== false)
    return live
      ? { topic, tone: "good", text: `Live: each transition can always fire again.${proviso(behaviour.restsOn)}` }
      : undecided(topic);
  if (deadlock || !notLive)
    return {
      topic,
      tone: "plain",
      text: `Not live, since it ${stuck === false ? "is meant to end" : "can come to a stop"}.`,
    };
  const { way, transitions } = notLive;
  return {
    topic,
    tone: "bad",
    text: `Not live: ${way.length > 0 ? `after ${listed(way)}, ` : ""}${listed(transitions)} can never fire again.${by(behaviour.methods.live)}`,
    way,
    nodes: transitions,
  };
}

function workflow({ source, sink, sound, tokensInSource, faults }: Soundness, behaviour: Behaviour): Conclusion[] {
  const topic = "Workflow";
  if (sound === null) return [undecided(topic)];
  if (sound)
    return [
      {
        topic,
        tone: "good",
        text: `Sound: a token in ${source} can always end as the only one, in ${sink}.${proviso(behaviour.restsOn)}`,
      },
    ];
  const start = tokensInSource === 1 ? "" : `, if ${source} starts with one token and not with ${tokensInSource}`;
  return faults.map(({ fault, way }) => ({ topic, tone: "bad", text: `Not sound${start}. ${fault}`, way }));
}
