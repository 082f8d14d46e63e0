import { exportNet, WRITERS } from "../../src/formats/export";
import { openBytes } from "../../src/formats/open";
import { check } from "../../src/language/check/check";

/** The `.btw` text of a file, and what was said about it, as `severity line: message`. */
export function opened(content) {
  const { written, diagnostics, original } = openBytes(typeof content === "string" ? Buffer.from(content) : content);
  const lineOf = ({ start }) => original.slice(0, start).split("\n").length;
  return {
    text: written?.text,
    said: diagnostics.map(({ severity, span, message }) => `${severity} ${lineOf(span)}: ${message}`),
  };
}

export function exported(text, format) {
  const checked = check(text);
  const { text: file, diagnostics } = exportNet(WRITERS[format], checked.net, checked);
  return { file, said: diagnostics.map(({ message }) => message) };
}
