// The structure that every generator builds, and the printer that renders it.
import type { Span } from "../../net/diagnostic";
import { commentText } from "./escape";

/** A string is one line. Users' text enters only through `comment`, or as a literal from `escape.ts`. */
export type Code =
  | string
  | Code[]
  | { kind: "indent"; body: Code }
  | { kind: "comment"; marker: "//" | "///"; tag: string; text: string }
  | { kind: "list"; open: string; items: string[]; close: string }
  | { kind: "traced"; origin: Span; body: Code };

export interface Printed {
  text: string;
  /** For each line, the part of the `.btw` text that it comes from. */
  origins: (Span | undefined)[];
}

export const natspec = (tag: string, text: string): Code =>
  text.trim() === "" ? [] : { kind: "comment", marker: "///", tag: `@${tag} `, text: text.trim() };

export const comment = (text: string): Code => ({ kind: "comment", marker: "//", tag: "", text });

/** `open(a, b)close`, or an item a line if that is too wide. */
export const list = (open: string, items: string[], close: string): Code => ({
  kind: "list",
  open: `${open}(`,
  items,
  close: `)${close}`,
});

export const traced = (origin: Span, body: Code): Code => ({ kind: "traced", origin, body });

export const block = (header: string, body: Code): Code =>
  isEmptyCode(body) ? `${header} {}` : [`${header} {`.trim(), { kind: "indent", body }, "}"];

/** A function, constructor or modifier: `head(parameters) qualifiers { body }`. */
export function routine(head: string, parameters: string[], qualifiers: string[], body: Code): Code {
  const tail = qualifiers.map((qualifier) => ` ${qualifier}`).join("");
  if (isEmptyCode(body)) return list(head, parameters, `${tail} {}`);
  return [list(head, parameters, `${tail} {`), { kind: "indent", body }, "}"];
}

/** The parts that are not empty, with a blank line between them. */
export const paragraphs = (parts: Code[]): Code =>
  parts.filter((part) => !isEmptyCode(part)).flatMap((part, index) => (index ? ["", part] : [part]));

export function isEmptyCode(code: Code): boolean {
  if (Array.isArray(code)) return code.every(isEmptyCode);
  return typeof code !== "string" && "body" in code && isEmptyCode(code.body);
}

/** Cancun, the target, arrived with 0.8.24. */
export const sourceFile = (parts: Code[], oldestCompiler = "0.8.24"): Printed =>
  print(paragraphs([["// SPDX-License-Identifier: MIT", `pragma solidity ^${oldestCompiler};`], ...parts]));

const WIDTH = 120;
const INDENT = "    ";

function print(root: Code): Printed {
  const lines: string[] = [];
  const origins: Printed["origins"] = [];
  const write = (code: Code, indent: string, origin?: Span): void => {
    if (typeof code === "string") {
      lines.push(code === "" ? "" : indent + code);
      origins.push(origin);
    } else if (Array.isArray(code)) for (const part of code) write(part, indent, origin);
    else if (code.kind === "indent") write(code.body, indent + INDENT, origin);
    else if (code.kind === "traced") write(code.body, indent, code.origin);
    else write(code.kind === "comment" ? commentLines(code) : listLines(code, WIDTH - indent.length), indent, origin);
  };
  write(root, "");
  return { text: `${lines.join("\n")}\n`, origins };
}

const commentLines = ({ marker, tag, text }: Extract<Code, { kind: "comment" }>) =>
  text.split("\n").map((line, index) => `${marker} ${index === 0 ? tag : ""}${commentText(line)}`.trimEnd());

function listLines({ open, items, close }: Extract<Code, { kind: "list" }>, width: number): Code {
  const line = open + items.join(", ") + close;
  if (line.length <= width || items.length < 2) return line;
  return [open, items.map((item, index) => INDENT + item + (index < items.length - 1 ? "," : "")), close];
}
