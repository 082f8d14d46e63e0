// Writes an arc that is valid at once, whatever the type of its place.
import type { Place } from "../../net/net";
import { fieldType, type Type, typeName, TYPES, UINT256 } from "../../net/types";
import { suits } from "../check/convert";
import { declaredParameters, namesTakenIn } from "./family";
import { freeName } from "./names";
import type { EditSession } from "./session";
import { addParameter } from "./statements";

export interface ArcPlan {
  kind: "input" | "output";
  transition: string;
  place: string;
  /** `read`, `inhibit` or `set`, and the field that the arc ends on. Each is dropped where it does not suit. */
  word?: string;
  field?: string;
  /** What an arc that is being changed already has. Each is kept if its type still fits. */
  keys?: Written[];
  weight?: Written;
}

interface Written {
  text: string;
  type?: Type;
}

/** `field` is given back only if the place has it, and `cell` is then its type. */
export function typesOf(
  session: EditSession,
  name: string,
  field?: string,
): Pick<Place, "keys" | "cell" | "money"> & { field?: string } {
  const written = session.get("place", name).type;
  const place = session.checked.draft?.places.find((candidate) => candidate.name === name);
  if (!place) return { keys: written?.keys.map(({ text }) => TYPES.get(text) ?? UINT256) ?? [], cell: UINT256 };
  const part = field === undefined ? undefined : fieldType(place.cell, field);
  return { ...place, cell: part ?? place.cell, field: part && field };
}

/** Writes the arc, and declares the parameters that it needs. */
export function arcText(session: EditSession, plan: ArcPlan): string {
  const { keys: keyTypes, cell, field, money } = typesOf(session, plan.place, plan.field);
  const kept = (written: Written | undefined, type: Type) =>
    written && suits(written.type ?? type, type) ? written.text : undefined;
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
  const keys = keyTypes.map(
    (type, index) =>
      `[${(money && plan.kind === "input" ? undefined : kept(plan.keys?.[index], type)) ?? newKey(type, index)}]`,
  );
  const word = plan.word && !money && (plan.word === "set") === (plan.kind === "output") ? `${plan.word} ` : "";
  const newWeight = () =>
    money === "erc721" ? parameter("id", cell) : (USUAL_WEIGHTS[cell.kind] ?? parameter("value", cell));
  const weight = word + (kept(plan.weight, cell) ?? newWeight());
  const end = plan.place + keys.join("") + (field ? `.${field}` : "");
  return plan.kind === "input" ? `${end} -|${weight}|> ${plan.transition}` : `${plan.transition} -|${weight}|> ${end}`;
}

const USUAL_WEIGHTS: Partial<Record<Type["kind"], string>> = {
  integer: "1",
  float64: "1",
  bool: "true",
  address: "caller",
};

/** A parameter of this type: the one of that name if the fn has it, or else a new one. */
function parameterFor(
  session: EditSession,
  transition: string,
  wanted: string,
  type: Type,
  avoided: Set<string>,
): string {
  const declared = declaredParameters(session, transition);
  if (declared.get(wanted) === typeName(type) && !avoided.has(wanted)) return wanted;
  const syntax = session.get("transition", transition);
  const name = freeName(wanted, namesTakenIn(session, transition));
  session.apply(addParameter(session.file, syntax, `var ${name} ${typeName(type)}`));
  return name;
}
