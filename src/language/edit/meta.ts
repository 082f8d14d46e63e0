import { modify } from "jsonc-parser";
import { isObject, objectFrom, objectIn, printJson, type Json } from "../../net/json";
import { JsonDocument, showPath } from "../meta/document";
import { ofKind, textOf } from "../syntax/tree";
import { addDeclaration } from "./declarations";
import { refuse } from "./refusal";
import { EditSession } from "./session";

/** Sets one value in `meta`, and leaves the rest of it as it is written. With no value, removes it. */
export function setMeta(
  session: EditSession,
  path: string[],
  value: string | number | boolean | number[] | undefined,
): void {
  const { file } = session;
  const [syntax] = ofKind(session.schema.body, "meta");
  if (!syntax) {
    const whole = path.reduceRight<Json | undefined>((inner, key) => objectFrom([[key, inner]]), value) ?? null;
    if (value !== undefined) session.apply(addDeclaration(file, "meta", `meta ${printJson(whole, 60)}`.split("\n")));
    return;
  }
  const json = textOf(file, syntax.json);
  const document = new JsonDocument(json);
  if (document.diagnostics.length > 0) refuse("meta is not valid JSON. Fix it in the text.");
  const holders = path.map((_, length) =>
    path.slice(0, length).reduce<Json | undefined>((outer, key) => objectIn(outer)[key], document.value),
  );
  if (value === undefined && objectIn(holders.at(-1))[path.at(-1) ?? ""] === undefined) return;
  if (holders.some((holder) => holder !== undefined && !isObject(holder)))
    refuse(`${showPath(path)} is not inside objects in meta. Fix it in the text.`);

  const spaced = (content: string) =>
    content.replace(
      /("(?:[^"\\]|\\.)*")|([{,:]) *|\}/g,
      (_, string?: string, opener?: string) => string ?? (opener ? `${opener} ` : " }"),
    );
  const edits = modify(json, path, value, {}).map(({ offset, length, content }) => {
    const start = syntax.json.start + offset;
    return { start, end: start + length, text: spaced(content) };
  });
  session.apply(edits);
}
