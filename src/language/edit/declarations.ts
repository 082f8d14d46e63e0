import type { TextEdit } from "../../net/diagnostic";
import { type Declaration, ofKind, type SourceFile } from "../syntax/tree";
import { insertItem } from "./items";
import { NO_SCHEMA, refuse } from "./refusal";

/** New declarations go in the usual order. */
const ORDER: Declaration["kind"][] = [
  "setting",
  "role",
  "struct",
  "const",
  "param",
  "guard",
  "outside",
  "place",
  "initial",
  "constraint",
  "event",
  "view",
  "transition",
  "receive",
  "scenario",
  "meta",
];

export function addDeclaration(file: SourceFile, kind: Declaration["kind"], lines: string[]): TextEdit[] {
  const body = file.schema?.body ?? refuse(NO_SCHEMA);
  const sibling = ofKind(body, kind).at(-1);
  const earlier = body.items.filter((item) => ORDER.indexOf(item.kind) < ORDER.indexOf(kind));
  const wantsGap = lines.length > 1 || kind === "transition" || (!sibling && kind !== "setting");
  const anchor = sibling ?? earlier.at(-1);
  return insertItem(file, body, anchor, wantsGap && (anchor || lines.length > 1) ? ["", ...lines] : lines);
}

export const addPlace = (file: SourceFile, name: string, type: string) =>
  addDeclaration(file, "place", [`register ${name} ${type} observable`]);
