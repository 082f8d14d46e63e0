// Keeps the scenarios in step with a net that is edited.
import { touches } from "../../net/diagnostic";
import type { Parameter, Transition } from "../../net/net";
import { showValue } from "../../net/show";
import { emptyValue } from "../../net/types";
import { listed } from "../../net/words";
import type { Checked } from "../check/check";
import { transitionCalled } from "../check/scenarios";
import { type CallSyntax, ofKind, type SourceFile, type StepSyntax, textOf } from "../syntax/tree";
import { replace } from "./items";
import type { EditSession } from "./session";

export const callsInScenarios = (file: SourceFile) =>
  ofKind(file.schema?.body, "scenario").flatMap(({ body }) => ofKind(body, "call"));

/** The steps that name one of these nodes, and the scenarios that they are in. */
export function stepsNaming(
  nodes: ReadonlySet<string>,
  session: EditSession,
): { steps: StepSyntax[]; scenarios: string[] } {
  const all = ofKind(session.schema.body, "scenario");
  if (all.length === 0) return { steps: [], scenarios: [] };
  const { references, draft } = session.checked;
  const uses = references.filter(({ identity: { kind, name } }) => kind === "place" && nodes.has(name));
  const namesOne = (step: StepSyntax) =>
    uses.some(({ span }) => touches(step.span, span.start)) ||
    (step.kind === "call" && nodes.has(transitionCalled(step.call, draft?.transitions ?? [])?.name ?? ""));
  return {
    steps: all.flatMap(({ body }) => body.items.filter(namesOne)),
    scenarios: all.flatMap(({ name, body }) => (body.items.some(namesOne) ? name.text : [])),
  };
}

/** Arguments follow their parameters, and a new parameter gets the empty value. */
export function keepArguments(before: Checked, session: EditSession): void {
  const [{ file }, earlier] = [session, before.draft?.transitions ?? []];
  const known = new Set(callsInScenarios(before.file).map(({ call }) => textOf(before.file, call.span)));
  const changed = new Set<string>();
  const edits = callsInScenarios(file).flatMap(({ call }) => {
    const old = known.has(textOf(file, call.span)) ? transitionCalled(call, earlier) : undefined;
    const now = old && session.checked.draft?.transitions.find(({ name }) => name === old.name);
    if (!old || !now || old.parameters.length !== call.operands.length || standAlike(old, now)) return [];
    changed.add(now.name);
    const operands = now.parameters.map((parameter) => argumentFor(parameter, old, call, file));
    return replace({ start: call.name.span.end, end: call.span.end }, `(${operands.join(", ")})`);
  });
  session.apply(edits);
  if (changed.size > 0) session.tell(`The scenarios now call ${listed([...changed])} with other arguments.`);
}

/** Whether no parameter has come, gone or moved. One may have a new name. */
function standAlike(old: Transition, now: Transition): boolean {
  const stays = ({ name }: Parameter, index: number) =>
    [-1, index].includes(old.parameters.findIndex((parameter) => parameter.name === name));
  return old.parameters.length === now.parameters.length && now.parameters.every(stays);
}

function argumentFor({ name, type }: Parameter, old: Transition, { operands }: CallSyntax, file: SourceFile): string {
  const operand = operands[old.parameters.findIndex((parameter) => parameter.name === name)];
  return operand ? textOf(file, operand.span) : showValue(emptyValue(type), type);
}
