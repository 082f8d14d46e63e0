// The plain properties that the inspector edits.
import { quote } from "../../net/show";
import type { Identity } from "../check/findings";
import type { ArcAddress } from "../outline";
import { parseExpression } from "../syntax/expressions";
import { ofKind, textOf, type SettingName } from "../syntax/tree";
import { parseType } from "../syntax/types";
import { keepingArcsValid } from "./arcs";
import { addDeclaration } from "./declarations";
import { namesTakenIn } from "./family";
import { insertAt, removeItems, replace, setDescription } from "./items";
import { freeName, validName, wordsIn } from "./names";
import { refuse } from "./refusal";
import { validated, type EditSession } from "./session";
import { addParameter, setRequires } from "./statements";

const LABELS: SettingName[] = ["version", "domain", "asset"];

/** An empty value removes the setting. */
export function setSetting(session: EditSession, setting: SettingName, value: string): void {
  const { file } = session;
  const old = ofKind(session.schema.body, "setting").find((item) => item.setting === setting);
  const text = LABELS.includes(setting) ? quote(value.replaceAll("\r", "")) : value;
  if (value === "") session.apply(removeItems(file, old ? [old] : []));
  else session.apply(old ? [replace(old.value.span, text)] : addDeclaration(file, "setting", [`${setting} ${text}`]));
}

export function describe(session: EditSession, identity: Identity, description: string): void {
  if (identity.kind === "role") declareRole(session, identity.name);
  session.apply(setDescription(session.file, declarationOf(session, identity), description));
}

function declarationOf(session: EditSession, { kind, name, within = "" }: Identity) {
  if (kind === "schema") return session.schema;
  if (kind === "error" || kind === "signature") refuse(`${name} takes no description here.`);
  if (kind !== "parameter" && kind !== "field" && kind !== "member" && kind !== "local") return session.get(kind, name);
  const parameter = ofKind(session.get("transition", within).body, "parameter").find((item) => item.name.text === name);
  return parameter ?? refuse(`${name} is no longer in the text.`);
}

export function setPlaceType(session: EditSession, place: string, type: string): void {
  const text = validated(type, parseType);
  keepingArcsValid(session, place, () => {
    const { type: old, name } = session.get("place", place);
    session.apply([old ? replace(old.span, text) : insertAt(name.span.end, ` ${text}`)]);
  });
  // There is nothing for a getter to give.
  if (text === "ether") setObservable(session, place, false);
}

export function setObservable(session: EditSession, place: string, on: boolean): void {
  const { observable, span } = session.get("place", place);
  if (on && !observable) session.apply([insertAt(span.end, " observable")]);
  if (!on && observable) session.apply(removeItems(session.file, [{ span: observable }]));
}

/** An empty text removes the capacity. */
export function setCapacity(session: EditSession, place: string, typed: string): void {
  const { capacity, type, name } = session.get("place", place);
  if (typed.trim() === "") return session.apply(removeItems(session.file, capacity ? [capacity] : []));
  const text = validated(typed, parseExpression);
  session.apply([
    capacity ? replace(capacity.value.span, text) : insertAt((type ?? name).span.end, ` capacity ${text}`),
  ]);
}

/** `who` is what follows `requires`. */
export function setAccess(session: EditSession, transition: string, who: string): void {
  const parts =
    who.trim() &&
    validated(who, (cursor) =>
      cursor.separated(",", () => cursor.separated("or", () => cursor.name("a role or an address"))),
    );
  session.apply(setRequires(session.get("transition", transition), parts));
}

export function newParameter(session: EditSession, transition: string): void {
  const taken = namesTakenIn(session, transition);
  session.apply(
    addParameter(session.file, session.get("transition", transition), `var ${freeName("amount", taken)} uint256`),
  );
}

export function setParameterType(session: EditSession, address: ArcAddress, type: string): void {
  const [{ type: old, name }, text] = [session.statement("parameter", address), validated(type, parseType)];
  session.apply([old ? replace(old.span, text) : insertAt(name.span.end, ` ${text}`)]);
}

/** Swaps a parameter with the one before it, each with its description. */
export function raiseParameter(session: EditSession, { transition, index }: ArcAddress): void {
  const addresses = [index - 1, index].map((position) => ({ transition, index: position }));
  const pair = addresses.map((address) => session.statement("parameter", address));
  const swapped = pair.toReversed();
  session.apply(pair.map(({ span }, position) => replace(span, textOf(session.file, swapped[position]?.span ?? span))));
  if (pair.every(({ description }) => !description)) return;
  addresses.forEach((address, position) => {
    session.apply(
      setDescription(session.file, session.statement("parameter", address), swapped[position]?.description?.text ?? ""),
    );
  });
}

export function declareRole(session: EditSession, name = freeName("admin", wordsIn(session.file.text))): void {
  if (!session.find("role", name)) session.apply(addDeclaration(session.file, "role", [`role ${name}`]));
}

export function setInherits(session: EditSession, role: string, parents: string[]): void {
  declareRole(session, role);
  const { name, span } = session.get("role", role);
  session.apply([
    replace(
      { start: name.span.end, end: span.end },
      parents.length > 0 ? ` inherits ${parents.map(validName).join(", ")}` : "",
    ),
  ]);
}

/** A role that is still required or inherited stays: dropping it there would change who may fire. */
export function removeRole(session: EditSession, role: string): void {
  const isUsed = session.checked.references.some(
    ({ identity, declares }) => identity.kind === "role" && identity.name === role && !declares,
  );
  if (isUsed)
    refuse(
      `${role} is still required by a transition, inherited by a role or granted in a scenario. Change that first.`,
    );
  session.apply(removeItems(session.file, [session.get("role", role)]));
}
