// Tells the user which parts of a drawing an export has no place for.
import { factsOf } from "../language/drawing";
import type { Fact } from "../language/syntax/drawing";
import type { SourceFile } from "../language/syntax/tree";
import type { Span } from "../net/diagnostic";

const WORDS: Record<Fact["kind"], string> = {
  label: "labels",
  caption: "positions of labels",
  colour: "colours",
  mark: "silent or timed marks",
  bend: "bend points",
  note: "notes",
  group: "groups",
  fold: "groups",
  again: "repeated places",
};

/** The kinds of thing in the drawing that `isMeant` picks, in words, and where the first is. */
export function drawnParts(
  file: SourceFile,
  isMeant: (fact: Fact) => boolean = () => true,
): { words: string; span: Span } | undefined {
  const meant = factsOf(file).flatMap((fact, index) => (fact && isMeant(fact) ? { kind: fact.kind, index } : []));
  const span = meant[0] && file.drawing[meant[0].index]?.span;
  const kinds = [...new Set(meant.map(({ kind }) => WORDS[kind]))];
  return span && { words: new Intl.ListFormat("en-GB").format(kinds), span };
}
