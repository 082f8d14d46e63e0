import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { LIMITS, TOO_DEEP } from "../../language/limits";
import type { Span } from "../../net/diagnostic";
import { Report } from "../report";
import { plainXml } from "../retyped";

export type Tag = XmlElement;

/** The parser knows only XML's own five entities, and reads no DTD. */
export function readXml(text: string, report: Report): Tag | undefined {
  // The bytes have been decoded, and tools put all sorts of things in and before the declaration.
  const plain = plainXml(text).replace(/^\s*<\?xml[^>]*>/, (declaration) => declaration.replace(/[^\r\n]/g, " "));
  try {
    const { root } = parseXml(plain, { includeOffsets: true });
    return root && depthOf(root) > LIMITS.nesting
      ? report.error(spanOfTag(root), TOO_DEEP, "limit")
      : (root ?? undefined);
  } catch (thrown) {
    if (thrown instanceof RangeError) return report.error({ start: 0, end: 0 }, TOO_DEEP, "limit");
    if (!(thrown instanceof XmlError)) throw thrown;
    const start = Array.from(plain).slice(0, thrown.pos).join("").length;
    const reason = thrown.message.replace(/ \(line \d+, column \d+\)[^]*/, "");
    const entities = reason.includes("entity") ? " Entities are never expanded." : "";
    return report.error(
      { start, end: start + 1 },
      `This is not well-formed XML. ${shortReason(reason)}.${entities}`,
      "xml",
    );
  }
}

const shortReason = (reason: string) => reason.slice(0, 160);

function depthOf(root: Tag): number {
  let depth = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap((tag) => childrenOf(tag))) depth++;
  return depth;
}

/** Without its namespace prefix. */
export const nameOf = (tag: Tag) => tag.name.slice(tag.name.indexOf(":") + 1);

export const childrenOf = (tag: Tag | undefined, name?: string): Tag[] =>
  (tag?.children ?? [])
    .filter((child) => child instanceof XmlElement)
    .filter((child) => name === undefined || nameOf(child) === name);

export const childOf = (tag: Tag | undefined, ...path: string[]) =>
  path.reduce((parent, name) => childrenOf(parent, name)[0], tag);

export const spanOfTag = ({ start, name }: Tag): Span => ({ start, end: start + name.length + 1 });

/** A label in any dialect: an attribute, or a child with `text`, `value`, a `value` attribute or bare text. */
export function labelOf(tag: Tag | undefined, name: string): string | undefined {
  const label = childOf(tag, name);
  const inner = childOf(label, "text") ?? childOf(label, "value") ?? childOf(label, "token", "value");
  const bare = label?.children.map((child) => (child.type === "text" && "text" in child ? child.text : "")).join("");
  const text = label ? (inner?.text ?? label.attributes.value ?? bare) : tag?.attributes[name];
  return text?.trim() || undefined;
}

/** XML has no way at all to write most control characters. */
export const escapedXml = (text: string) =>
  text
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
