import { type TextEdit, touches } from "../../net/diagnostic";
import { type ArcKind, leavesPlace } from "../../net/net";
import { type Type, typeName } from "../../net/types";
import { sameIdentity } from "../check/findings";
import type { ArcAddress } from "../outline";
import { parseExpression } from "../syntax/expressions";
import { ARC_WORDS } from "../syntax/statements";
import { bareName, endsOf, type ExpressionSyntax, nodesOf, ofKind, statementsOf, textOf } from "../syntax/tree";
import { type ArcPlan, arcText, typesOf } from "./arc-text";
import { type Endpoint, whyNotConnect } from "./connections";
import { declaredParameters, heirsIn } from "./family";
import { insertAt, removeItems, replace } from "./items";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";
import { addParameter, addStatement } from "./statements";

export function connect(session: EditSession, source: string, target: string): void {
  const plan = planBetween(session, source, target);
  if (!strengthenTwin(session, plan)) addArc(session, plan);
}

/** Drawing the same plain arc again adds one to its weight. */
function strengthenTwin(session: EditSession, { kind, transition, place }: ArcPlan): boolean {
  const arcs = statementsOf(session.get("transition", transition), "arc");
  const index = arcs.findIndex((arc) => {
    const ends = endsOf(arc, transition);
    return (
      ends?.kind === kind &&
      textOf(session.file, ends.place.span) === place &&
      arc.weight.kind === "number" &&
      !arc.weight.unit &&
      !arc.word
    );
  });
  const weight = arcs[index]?.weight;
  if (weight?.kind !== "number" || typesOf(session, place).cell.kind !== "integer") return false;
  session.apply([replace(weight.span, String(weight.value + 1n))]);
  session.effects = {
    arcs: [{ transition, index }],
    notice: `That arc was there already. Its weight is now ${weight.value + 1n}.`,
  };
  return true;
}

export function reconnect(session: EditSession, address: ArcAddress, end: "source" | "target", node: string): void {
  const { source, target } = session.arc(address).syntax;
  const ends = { source: source.name.text, target: target.name.text, [end]: node };
  const moved = end === "source" ? source : target;
  const kind = moved.name.text === address.transition ? "transition" : "place";
  if (endpoint(session, node).kind !== kind)
    refuse(`This end of the arc belongs on a ${kind}, and ${node} is not one.`);
  rewrite(session, address, { ...planOf(session, address), ...planBetween(session, ends.source, ends.target) });
}

export function reverse(session: EditSession, address: ArcAddress): void {
  const plan = planOf(session, address);
  rewrite(session, address, { ...plan, kind: plan.kind === "input" ? "output" : "input", weight: plainWeight(plan) });
}

/** Runs `retype`, then gives the arcs on `place` the keys and weights that its new type needs. */
export function keepingArcsValid(session: EditSession, place: string, retype: () => void): void {
  const addresses = ofKind(session.schema.body, "transition").flatMap(({ name, body }) =>
    statementsOf({ body }, "arc").flatMap((arc, index) =>
      endsOf(arc, name.text)?.place.name.text === place ? { transition: name.text, index } : [],
    ),
  );
  const plans = addresses.map((address) => ({ address, plan: planOf(session, address) }));
  retype();
  for (const { address, plan } of plans) rewrite(session, address, plan);
  session.effects = {};
}

export function setWeight(session: EditSession, address: ArcAddress, weight: string): void {
  const text = validated(weight.trim() || "1", parseExpression);
  const { syntax } = session.arc(address);
  applyAndDeclare(session, replace(syntax.weight.span, syntax.word ? text : unambiguous(text)));
}

export const unambiguous = (weight: string) =>
  ARC_WORDS.some((word) => new RegExp(`^${word}[^\\w.]`).test(weight)) ? `(${weight})` : weight;

/** A kind that runs the other way turns the arc around. */
export function setArcKind(session: EditSession, address: ArcAddress, kind: ArcKind): void {
  const plan = planOf(session, address);
  const word = ARC_WORDS.includes(kind) ? kind : undefined;
  if (word && typesOf(session, plan.place).money)
    refuse(`${plan.place} is outside the contract, so an arc can only take from it or send to it.`);
  rewrite(session, address, {
    ...plan,
    kind: leavesPlace(kind) ? "input" : "output",
    word,
    weight: word ? plan.weight : plainWeight(plan),
  });
}

const plainWeight = ({ weight }: ArcPlan) => weight && { ...weight, text: unambiguous(weight.text) };

/** An empty `field` ends the arc on the whole struct. */
export function setArcField(session: EditSession, address: ArcAddress, field: string): void {
  rewrite(session, address, { ...planOf(session, address), field: field || undefined });
}

export function setKey(session: EditSession, address: ArcAddress, position: number, key: string): void {
  const { keys, span, field } = session.arc(address).place;
  const [old, text] = [keys[position], validated(key, parseExpression)];
  applyAndDeclare(
    session,
    old ? replace(old.span, text) : insertAt(field ? field.span.start - 1 : span.end, `[${text}]`),
  );
  dropIfUnused(session, address.transition, old && bareName(old)?.text);
}

/** A new arc declares a parameter for its key. Given another key, it must not leave that one in the ABI. */
function dropIfUnused(session: EditSession, transition: string, name: string | undefined): void {
  const { body } = session.get("transition", transition);
  const parameter = ofKind(body, "parameter").find((item) => item.name.text === name && !item.description);
  const isUsed = session.checked.references.some(
    ({ identity, declares }) =>
      !declares && sameIdentity(identity, { kind: "parameter", name: name ?? "", within: transition }),
  );
  // An event may take its field from the parameter without naming it.
  const emits = [{ body }, ...heirsIn(session, transition)].some((one) => statementsOf(one, "emission").length > 0);
  if (parameter && !isUsed && !emits) session.apply(removeItems(session.file, [parameter]));
}

/** A new name typed as a key or a weight is declared at once. */
function applyAndDeclare(session: EditSession, edit: TextEdit): void {
  session.apply([edit]);
  const written = { start: edit.start, end: edit.start + edit.text.length };
  const implied = session.checked.diagnostics.find(
    ({ code, severity, span }) =>
      code === "implicit-parameter" && severity === "warning" && touches(written, span.start),
  );
  session.apply(implied?.fixes?.[0]?.edits ?? []);
}

function endpoint(session: EditSession, name: string): Endpoint {
  const node = nodesOf(session.file).find((candidate) => candidate.name.text === name);
  return node ? { kind: node.kind, name } : refuse(`${name} is no longer in the text.`);
}

function planBetween(session: EditSession, source: string, target: string): ArcPlan {
  const from = endpoint(session, source);
  const objection = whyNotConnect(from, endpoint(session, target));
  if (objection) refuse(objection);
  return from.kind === "place"
    ? { kind: "input", place: source, transition: target }
    : { kind: "output", place: target, transition: source };
}

function planOf(session: EditSession, address: ArcAddress): ArcPlan {
  const { syntax, kind, place } = session.arc(address);
  const { keys, cell } = typesOf(session, place.name.text, place.field?.text);
  const written = (part: ExpressionSyntax, type: Type | undefined) => ({
    text: textOf(session.file, part.span),
    type,
  });
  return {
    kind,
    transition: address.transition,
    place: place.name.text,
    word: syntax.word?.text,
    field: place.field?.text,
    keys: place.keys.map((key, index) => written(key, keys[index])),
    weight: written(syntax.weight, cell),
  };
}

function addArc(session: EditSession, plan: ArcPlan): void {
  const text = arcText(session, plan);
  const transition = session.get("transition", plan.transition);
  if (!transition.body) refuse(`fn(${plan.transition}) has no body. Fix it in the text.`);
  const edits = addStatement(session.file, transition, "arc", text);
  const earlier = statementsOf(transition, "arc").filter(({ span }) => span.start < (edits[0]?.start ?? 0));
  session.apply(edits);
  session.effects = { arcs: [{ transition: plan.transition, index: earlier.length }] };
}

function rewrite(session: EditSession, address: ArcAddress, plan: ArcPlan): void {
  if (plan.transition === address.transition) {
    const text = arcText(session, plan);
    const { span } = session.arc(address).syntax;
    if (text.replace(/\s/g, "") !== textOf(session.file, span).replace(/\s/g, "")) session.apply([replace(span, text)]);
    session.effects = { arcs: [address] };
    return;
  }
  carryParameters(session, address, plan.transition);
  session.apply(removeItems(session.file, [session.arc(address).syntax]));
  addArc(session, plan);
}

/** An arc that moves to another fn takes along the parameters that it uses. */
function carryParameters(session: EditSession, address: ArcAddress, to: string): void {
  const { span } = session.arc(address).syntax;
  const { references, draft } = session.checked;
  const used = new Set(
    references.flatMap((use) =>
      use.identity.kind === "parameter" && touches(span, use.span.start) ? use.identity.name : [],
    ),
  );
  const parameters = draft?.transitions.find(({ name }) => name === address.transition)?.parameters ?? [];
  for (const { name, type } of parameters.filter((parameter) => used.has(parameter.name))) {
    if (!declaredParameters(session, to).has(name))
      session.apply(addParameter(session.file, session.get("transition", to), `var ${name} ${typeName(type)}`));
  }
}
