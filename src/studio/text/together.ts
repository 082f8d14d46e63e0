// Shows the problems and the selection in the text, and the caret on the canvas.
import { standInFor } from "../graph/shown";
import { bringIntoView } from "../graph/viewport";
import { allProblems } from "../store/build";
import { partsAt, select, selectedPart, selectedParts } from "../store/selection";
import { type Studio, studio, useStudio } from "../store/store";
import { LANGUAGE } from "./assists";
import { type Editor, type TextModel, monaco, rangeOf } from "./monaco";

/** Returns the function that stops it. */
export function keepTogether(editor: Editor): () => void {
  const highlights = editor.createDecorationsCollection();
  const show = (now: Studio, before?: Studio) => {
    const model = editor.getModel();
    // Until the new text has been read, Monaco carries the old marks along with the edits.
    if (!model || now.reading.version !== now.version) return;
    const isNewReading = now.reading !== before?.reading;
    if (isNewReading || now.build !== before?.build || now.dangers !== before.dangers || now.young !== before.young)
      showProblems(model, now);
    if (isNewReading || now.selection !== before?.selection) highlights.set(highlightsOf(model, now));
  };
  editor.onDidChangeCursorPosition(({ source, reason, position }) => {
    const isByHand = source === "mouse" || reason === monaco.editor.CursorChangeReason.Explicit;
    if (isByHand && editor.hasTextFocus() && source !== "api") selectAt(editor.getModel()?.getOffsetAt(position) ?? 0);
  });
  keepSelectionInSight(editor);
  show(studio());
  obey(editor, studio().textRequest);
  return useStudio.subscribe((now, before) => {
    show(now, before);
    if (now.textRequest !== before.textRequest) obey(editor, now.textRequest);
  });
}

/** A pane that gets lower, as when a panel opens, would leave the selected lines below its edge. */
function keepSelectionInSight(editor: Editor): void {
  let { height } = editor.getLayoutInfo();
  editor.onDidLayoutChange((layout) => {
    const [model, part, before] = [editor.getModel(), selectedPart(studio()), height];
    ({ height } = layout);
    if (!model || !part || height >= before) return;
    const range = rangeOf(model, part.span);
    const top = editor.getTopForLineNumber(range.startLineNumber) - editor.getScrollTop();
    const bottom = editor.getBottomForLineNumber(range.endLineNumber) - editor.getScrollTop();
    if (top >= 0 && top < before && bottom > height)
      editor.setScrollTop(editor.getScrollTop() + Math.min(top, bottom - height));
  });
}

const MOST_MARKS = 500;

function showProblems(model: TextModel, state: Studio): void {
  const markers = allProblems(state)
    .slice(0, MOST_MARKS)
    .map(({ severity, message, span }) => ({
      ...rangeOf(model, span),
      message,
      severity: severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    }));
  monaco.editor.setModelMarkers(model, LANGUAGE, markers);
}

function highlightsOf(model: TextModel, state: Studio): monaco.editor.IModelDeltaDecoration[] {
  const { nodes, arcs } = selectedParts(state);
  const parts = state.reading.isStale ? [] : [...nodes, ...arcs].slice(0, MOST_MARKS);
  return parts.map(({ span }) => ({
    range: rangeOf(model, span),
    options: { isWholeLine: true, className: "selected-lines" },
  }));
}

function selectAt(offset: number): void {
  const { reading, version } = studio();
  if (!reading.outline || reading.isStale || reading.version !== version) return;
  const before = studio().selection;
  select(partsAt(reading.outline, offset));
  const { nodes, arcs } = selectedParts(studio());
  const node = standInFor(nodes[0]?.name.text ?? arcs[0]?.transition ?? "");
  if (node && studio().selection !== before) bringIntoView(node);
}

function obey(editor: Editor, request: Studio["textRequest"]): void {
  const model = editor.getModel();
  if (!model || !request) return;
  const range = rangeOf(model, request.span);
  editor.revealRangeInCenterIfOutsideViewport(
    monaco.Range.fromPositions(
      { lineNumber: range.startLineNumber, column: 1 },
      { lineNumber: range.endLineNumber, column: 1 },
    ),
  );
  if (!request.movesCaret) return;
  editor.setPosition(range.getStartPosition());
  editor.revealPosition(range.getStartPosition());
  // On a narrow screen, the pane is shown only by the next render.
  requestAnimationFrame(() => editor.focus());
  editor.focus();
}
