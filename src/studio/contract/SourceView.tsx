import { useEffect, useRef, useState } from "react";
import { createEditor, type Editor, monaco } from "../text/monaco";

interface Props {
  path: string;
  text: string;
  /** The first and last line to show and mark, counting from 1. */
  first?: number;
  last?: number;
}

/** A generated file, which cannot be edited. */
export function SourceView({ path, text, first, last }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();

  useEffect(() => {
    if (!element.current) return undefined;
    // Solidity's colours suit JSON too, which spares loading another language.
    const model = monaco.editor.createModel("", path.endsWith(".sol") || path.endsWith(".json") ? "sol" : "plaintext");
    const created = createEditor(element.current, {
      model,
      ariaLabel: path,
      readOnly: true,
      readOnlyMessage: { value: "This file is generated. Change the net instead." },
      renderLineHighlight: "none",
      occurrencesHighlight: "off",
      fontSize: 12,
      lineHeight: 18,
    });
    setEditor(created);
    return () => {
      created.dispose();
      model.dispose();
    };
  }, [path]);

  useEffect(() => {
    const top = editor?.getScrollTop() ?? 0;
    editor?.getModel()?.setValue(text);
    editor?.setScrollTop(top);
  }, [editor, text]);

  useEffect(() => {
    if (!editor?.getModel() || !first || !last) return undefined;
    const range = new monaco.Range(first, 1, last, 1);
    const marks = editor.createDecorationsCollection([
      { range, options: { isWholeLine: true, className: "selected-lines" } },
    ]);
    editor.setScrollTop(editor.getTopForLineNumber(first) - 10);
    return () => marks.clear();
  }, [editor, text, first, last]);

  return <div ref={element} className="editor" />;
}
