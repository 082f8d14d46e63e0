// A plain net's behaviour, from whichever methods got furthest.
import { byStateEquation } from "../proof/equation";
import { type Behaviour, behaviourOf, namesOf } from "../space/behaviour";
import type { Survey } from "../space/survey";
import { endOf } from "../space/walks";
import { isAmong, properEndsOf } from "../space/workflow";
import { byDiagrams } from "../symbolic/findings";

const MOST_NODES_IN_EQUATION = 1_000;

export function surveyedBehaviour(survey: Survey): Behaviour {
  const { net, space, reachable, invariants, whyNoDiagrams } = survey;
  const searched = behaviourOf(net.source, space, invariants);
  const known = reachable ? byDiagrams(reachable, searched) : { ...searched, whyNoDiagrams };
  const isOpen = ({ stuck, deadTransitions }: Behaviour) => stuck === null || deadTransitions === null;
  if (!isOpen(known)) return known;
  const walked = byWalks(survey, known);
  return isOpen(walked) && net.places.length + net.rules.length <= MOST_NODES_IN_EQUATION
    ? byEquation(survey, walked)
    : walked;
}

const unfiredIn = ({ net, space, walks }: Survey) =>
  net.rules.filter((rule) => !space.fired.has(rule) && !walks.fired.has(rule));

function byWalks(survey: Survey, before: Behaviour): Behaviour {
  const known = { ...before, methods: { ...before.methods } };
  if (!known.deadTransitions && unfiredIn(survey).length === 0)
    [known.deadTransitions, known.methods.deadTransitions] = [[], "walks"];
  const way = known.stuck === null ? survey.walkToStop : undefined;
  if (!way) return known;
  const stops = {
    deadlock: true,
    live: false,
    methods: { deadlock: "walks", live: "walks", ...known.methods },
  } as const;
  return isAmong(properEndsOf(survey.net.source), endOf(survey.net, way))
    ? { ...known, ...stops, toProperEnd: known.toProperEnd ?? namesOf(way) }
    : { ...known, ...stops, stuck: true, toStuck: namesOf(way), isShortest: false };
}

function byEquation(survey: Survey, before: Behaviour): Behaviour {
  const known = { ...before, methods: { ...before.methods } };
  const unfired = known.deadTransitions ? [] : unfiredIn(survey);
  const { neverStops, dead } = byStateEquation(survey.net, unfired);
  if (known.deadlock === null && neverStops)
    [known.deadlock, known.stuck, known.stuckStates, known.methods.deadlock] = [false, false, 0n, "equation"];
  if (!known.deadTransitions && dead.length === unfired.length)
    [known.deadTransitions, known.methods.deadTransitions] = [namesOf(dead), "equation"];
  if (known.live === null && dead.length > 0)
    [known.live, known.notLive, known.methods.live] = [false, { way: [], transitions: namesOf(dead) }, "equation"];
  return known;
}
