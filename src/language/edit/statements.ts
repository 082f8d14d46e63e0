import type { TextEdit } from "../../net/diagnostic";
import type { SourceFile, Statement, TransitionSyntax } from "../syntax/tree";
import { insertAt, insertItem, replace } from "./items";

/** New statements go in the usual order. */
const ORDER: Statement["kind"][] = ["parameter", "guard", "let", "emission", "arc", "loop", "notify", "return"];

/** Guards and `let`s run in the order written, so a new one goes after all of both. */
const rankOf = (kind: Statement["kind"]) => ORDER.indexOf(kind === "let" ? "guard" : kind);

export function addStatement(
  file: SourceFile,
  { body }: Pick<TransitionSyntax, "body">,
  kind: Statement["kind"],
  ...lines: string[]
): TextEdit[] {
  if (!body) return [];
  const last = (isWanted: (rank: number) => boolean) => body.items.findLast((item) => isWanted(rankOf(item.kind)));
  return insertItem(file, body, last((rank) => rank === rankOf(kind)) ?? last((rank) => rank < rankOf(kind)), lines);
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
