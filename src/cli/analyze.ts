import { type Dangers, extentOf, isOpen } from "../analysis/dangers/danger";
import { findDangers } from "../analysis/dangers/search";
import { type Analysis, analyze } from "../analysis/verdicts/analyze";
import {
  ANSWERS,
  conclusionsOf,
  type QuestionKind,
  showInvariant,
  USUAL_LIMIT,
} from "../analysis/verdicts/conclusions";
import type { Judgement } from "../analysis/verdicts/judge";
import { alwaysCan, canHappen } from "../analysis/verdicts/questions";
import { readQuestion } from "../language/check/question";
import { type Exit, EXIT, oneFile, outputJson, readArguments, WrongCall } from "./command";
import { dangersJson, headingOf, paramsJson, traceJson } from "./dangers";
import { threadProver } from "./prover";
import { printable, reportBeforeWork } from "./report";
import { readSource } from "./source";

type Reply = Judgement & { kind: QuestionKind; condition: string };

export async function analyzeFile(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, {
    json: { type: "boolean" },
    strict: { type: "boolean" },
    limit: { type: "string" },
    can: { type: "string", multiple: true },
    "always-can": { type: "string", multiple: true },
  });
  const limit = Number(values.limit ?? USUAL_LIMIT);
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new WrongCall(`--limit takes a number of states, not ${values.limit}.`);
  const source = readSource(oneFile(positionals, "analyze"));
  const diagnostics = reportBeforeWork(source, values.json);
  if (!source.net) return EXIT.netHasErrors;

  const options = { limit, prover: threadProver() };
  const answers: Reply[] = [];
  for (const kind of ["can", "always-can"] as const) {
    for (const condition of values[kind] ?? []) {
      const answer = await (kind === "can" ? canHappen : alwaysCan)(readQuestion(source, condition), options);
      if ("fault" in answer) throw new WrongCall(`--${kind} ${printable(condition)}: ${answer.fault}`);
      answers.push({ ...answer, kind, condition });
    }
  }
  const analysis = await analyze(source.net, options);
  const dangers = findDangers(source.net);
  if (values.json) outputJson({ ...asJson(analysis, answers), ...dangersJson(source, dangers), diagnostics });
  else console.log(asLines(analysis, answers, dangers).map(printable).join("\n"));
  const isViolated = analysis.constraints.some(({ verdict }) => verdict === "violated");
  const isUnknown = [...analysis.constraints, ...answers].some(({ verdict }) => verdict === "unknown");
  const isLeftOpen = isUnknown || dangers.found.some(isOpen) || dangers.unreached.length > 0;
  return isViolated || (values.strict && isLeftOpen) ? EXIT.netHasErrors : EXIT.fine;
}

const POSSIBLE = {
  can: { violated: true, proved: false, unknown: null },
  "always-can": { violated: false, proved: true, unknown: null },
};
const TOPICS = { can: "Can it happen?", "always-can": "Always possible?" };

/** A count that a JSON number could not hold exactly is a string of its digits. */
const exactly = (count: bigint | null) =>
  count === null ? null : count <= Number.MAX_SAFE_INTEGER ? Number(count) : String(count);

function asLines(analysis: Analysis, answers: Reply[], dangers: Dangers): string[] {
  const row = (topic: string, text: string) => `${topic.padEnd(17)} ${text}`;
  const judged = (topic: string, text: string, { how, lines }: Pick<Judgement, "how" | "lines">) => [
    row(topic, `${text} ${how}`),
    ...lines.map((step, index) => row("", `  ${index + 1}. ${step}`)),
  ];
  const invariants = (topic: string, { invariants: all, complete }: Analysis["places"]) =>
    [...all.map(showInvariant), ...(complete ? [] : ["There may be more."])].map((text) => row(topic, text));
  return [
    ...conclusionsOf(analysis).map(({ topic, text }) => row(topic, text)),
    ...invariants("Place invariant", analysis.places),
    ...invariants("Cycle", analysis.transitions),
    row("Dangers", extentOf(dangers)),
    ...dangers.found.flatMap((one) => judged("Danger", headingOf(one), { how: one.message, lines: one.lines })),
    ...analysis.constraints.flatMap((one) => judged("Constraint", `${one.name} is ${one.verdict}.`, one)),
    ...analysis.suggestions.map(({ name, condition }) => row("Also proved", `constraint ${name}: ${condition}`)),
    ...answers.flatMap((one) => judged(TOPICS[one.kind], `${one.condition}: ${ANSWERS[one.kind][one.verdict]}`, one)),
  ];
}

function asJson(
  { behaviour, soundness, places, transitions, constraints, suggestions, whyNotPlain, whyNoWorkflow }: Analysis,
  answers: Reply[],
) {
  const {
    states = null,
    edges = null,
    complete = false,
    bounded = null,
    deadlock = null,
    live = null,
    deadTransitions = null,
  } = behaviour ?? {};
  const invariants = ({ invariants: all, complete: isAll }: Analysis["places"]) => ({
    complete: isAll,
    invariants: all.map(showInvariant),
  });
  return {
    ...{ states: exactly(states), edges: exactly(edges), complete, bounded, deadlock, live, deadTransitions },
    methods: behaviour?.methods,
    maxTokensInPlace: behaviour?.complete ? behaviour.bounds.reduce((most, { seen }) => Math.max(most, seen), 0) : null,
    whyNotPlain,
    explored: behaviour?.explored,
    bounds:
      behaviour &&
      Object.fromEntries(behaviour.bounds.map(({ place, most, unbounded }) => [place, unbounded ? "unbounded" : most])),
    stuck: behaviour?.stuck ?? null,
    deadlockTrace: behaviour?.toStuck ?? behaviour?.toProperEnd,
    restsOn: behaviour?.restsOn,
    whyNoWorkflow,
    pumps: behaviour?.pumps,
    workflow: soundness,
    placeInvariants: invariants(places),
    transitionInvariants: invariants(transitions),
    constraints: constraints.map((one) => ({ name: one.name, verdict: one.verdict, ...evidence(one) })),
    suggestions,
    questions: answers.map((one) => ({
      kind: one.kind,
      condition: one.condition,
      possible: POSSIBLE[one.kind][one.verdict],
      ...evidence(one),
    })),
  };
}

function evidence(judgement: Judgement) {
  const { how, lines } = judgement;
  if (judgement.verdict !== "violated") return { how, trace: [] };
  return {
    how,
    shortest: judgement.isShortest,
    params: paramsJson(judgement.params),
    trace: traceJson(judgement.steps, lines),
  };
}
