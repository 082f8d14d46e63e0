import { useEffect, useRef } from "react";
import { formatText } from "../store/formatting";
import { bindText } from "./binding";
import { createEditor } from "./monaco";
import { keepTogether } from "./together";

export function TextPane() {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!element.current) return undefined;
    const editor = createEditor(element.current, {
      ariaLabel: "The net as text. F6 goes to the graph.",
      tabSize: 2,
      wordWrap: "on",
      wrappingIndent: "indent",
      foldingImportsByDefault: true,
      wordBasedSuggestions: "off",
      // Enter always starts a new line. Tab takes a suggestion.
      acceptSuggestionOnEnter: "off",
      suggest: { snippetsPreventQuickSuggestions: false },
      unicodeHighlight: { nonBasicASCII: false, ambiguousCharacters: false },
      "semanticHighlighting.enabled": true,
    });
    const format = editor.addAction({
      id: "format",
      label: "Format",
      contextMenuGroupId: "1_modification",
      run: formatText,
    });
    const stops = [bindText(editor), keepTogether(editor)];
    return () => {
      for (const stop of stops) stop();
      format.dispose();
      editor.getModel()?.dispose();
      editor.dispose();
    };
  }, []);
  return <div ref={element} className="editor" />;
}
