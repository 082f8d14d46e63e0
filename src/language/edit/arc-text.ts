// Writes an arc that is valid at once, whatever the type of its place.
import { type Type, typeName, TYPES, UINT256 } from "../../net/types";
import { nodesOf, ofKind } from "../syntax/tree";
import { freeName } from "./names";
import type { EditSession } from "./session";
import { addParameter } from "./statements";

export interface ArcPlan {
  kind: "input" | "output";
  transition: string;
  place: string;
  /** What an arc that is being changed already has. Each is kept if its type still fits. */
  keys?: Written[];
  weight?: Written;
}

interface Written {
  text: string;
  type?: Type["kind"];
}

export function typesOf(session: EditSession, place: string): { keys: Type[]; cell: Type } {
  const type = session.get("place", place).type;
  const named = (name?: { text: string }) => TYPES.get(name?.text ?? "") ?? UINT256;
  return { keys: type?.keys.map(named) ?? [], cell: named(type?.cell) };
}

export const declaredParameters = (session: EditSession, transition: string) =>
  new Map(
    ofKind(session.get("transition", transition).body, "parameter").map(({ name, type }) => [
      name.text,
      TYPES.get(type?.cell.text ?? ""),
    ]),
  );

/** Writes the arc, and declares the parameters that it needs. */
export function arcText(session: EditSession, plan: ArcPlan): string {
  const { keys: keyTypes, cell } = typesOf(session, plan.place);
  const kept = (written: Written | undefined, type: Type) =>
    written && (written.type ?? type.kind) === type.kind ? written.text : undefined;
  const used = new Set<string>();
  const parameter = (wanted: string, type: Type) => {
    const name = parameterFor(session, plan.transition, wanted, type, used);
    used.add(name);
    return name;
  };
  const firstAddress = keyTypes.findIndex((type) => type.kind === "address");
  const newKey = (type: Type, index: number) => {
    // Taking from the caller's own cell is the one choice that exposes nobody.
    if (index === firstAddress && plan.kind === "input") return "caller";
    return parameter(
      type.kind === "address" ? (index === firstAddress ? "to" : "account") : type.kind === "integer" ? "id" : "key",
      type,
    );
  };
  const keys = keyTypes.map((type, index) => `[${kept(plan.keys?.[index], type) ?? newKey(type, index)}]`);
  const weight = kept(plan.weight, cell) ?? USUAL_WEIGHTS[cell.kind] ?? parameter("value", cell);
  const end = plan.place + keys.join("");
  return plan.kind === "input" ? `${end} -|${weight}|> ${plan.transition}` : `${plan.transition} -|${weight}|> ${end}`;
}

const USUAL_WEIGHTS: Partial<Record<Type["kind"], string>> = { integer: "1", bool: "true", address: "caller" };

/** A parameter of this type: the one of that name if the fn has it, or else a new one. */
function parameterFor(
  session: EditSession,
  transition: string,
  wanted: string,
  type: Type,
  avoided: Set<string>,
): string {
  const declared = declaredParameters(session, transition);
  const existing = declared.get(wanted);
  if (existing && typeName(existing) === typeName(type) && !avoided.has(wanted)) return wanted;
  const syntax = session.get("transition", transition);
  const parties = syntax.requires?.parts.flat().map(({ text }) => text) ?? [];
  const name = freeName(
    wanted,
    new Set([...declared.keys(), ...parties, ...nodesOf(session.file).map((node) => node.name.text)]),
  );
  session.apply(addParameter(session.file, syntax, `var ${name} ${typeName(type)}`));
  return name;
}
