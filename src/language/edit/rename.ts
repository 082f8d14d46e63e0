import { isError, type TextEdit, touches } from "../../net/diagnostic";
import { partsOf } from "../../net/expression";
import { contractExpressions } from "../../net/net";
import { isOwnerOnlyByName } from "../check/access";
import type { Checked } from "../check/check";
import { type Identity, sameIdentity } from "../check/findings";
import { transitionCalled } from "../check/scenarios";
import { drawnNames, layoutLines } from "../layout";
import { lineagesAmong } from "../lineage";
import { Lines } from "../lines";
import { type EmissionSyntax, localNamesIn, ofKind, statementsOf } from "../syntax/tree";
import { keepAccess } from "./access";
import { setEmissionField } from "./events";
import { replace } from "./items";
import { validName } from "./names";
import { refuse } from "./refusal";
import { callsInScenarios } from "./scenario-upkeep";
import type { EditSession } from "./session";

/** Renames everywhere, or refuses if the net would then mean something else. */
export function rename(session: EditSession, identity: Identity, to: string): void {
  const before = session.checked;
  if (validName(to) === identity.name) return;
  const broken = before.file.diagnostics[0];
  if (broken)
    refuse(
      `Fix the error on line ${new Lines(before.file.text).locate(broken.span.start).line} first, so that no use of ${identity.name} is missed.`,
    );
  if (referencesTo(identity, before).length === 0) refuse(`${identity.name} is no longer in the text.`);
  const renamed = { ...identity, name: to };
  if (referencesTo(renamed, before).length > 0) refuse(`The name ${to} is taken.`);

  const transition = identity.kind === "transition" ? session.get("transition", identity.name) : undefined;
  if (["parameter", "local", "field"].includes(identity.kind)) keepFieldsFilled(session, identity);
  const prepared = session.checked;
  session.apply([
    ...referencesTo(identity, prepared).map(({ span }) => replace(span, to)),
    ...adoptedLines(session, identity, to),
  ]);
  if (transition && session.find("transition", to)) keepAccess(session, to, isOwnerOnlyByName(transition));

  const after = session.checked;
  const errors = after.diagnostics.filter(isError);
  if (errors.length > before.diagnostics.filter(isError).length) {
    refuse(errors.find(({ message }) => message.includes(to))?.message ?? `${to} cannot be used here.`);
  }
  if (
    countUses(renamed, after) !== countUses(identity, prepared) ||
    accessOf(before) !== accessOf(after) ||
    rangesOf(before) !== rangesOf(after) ||
    calleesOf(before) !== calleesOf(after)
  ) {
    refuse(`Renaming ${identity.name} to ${to} would change what the net means, or who may fire.`);
  }
  if (identity.kind === "place" || identity.kind === "transition")
    session.effects = { renamed: { from: identity.name, to } };
}

function countUses(identity: Identity, checked: Checked): number {
  const inLayout = new Set(drawnNames(checked.file).map(({ span }) => span.start));
  return referencesTo(identity, checked).filter(({ span }) => !inLayout.has(span.start)).length;
}

const referencesTo = (identity: Identity, { references }: Checked) =>
  references.filter((reference) => sameIdentity(reference.identity, identity));

/** Who may fire each transition, without the names. */
const accessOf = ({ draft }: Checked) =>
  JSON.stringify(
    draft?.transitions.map(({ access }) =>
      access.map((rule) => rule.anyOf.map((party) => (party.kind === "address" ? party.address.kind : party.kind))),
    ),
  );

/** Which fn each call in a scenario fires, by position. One that goes by a name in the ABI could meet another. */
const calleesOf = ({ file, draft }: Checked) =>
  String(
    callsInScenarios(file).map(({ call }) => {
      const callee = draft && transitionCalled(call, draft.transitions);
      return callee && draft.transitions.indexOf(callee);
    }),
  );

/** Which places each aggregate covers, by position. A quoted prefix goes by their names. */
function rangesOf({ draft }: Checked): string {
  const parts = draft
    ? [...contractExpressions(draft), ...partsOf(draft.constraints.map(({ condition }) => condition))]
    : [];
  return JSON.stringify(
    parts.flatMap((part) =>
      part.kind === "aggregate" ? [part.places.map((place) => draft?.places.indexOf(place))] : [],
    ),
  );
}

/** A field that is filled by having a parameter's name is spelled out before either of the two changes. */
function keepFieldsFilled(session: EditSession, { kind, name, within }: Identity): void {
  const { draft: net, diagnostics } = session.checked;
  const hasField = (event: string) =>
    net?.events.some((candidate) => candidate.name === event && candidate.fields.some((field) => field.name === name));
  const transitions = ofKind(session.schema.body, "transition");
  const lineageOf = lineagesAmong(transitions);
  for (const syntax of transitions) {
    const [{ name: transition }, lineage] = [syntax, lineageOf(syntax)];
    const hasParameter =
      lineage.flatMap(localNamesIn).some(({ text }) => text === name) ||
      net?.transitions.some(
        (candidate) =>
          candidate.name === transition.text && candidate.parameters.some((parameter) => parameter.name === name),
      );
    const isAffected = ({ event, fields }: EmissionSyntax) =>
      (kind === "field" ? within === event.text : lineage.some((one) => one.name.text === within)) &&
      hasField(event.text) &&
      !fields.some((field) => field.name.text === name);
    // A field that nothing fills has a warning, and must not be given a name that is not in force there.
    const isFilled = ({ span }: EmissionSyntax) =>
      !diagnostics.some(
        (found) =>
          found.code === "unfilled-field" &&
          touches(span, found.span.start) &&
          found.message.includes(`field ${name} `),
      );
    statementsOf(syntax, "emission").forEach((emission, index) => {
      if (hasParameter && isAffected(emission) && isFilled(emission))
        setEmissionField(session, { transition: transition.text, index }, name, name);
    });
  }
}

function adoptedLines(session: EditSession, { kind, name }: Identity, to: string): TextEdit[] {
  const line = kind === "place" || kind === "transition" ? layoutLines(session.file).get(name) : undefined;
  const retyped =
    line && line.name.text !== name ? drawnNames(session.file).filter(({ text }) => text === line.name.text) : [];
  return retyped.map(({ span }) => replace(span, to));
}
