import type { editor } from "monaco-editor/editor";

export const cssValue = (name: string) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** Monaco reads only the long form of a hex colour, and the build shortens those that it can. */
const colour = (name: string) => cssValue(name).replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");

const TOKEN_COLOURS = {
  "": "ink",
  comment: "code-comment",
  keyword: "code-keyword",
  annotation: "code-keyword",
  type: "code-type",
  string: "code-literal",
  number: "code-literal",
  "number.hex": "code-literal",
  constant: "code-literal",
  delimiter: "faint",
  arc: "accent",
  place: "accent",
  transition: "code-function",
  event: "code-type",
  role: "code-type",
  struct: "code-type",
  view: "code-function",
  const: "code-literal",
  param: "code-literal",
  outside: "code-type",
  signature: "code-function",
  error: "code-type",
  scenario: "ink",
  constraint: "ink",
  local: "ink",
  member: "ink",
  parameter: "ink",
  field: "ink",
  schema: "ink",
};

const BRACKETS = ["foreground1", "foreground2", "foreground3", "unexpectedBracket.foreground"];

/** Monaco's theme, from the page's own colours. */
export function themeFromPage(theme: "light" | "dark"): editor.IStandaloneThemeData {
  return {
    base: theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: Object.entries(TOKEN_COLOURS).map(([token, name]) => ({ token, foreground: colour(name).slice(1) })),
    colors: {
      "editor.background": colour("surface"),
      "editor.foreground": colour("ink"),
      "editor.lineHighlightBorder": "#00000000",
      "editor.selectionBackground": `${colour("accent")}40`,
      "editorLineNumber.foreground": colour("code-comment"),
      "editorLineNumber.activeForeground": colour("ink"),
      "editorIndentGuide.background1": colour("line"),
      "editorWidget.background": colour("raised"),
      "editorWidget.border": colour("line"),
      "editorError.foreground": colour("error"),
      "editorWarning.foreground": colour("warning"),
      "editor.foldBackground": "#00000000",
      focusBorder: colour("accent"),
      // Monaco would colour brackets by depth, and take the < of a comparison for one that is not closed.
      ...Object.fromEntries(BRACKETS.map((name) => [`editorBracketHighlight.${name}`, colour("faint")])),
    },
  };
}
