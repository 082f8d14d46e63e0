// Keeps Monaco's text equal to the store's. The store owns the undo history.
import { type Change, editBetween, inTextOrder } from "../../language/edit/change";
import { lineEndOf } from "../../language/lines";
import type { TextEdit } from "../../net/diagnostic";
import { redo, undo } from "../store/commands";
import { studio, useStudio } from "../store/store";
import { type } from "../store/text";
import { LANGUAGE } from "./assists";
import { type Editor, type TextModel, monaco, rangeOf } from "./monaco";

/** Returns the function that undoes the binding. */
export function bindText(editor: Editor): () => void {
  let isApplying = false;
  showDocument(editor);
  editor.onDidChangeModelContent(({ changes }) => isApplying || takeIn(editor, changes));

  const { KeyMod, KeyCode } = monaco;
  editor.addCommand(KeyMod.CtrlCmd | KeyCode.KeyZ, undo, "editorTextFocus");
  editor.addCommand(KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyZ, redo, "editorTextFocus");
  editor.addCommand(KeyMod.CtrlCmd | KeyCode.KeyY, redo, "editorTextFocus");

  return useStudio.subscribe(({ version, lastChange }, before) => {
    const model = editor.getModel();
    if (version === before.version || lastChange?.source === "typing") return;
    if (!lastChange || !model) return showDocument(editor);
    isApplying = true;
    try {
      apply(editor, model, lastChange.change, lastChange.source === "history" && editor.hasTextFocus());
    } finally {
      isApplying = false;
    }
  });
}

const lineEnds = (text: string) => monaco.editor.EndOfLineSequence[lineEndOf(text) === "\r\n" ? "CRLF" : "LF"];

function showDocument(editor: Editor): void {
  const [old, { text }] = [editor.getModel(), studio()];
  const model = monaco.editor.createModel(text, LANGUAGE);
  model.setEOL(lineEnds(text));
  editor.setModel(model);
  old?.dispose();
}

const LONGEST_KEYSTROKE = 2;

function takeIn(editor: Editor, [first, ...more]: monaco.editor.IModelContentChange[]): void {
  if (!first) return;
  if (more.length > 0) return type([editBetween(studio().text, editor.getValue())], false);
  const { rangeOffset: start, rangeLength, text } = first;
  type(
    [{ start, end: start + rangeLength, text }],
    text.trim().length <= LONGEST_KEYSTROKE && rangeLength <= LONGEST_KEYSTROKE,
  );
}

/** The caret and the lines in view stay as they are, unless the user is undoing from the text. */
function apply(editor: Editor, model: TextModel, change: Change, movesCaret: boolean): void {
  const edits = change.map(inTextOrder);
  const carried = (position: monaco.IPosition) => edits.reduce(offsetAfter, model.getOffsetAt(position));
  const selections = (editor.getSelections() ?? []).map(
    (each) => [carried(each.getSelectionStart()), carried(each.getPosition())] as const,
  );
  const topLine = editor.getVisibleRanges()[0]?.startLineNumber ?? 1;
  const top = {
    offset: carried({ lineNumber: topLine, column: 1 }),
    above: editor.getScrollTop() - editor.getTopForLineNumber(topLine),
  };

  for (const step of edits) model.applyEdits(step.map((edit) => ({ range: rangeOf(model, edit), text: edit.text })));
  // Monaco has changed the line ends of what was put in, if the text had none of its own before.
  const { text } = studio();
  if (model.getValueLength() !== text.length) {
    model.setValue(text);
    model.setEOL(lineEnds(text));
  }

  const last = edits.at(-1)?.[0];
  if (movesCaret && last) {
    const position = model.getPositionAt(last.start + last.text.length);
    editor.setPosition(position);
    return editor.revealPositionInCenterIfOutsideViewport(position);
  }
  const at = (offset: number) => model.getPositionAt(offset);
  const restored = selections.map(([anchor, caret]) => monaco.Selection.fromPositions(at(anchor), at(caret)));
  // Setting them needlessly would end a snippet, or close the completion list, under the user's hands.
  if (!monaco.Selection.selectionsArrEqual(restored, editor.getSelections() ?? [])) editor.setSelections(restored);
  editor.setScrollTop(editor.getTopForLineNumber(at(top.offset).lineNumber) + top.above);
}

/** What is put in at the offset itself goes after it. */
function offsetAfter(offset: number, edits: TextEdit[]): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (start >= offset) break;
    if (end > offset) return start + shift + Math.min(offset - start, text.length);
    shift += text.length - (end - start);
  }
  return offset + shift;
}
