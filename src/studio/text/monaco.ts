// Monaco, with only the features that the studio uses. Everything that imports this is loaded after the graph.
import * as monaco from "monaco-editor/editor";
import "monaco-editor/editor/contrib/gotoSymbol/browser/goToCommands";
import "monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeAction/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/contextmenu/register";
import "monaco-editor/features/documentSymbols/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/folding/register";
import "monaco-editor/features/gotoError/register";
import "monaco-editor/features/gotoLine/register";
import "monaco-editor/features/gotoSymbol/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/quickOutline/register";
import "monaco-editor/features/readOnlyMessage/register";
import "monaco-editor/features/referenceSearch/register";
import "monaco-editor/features/rename/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/toggleTabFocusMode/register";
import "monaco-editor/features/unicodeHighlighter/register";
import "monaco-editor/features/wordHighlighter/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/languages/definitions/solidity/register";
import type { Span } from "../../net/diagnostic";
import { studio, useStudio } from "../store/store";
import { cssValue, themeFromPage } from "./colours";
import "./text.css";

export { monaco };

export type Editor = monaco.editor.IStandaloneCodeEditor;
export type TextModel = monaco.editor.ITextModel;

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

function showTheme(): void {
  const { theme } = studio();
  monaco.editor.defineTheme(`btw-${theme}`, themeFromPage(theme));
  monaco.editor.setTheme(`btw-${theme}`);
}

showTheme();
useStudio.subscribe((now, before) => now.theme !== before.theme && showTheme());

export function createEditor(
  element: HTMLElement,
  options: monaco.editor.IStandaloneEditorConstructionOptions,
): Editor {
  return monaco.editor.create(element, {
    model: null,
    automaticLayout: true,
    fontFamily: cssValue("mono"),
    fontSize: 12.5,
    lineHeight: 20,
    lineNumbersMinChars: 3,
    lineDecorationsWidth: 4,
    padding: { top: 10, bottom: 10 },
    renderFinalNewline: "on",
    minimap: { enabled: false },
    overviewRulerBorder: false,
    scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
    scrollBeyondLastLine: false,
    fixedOverflowWidgets: true,

    ...options,
  });
}

export const rangeOf = (model: TextModel, { start, end }: Span) =>
  monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
