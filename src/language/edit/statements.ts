import type { TextEdit } from "../../net/diagnostic";
import { ofKind, type SourceFile, type Statement, type TransitionSyntax } from "../syntax/tree";
import { insertAt, insertItem, replace } from "./items";

/** New statements go in the usual order. */
const ORDER: Statement["kind"][] = ["parameter", "guard", "emission", "arc"];

export function addStatement(
  file: SourceFile,
  { body }: TransitionSyntax,
  kind: Statement["kind"],
  text: string,
): TextEdit[] {
  if (!body) return [];
  const earlier = body.items.filter((item) => ORDER.indexOf(item.kind) < ORDER.indexOf(kind));
  return insertItem(file, body, ofKind(body, kind).at(-1) ?? earlier.at(-1), [text]);
}

export const addParameter = (file: SourceFile, transition: TransitionSyntax, text: string) =>
  addStatement(file, transition, "parameter", text);

/** An empty `parts` removes `requires`. */
export function setRequires({ header, requires }: TransitionSyntax, parts: string): TextEdit[] {
  if (!requires) return parts === "" ? [] : [insertAt(header.end, ` requires ${parts}`)];
  return [
    parts === ""
      ? replace({ start: header.end, end: requires.span.end }, "")
      : replace(requires.span, `requires ${parts}`),
  ];
}
