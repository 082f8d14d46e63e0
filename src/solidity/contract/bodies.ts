import { type Expression, partsOf } from "../../net/expression";
import {
  type AccessRule,
  addressesIn,
  type Binding,
  type Body,
  cellOf,
  type Emission,
  endingOf,
  type Loop,
  type Party,
  type Place,
  rootsOf,
  type Transition,
} from "../../net/net";
import { type Code, comment, list, paragraphs, traced } from "../print/code";
import { ArcWriter } from "./arcs";
import type { ContractBuilder } from "./builder";
import type { FunctionContext } from "./context";
import { accessError, guardError, LENGTHS_DIFFER, NOT_OWNER } from "./errors";
import type { ExpressionWriter } from "./expressions";
import type { Fragment } from "./fragments";
import { type Frame, variablesIn } from "./frame";
import { writeNotice } from "./notice";
import { Overlaps } from "./overlaps";
import { PreState } from "./pre-state";
import { roleConstant } from "./roles";
import { eachRound } from "./settlement";
import { WordWriter } from "./words";

/** The steps of the firing rule, for a transition's own body or for one round. */
export interface WrittenBody {
  checks: Code;
  preState: Code;
  arcs: Code;
  events: Code;
  firstWord: WordWriter["firstWord"];
  result?: Fragment;
  notice?: ReturnType<typeof writeNotice>;
}

export function writeBody(body: Body, context: FunctionContext): WrittenBody {
  const { transition, frame } = context;
  const { access = [], result = undefined, notice = undefined } = body === transition ? transition : {};
  const overlaps = new Overlaps(body);
  const words = new WordWriter(body.arcs, context);
  const isPacked = (place: Place) => frame.builder.storage.fieldOf(place) !== undefined;
  const afterChecks = [
    ...body.arcs.flatMap((arc) => [
      ...(overlaps.readsFirst(arc) && !isPacked(arc.place) ? [cellOf(arc)] : arc.keys),
      ...(overlaps.takesAll(arc) ? [] : [arc.weight]),
    ]),
    ...body.emissions.flatMap(({ values }) => values),
    ...(body === transition ? endingOf(transition) : []),
  ];
  const inChecks = [...addressesIn(access), ...body.steps.map((step) => (step.kind === "let" ? step.value : step))];
  // The result and the money are used after the loops, which may change more.
  const later = body === transition ? transition.loops.flatMap((loop) => [...new Overlaps(loop).changed]) : [];
  const changed = [...overlaps.changed, ...later].filter((place) => !isPacked(place));
  const preState = new PreState(frame, [...inChecks, ...afterChecks], new Set(changed));
  preState.writer.words = words.variables;

  const inLoops = body === transition ? transition.loops.flatMap(rootsOf) : [];
  const used = variablesIn(partsOf([...inChecks, ...afterChecks, ...inLoops]));
  const checks = [
    access.map((rule) => checkAccess(rule, preState, context)),
    words.loads,
    writeSteps(body.steps, transition.name, used, preState, context),
  ];
  const kept = preState.keep(afterChecks);
  const arcs = new ArcWriter(body.arcs, overlaps, preState, words, context);
  const events = body.emissions.map((emission) => emit(emission, preState, frame.builder));
  const returned = result && preState[notice ? "lastingValueOf" : "valueOf"](result, "result");
  const ending = { result: returned, notice: notice && writeNotice(notice, preState, context) };
  const moves = [arcs.statements(), words.stores()];
  return {
    checks,
    preState: [kept, preState.declarations],
    arcs: moves,
    firstWord: words.firstWord,
    events,
    ...ending,
  };
}

/** `used` has the variables that anything looks at. */
export const writeSteps = (
  steps: Body["steps"],
  routine: string,
  used: ReadonlySet<string>,
  preState: PreState,
  { frame, checks }: Pick<FunctionContext, "frame" | "checks">,
): Code =>
  steps.map((step) =>
    step.kind === "let"
      ? declareLet(step, used, preState, frame)
      : [
          preState.keep([step]),
          checks.revertIf(preState.writer.negated(step), { kind: "guard", check: step }, guardError(step, routine)),
        ],
  );

/** The first rule is left to a modifier if it is the owner's. */
export const ownerRule = ({ access: [first] }: Transition) =>
  first?.anyOf.every((party) => party.kind === "owner") ? first : undefined;

function checkAccess(rule: AccessRule, preState: PreState, { transition, frame, checks }: FunctionContext): Code {
  if (rule === ownerRule(transition)) {
    checks.record({ kind: "access", check: rule }, NOT_OWNER);
    return [];
  }
  const kept = preState.keep(addressesIn([rule]));
  const text = rule.anyOf.map((party) => isNot(party, preState.writer, frame.builder)).join(" && ");
  return [kept, checks.revertIf({ text }, { kind: "access", check: rule }, accessError(rule))];
}

function isNot(party: Party, writer: ExpressionWriter, builder: ContractBuilder): string {
  switch (party.kind) {
    case "address":
      return `msg.sender != ${writer.write(party.address).text}`;
    case "owner":
      return "msg.sender != contractOwner";
    case "role":
      return `!hasRole(${roleConstant(party.name, builder)}, msg.sender)`;
  }
}

function declareLet(
  { name, value, description, span }: Binding,
  used: ReadonlySet<string>,
  preState: PreState,
  frame: Frame,
): Code {
  const kept = preState.keep([value]);
  const declaration = frame.declaration(value.type, frame.nameOf(name), preState.writer.write(value).text);
  return [kept, traced(span, [description ? comment(description) : [], declaration, frame.mention(name, used)])];
}

function emit({ event, values, span }: Emission, preState: PreState, { names }: ContractBuilder): Code {
  const fields = values.map((value, index) => preState.valueOf(value, `${event.fields[index]?.name}Field`).text);
  return traced(span, list(`emit ${names.of(event)}`, fields, ";"));
}

export function writeLoop(loop: Loop, context: FunctionContext): Code {
  const { frame, checks, settlement } = context;
  const { rounds, differ, items } = roundsOver(loop.items, rootsOf(loop), frame);
  const lengthCheck = differ ? checks.revertIf({ text: differ }, { kind: "lengths", check: loop }, LENGTHS_DIFFER) : [];
  const payouts = settlement.enterLoop(loop, rounds);
  const round = frame.scoped(() => writeBody(loop, context));
  const statements = paragraphs([[items, round.checks], round.preState, round.arcs, round.events]);
  return traced(loop.span, [lengthCheck, payouts, eachRound(rounds, statements)]);
}

/** `differ` is the condition that the arrays differ in length, and `items` declares those that `roots` look at. */
export function roundsOver(all: { name: string; array: string }[], roots: Expression[], frame: Frame) {
  const [first = "", ...others] = new Set(all.map((item) => `${frame.nameOf(item.array)}.length`));
  const rounds = { count: first, index: frame.reserve("i", "j", "k") };
  const types = new Map(partsOf(roots).flatMap((part) => (part.kind === "item" ? [[part.name, part.type]] : [])));
  const items = all.flatMap(({ name, array }) => {
    const type = types.get(name);
    return type ? frame.declaration(type, frame.nameOf(name), `${frame.nameOf(array)}[${rounds.index}]`) : [];
  });
  return { rounds, items, differ: others.map((length) => `${length} != ${first}`).join(" || ") };
}
