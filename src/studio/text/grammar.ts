// Colours that show at once. Names get theirs from the checker, a moment later.
import type { languages } from "monaco-editor/editor";
import { ALL_WORDS } from "../../language/assist/vocabulary";
import { MONEY_TYPES } from "../../language/syntax/cursor";
import { TYPES } from "../../net/types";

const NAME = /[A-Za-z_\u00aa-\uffff][\w.\u00aa-\uffff]*/;

export const GRAMMAR: languages.IMonarchLanguage = {
  keywords: [...ALL_WORDS.map(({ label }) => label), "msg.sender", "this", "on"],
  types: [...TYPES.keys(), "map", ...MONEY_TYPES],
  tokenizer: {
    root: [
      [/(#|\/\/).*/, "comment"],
      [/\/\*/, "comment", "@blockComment"],
      [/"([^"\\]|\\.)*"?|'([^'\\]|\\.)*'?/, "string"],
      [/-\||\|>/, "arc"],
      [/[@]event\b/, "keyword"],
      [NAME, { cases: { "@types": "type", "@keywords": "keyword", "@default": "" } }],
      [/\d[\w.]*/, "number"],
      [/[-+*/%!<>=&|?:,(){}[\]]/, "delimiter"],
    ],
    blockComment: [
      [/\*\//, "comment", "@pop"],
      [/[^*]+|\*/, "comment"],
    ],
  },
};

const PAIRS = ["{}", "[]", "()", '""', "''"].map(([open = "", close = ""]) => ({ open, close }));

export const CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: "#", blockComment: ["/*", "*/"] },
  brackets: PAIRS.slice(0, 3).map(({ open, close }) => [open, close]),
  autoClosingPairs: PAIRS.map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
  surroundingPairs: PAIRS,
  wordPattern: new RegExp(`${NAME.source}|\\d\\w*`, "g"),
};
