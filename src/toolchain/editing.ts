// All that the editor asks about a text. Each question carries its text, so a restarted worker has lost nothing.
import type { Diagram, Positions } from "../drawing/diagram";
import { layOut } from "../drawing/layout";
import { type Placement, placeNodes } from "../drawing/placement";
import { drawScene, type Scene } from "../drawing/scene";
import { diagramOf, writtenPositions } from "../formats/diagram";
import { previewOf } from "../formats/svg";
import { syntaxOf } from "../formats/syntax";
import { complete } from "../language/assist/complete";
import { explain, mentionsAt } from "../language/assist/explain";
import { foldsOf } from "../language/assist/folds";
import { nameTokens } from "../language/assist/tokens";
import { check, type Checked } from "../language/check/check";
import type { Identity } from "../language/check/findings";
import { applyChange } from "../language/edit/change";
import { type Command, runCommands } from "../language/edit/commands";
import { formattingEdits } from "../language/format";
import { type Outline, outlineOf } from "../language/outline";
import type { EXPORTS } from "./exports";
import { type Problem, problemsIn } from "./problems";
import { review } from "./review";

/** What the editor shows of one text. */
export interface Reading {
  problems: Problem[];
  outline?: Outline;
  /** Missing while the text is too broken to have a graph. */
  scene?: Scene;
  placement: Placement;
}

const NOTHING: Diagram = { nodes: [], arcs: [] };

let latest: Checked | undefined;

function reviewed(text: string): Checked {
  if (latest?.file.text !== text) latest = review(text);
  return latest;
}

function read(text: string, last: Placement): Reading {
  const checked = reviewed(text);
  const problems = problemsIn(text, checked.diagnostics);
  const outline = outlineOf(checked);
  if (!outline && text.trim() !== "") return { problems, placement: last };
  const diagram = outline ? diagramOf(outline, checked.diagnostics) : NOTHING;
  const placement = placeNodes(diagram, outline ? writtenPositions(outline) : new Map(), last);
  return { problems, outline, scene: drawScene(diagram, placement.shown), placement };
}

export const editing = {
  read,

  /** Answers with the reading of the changed text too, so that text and graph change in the same frame. */
  edit(text: string, commands: Command[], last: Placement) {
    const outcome = runCommands(reviewed(text), commands);
    return "refusal" in outcome ? outcome : { ...outcome, reading: read(applyChange(text, outcome.change), last) };
  },

  tidy(text: string): Positions {
    const outline = outlineOf(reviewed(text));
    return layOut(outline ? diagramOf(outline) : NOTHING);
  },

  async preview(text: string) {
    const converted =
      syntaxOf(text) === "btw" ? text : (await import("../formats/open")).openAnyText(text).written?.text;
    return previewOf(check(converted ?? ""));
  },

  /** The other formats are loaded when one is first needed. */
  async open(content: Uint8Array | string) {
    const { FORMAT_TITLES, openAnyText, openBytes } = await import("../formats/open");
    const { format, original, diagnostics, written } =
      typeof content === "string" ? openAnyText(content) : openBytes(content);
    return {
      from: format === "btw" ? undefined : FORMAT_TITLES[format],
      text: written?.text,
      problems: problemsIn(original, diagnostics),
    };
  },

  /** Nothing, if the text has errors. */
  async export(text: string, format: keyof typeof EXPORTS) {
    const [formats, all] = await Promise.all([import("../formats/export"), import("./exports")]);
    const checked = reviewed(text);
    const result = checked.net && formats.exportNet(all.EXPORTS[format], checked.net, checked);
    return result && { text: result.text, problems: problemsIn(text, result.diagnostics) };
  },
  complete: (text: string, offset: number) => complete(reviewed(text), offset),
  explain: (text: string, offset: number) => explain(reviewed(text), offset),
  mentionsAt: (text: string, offset: number) => mentionsAt(reviewed(text), offset),
  nameTokens: (text: string, kinds: Identity["kind"][]) => nameTokens(reviewed(text), kinds),
  outline: (text: string) => outlineOf(reviewed(text)),
  problems: (text: string) => reviewed(text).diagnostics,
  folds: (text: string) => foldsOf(reviewed(text).file),
  format: (text: string) => formattingEdits(reviewed(text).file),
};
