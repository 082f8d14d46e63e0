// The two questions that can be asked about a condition.
import { holds, isAboutFirings } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, oppositeOf } from "../../net/expression";
import type { Net, Question } from "../../net/net";
import { counted } from "../../net/words";
import { breaks } from "../proof/refute";
import { stepsAlong } from "../runs/choose";
import { namesOf, privilegedIn } from "../space/behaviour";
import { firstCutOff } from "../space/cut-off";
import { seesOnlyMarking, whyNotPlain } from "../space/rules";
import type { Survey } from "../space/survey";
import type { Route } from "../symbolic/reachable";
import type { Options } from "./analyze";
import { proviso } from "./conclusions";
import { claimAbout, constraintsOf, Judge, type Judgement } from "./judge";
import { type Verdict, violatedBy } from "./verdicts";

type Asked = Question | { fault: string };
export type Answer = Judgement | { fault: string };

/** Whether a condition can come true: it can if its opposite is `violated`, and cannot if that is `proved`. */
export async function canHappen(question: Asked, { limit, prover }: Options): Promise<Answer> {
  if ("fault" in question) return question;
  const { net, condition: wanted } = question;
  const opposite = claimAbout(net, oppositeOf(wanted));
  const judge = new Judge(net, [opposite], constraintsOf(net), "makes it true");
  judge.explore({ limit });
  const answer = await judge.improve(opposite, judge.judge(opposite), prover);
  const isUncomputable =
    answer.verdict === "violated" && breaks(judge.interpreter, wanted, judge.interpreter.replay(answer.steps).world);
  return isUncomputable ? { fault: "The condition can divide by zero. Rule that out with &&." } : answer;
}

/** Whether it can come true from every reachable state. If that is `violated`, the run ends at a point of no return. */
export function alwaysCan(question: Asked, { limit }: Pick<Options, "limit">): Answer {
  if ("fault" in question) return question;
  const { net } = question;
  if (isAboutFirings(question.condition)) return { fault: "This question is about a state, so it cannot use old." };
  const wanted = claimAbout(net, question.condition);
  const judge = new Judge(net, [], constraintsOf(net));
  const { survey } = judge;
  const exact =
    survey && seesOnlyMarking(wanted) ? byStates(judge, survey.begin({ limit }).goOn({ limit }), wanted) : undefined;
  return exact ? judge.described(exact) : byInduction(net, wanted, limit);
}

function byStates({ interpreter }: Judge, { space, reachable, net }: Survey, wanted: Expression): Verdict | undefined {
  const noReturn = ({ way, isShortest }: Route, method: string) => {
    const steps = stepsAlong(interpreter, namesOf(way));
    return steps && withNoReturn(violatedBy(steps, isShortest), method);
  };
  const always = (count: number | bigint, method: string): Verdict => ({
    verdict: "proved",
    how: `From every one of the ${counted(count, "reachable state")}, by ${method}.${proviso(privilegedIn(net.source))}`,
  });
  if (reachable) {
    const { levels, all, census } = reachable;
    const route = reachable.attempt(() => reachable.routeTo(reachable.cutOffFrom(levels.where(all, expanded(wanted)))));
    if (route !== undefined)
      return route ? noReturn(route, "decision diagrams") : always(census.markings, "decision diagrams");
  }
  const state = firstCutOff(space, (counts) => holds(wanted, { ...net.environmentAt(counts), exact: true }));
  if (state !== undefined)
    return noReturn({ way: space.wayTo(state), isShortest: space.isComplete }, "looking at every state that follows");
  return space.isComplete ? always(space.visited, "looking at each") : undefined;
}

const withNoReturn = <Found extends Verdict>(verdict: Found, method: string): Found => ({
  ...verdict,
  how: `${verdict.how} From there it can never come true, by ${method}.`,
});

/** With no state space, only two cases can be told: that it always holds, and that once it is false it stays so. */
function byInduction(net: Net, wanted: Expression, limit: number): Judgement {
  const judge = new Judge(net, [wanted], constraintsOf(net), "makes it false");
  judge.explore({ limit, rounds: 0 });
  const found = judge.judge(wanted);
  if (found.verdict === "proved") return { ...found, how: `It holds in every state. ${found.how}` };
  const opposite = oppositeOf(wanted);
  const isLost =
    found.verdict === "violated" &&
    !breaks(judge.interpreter, opposite, judge.interpreter.replay(found.steps).world) &&
    judge.proofs.isLasting(opposite);
  if (isLost) return withNoReturn(found, "induction");
  const why =
    whyNotPlain(net) ?? (seesOnlyMarking(wanted) ? "it has too many" : "the condition looks at more than the marking");
  return {
    verdict: "unknown",
    lines: [],
    how: `The states were not all counted, since ${why}. It was not shown that the condition always holds, nor that it stays false once it is.`,
  };
}
