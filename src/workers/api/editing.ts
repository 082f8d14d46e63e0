// All else that the editor asks about a text. Each question carries its text, so a restarted worker has lost nothing.
import type { Detail, Positions, Size } from "../../drawing/diagram";
import type { Placement } from "../../drawing/placement";
import { diagramOf } from "../../formats/diagram";
import { previewOf } from "../../formats/svg";
import { syntaxOf } from "../../formats/syntax";
import { complete } from "../../language/assist/complete";
import { explain, mentionsAt } from "../../language/assist/explain";
import { foldsOf } from "../../language/assist/folds";
import { nameTokens } from "../../language/assist/tokens";
import { check } from "../../language/check/check";
import type { Identity } from "../../language/check/findings";
import { applyChange } from "../../language/edit/change";
import { runCommands, type Command } from "../../language/edit/commands";
import { formattingEdits } from "../../language/format";
import { outlineOf } from "../../language/outline";
import { problemsIn } from "../../language/problems";
import type { EXPORTS } from "../../service/exports";
import { NOTHING, read } from "./reading";
import { reviewed } from "./reviewing";

export const editing = {
  /** Answers with the reading of the changed text too, so that text and graph change in the same frame. */
  async edit(text: string, commands: Command[], last: Placement, detail: Detail) {
    const outcome = runCommands(reviewed(text), commands);
    return "refusal" in outcome
      ? outcome
      : { ...outcome, reading: await read(applyChange(text, outcome.change), last, detail) };
  },

  async tidy(text: string, shown: Positions, detail: Detail, pane: Size, only?: string[]) {
    const outline = outlineOf(reviewed(text));
    return (await import("./tidying")).tidied(outline ? diagramOf(outline, [], detail) : NOTHING, shown, pane, only);
  },

  async preview(text: string) {
    const converted =
      syntaxOf(text) === "btw" ? text : (await import("../../formats/open")).openAnyText(text).written?.text;
    return previewOf(check(converted ?? ""));
  },

  /** The other formats are loaded when one is first needed. */
  async open(content: Uint8Array | string, fileName = "") {
    const { FORMAT_TITLES, openAnyText, openBytes } = await import("../../formats/open");
    const { format, original, diagnostics, written } =
      typeof content === "string" ? openAnyText(content, fileName) : openBytes(content, fileName);
    return {
      from: format === "btw" ? undefined : FORMAT_TITLES[format],
      text: written?.text,
      problems: problemsIn(original, diagnostics),
    };
  },

  /** Nothing, if the text has errors. */
  async export(text: string, format: keyof typeof EXPORTS) {
    const [formats, all] = await Promise.all([import("../../formats/export"), import("../../service/exports")]);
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
