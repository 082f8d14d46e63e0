// Monaco's questions about the text, put to the language worker.
import type { Completion } from "../../language/assist/completion";
import type { Identity } from "../../language/check/findings";
import type { Outline } from "../../language/outline";
import type { Span } from "../../net/diagnostic";
import { refusalOf } from "../store/commands";
import { openDangers } from "../store/dangers";
import { studio } from "../store/store";
import { readText } from "../store/reading";
import { language } from "../store/workers";
import { CONFIGURATION, GRAMMAR } from "./grammar";
import { type TextModel, monaco, rangeOf } from "./monaco";

export const LANGUAGE = "btw";

const { languages } = monaco;
const { CompletionItemKind: Item, SymbolKind } = languages;

languages.register({ id: LANGUAGE });
languages.setMonarchTokensProvider(LANGUAGE, GRAMMAR);
languages.setLanguageConfiguration(LANGUAGE, CONFIGURATION);

/** Users' descriptions are shown as they were written, never as Markdown. */
const plain = (text: string) => ({ value: text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replaceAll("\n", "  \n") });

const ITEM_KINDS: Record<Completion["kind"], monaco.languages.CompletionItemKind> = {
  schema: Item.Module,
  place: Item.Variable,
  transition: Item.Function,
  event: Item.Event,
  role: Item.User,
  parameter: Item.Property,
  field: Item.Field,
  struct: Item.Struct,
  member: Item.Field,
  view: Item.Method,
  constraint: Item.Constant,
  const: Item.Constant,
  param: Item.Constant,
  outside: Item.Interface,
  signature: Item.Method,
  scenario: Item.Text,
  error: Item.EnumMember,
  local: Item.Value,
  keyword: Item.Keyword,
  type: Item.TypeParameter,
  snippet: Item.Snippet,
};

languages.registerCompletionItemProvider(LANGUAGE, {
  triggerCharacters: ["[", "@", "(", "|", "."],
  async provideCompletionItems(model, position) {
    const { startColumn } = model.getWordUntilPosition(position);
    const range = monaco.Range.fromPositions(position.with(undefined, startColumn), position);
    const found = await language.ask((worker) => worker.complete(model.getValue(), model.getOffsetAt(position)));
    const suggestions = found.map(({ label, kind, help, detail, snippet }, index) => ({
      label: { label, description: detail },
      kind: ITEM_KINDS[kind],
      documentation: help || undefined,
      insertText: snippet ?? label,
      insertTextRules: snippet ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
      sortText: String(index).padStart(6, "0"),
      range,
    }));
    return { suggestions };
  },
});

languages.registerHoverProvider(LANGUAGE, {
  async provideHover(model, position) {
    const found = await language.ask((worker) => worker.explain(model.getValue(), model.getOffsetAt(position)));
    const signature = found?.signature ? [{ value: `\`\`\`${LANGUAGE}\n${found.signature}\n\`\`\`` }] : [];
    return found && { range: rangeOf(model, found.span), contents: [...signature, ...found.notes.map(plain)] };
  },
});

async function mentions(model: TextModel, position: monaco.Position) {
  const found = await language.ask((worker) => worker.mentionsAt(model.getValue(), model.getOffsetAt(position)));
  return found.map((reference) => ({ ...reference, uri: model.uri, range: rangeOf(model, reference.span) }));
}

languages.registerDefinitionProvider(LANGUAGE, {
  provideDefinition: async (model, position) => (await mentions(model, position)).filter(({ declares }) => declares),
});
languages.registerReferenceProvider(LANGUAGE, { provideReferences: mentions });
languages.registerDocumentHighlightProvider(LANGUAGE, { provideDocumentHighlights: mentions });

languages.registerRenameProvider(LANGUAGE, {
  async resolveRenameLocation(model, position) {
    const [here] = await mentions(model, position);
    const nothing = {
      range: monaco.Range.fromPositions(position),
      text: "",
      rejectReason: "This is not a name of the net's own.",
    };
    return here ? { range: here.range, text: here.identity.name } : nothing;
  },
  /** The same command as on the canvas makes the edits, so Monaco is given none. */
  async provideRenameEdits(model, position, name) {
    const [here] = await mentions(model, position);
    return { edits: [], rejectReason: here && (await refusalOf([["rename", here.identity, name.trim()]])) };
  },
});

function symbolsOf(model: TextModel, outline: Outline): monaco.languages.DocumentSymbol[] {
  const symbol = (kind: monaco.languages.SymbolKind, { name, span }: Pick<Outline, "name" | "span">, detail = "") => ({
    name: name.text,
    kind,
    detail,
    tags: [],
    range: rangeOf(model, span),
    selectionRange: rangeOf(model, name.span),
  });
  return [
    ...outline.nodes.map((node) =>
      node.kind === "place" ? symbol(SymbolKind.Variable, node, node.type?.text) : symbol(SymbolKind.Function, node),
    ),
    ...outline.values.map((value) => symbol(SymbolKind.Constant, value, `${value.kind} ${value.type}`)),
    ...outline.outsiders.map((outsider) => symbol(SymbolKind.Interface, outsider)),
    ...outline.scenarios.map((scenario) => symbol(SymbolKind.Array, scenario, "scenario")),
    ...outline.events.map((event) => symbol(SymbolKind.Event, event)),
    ...outline.structs.map((struct) => symbol(SymbolKind.Struct, struct)),
    ...outline.views.map((view) => symbol(SymbolKind.Method, view, view.type)),
    ...outline.constraints.map((constraint) => symbol(SymbolKind.Constant, constraint)),
    ...outline.roles.map((role) => symbol(SymbolKind.Key, role)),
  ];
}

languages.registerDocumentSymbolProvider(LANGUAGE, {
  async provideDocumentSymbols(model) {
    const outline = await language.ask((worker) => worker.outline(model.getValue()));
    return outline ? symbolsOf(model, outline) : [];
  },
});

languages.registerFoldingRangeProvider(LANGUAGE, {
  async provideFoldingRanges(model, _, cancellation) {
    await readText();
    if (cancellation.isCancellationRequested) return undefined;
    const folds = await language.ask((worker) => worker.folds(model.getValue()));
    // Monaco can start with imports folded, so the layout lines pass for those.
    const kinds = {
      layout: languages.FoldingRangeKind.Imports,
      comment: languages.FoldingRangeKind.Comment,
      block: undefined,
    };
    return folds.map(({ kind, first, last }) => ({ start: first, end: last, kind: kinds[kind] }));
  },
});

languages.registerCodeActionProvider(LANGUAGE, {
  async provideCodeActions(model, range) {
    const versionId = model.getVersionId();
    const text = model.getValue();
    const dangers = studio().reading.text === text ? openDangers(studio()) : [];
    const problems = [...dangers, ...(await language.ask((worker) => worker.problems(text)))];
    const isHere = ({ span }: { span: Span }) => monaco.Range.areIntersectingOrTouching(rangeOf(model, span), range);
    const actions = problems.filter(isHere).flatMap(({ fixes = [] }) =>
      fixes.map(({ title, edits }) => ({
        title,
        kind: "quickfix",
        edit: {
          edits: edits.map((edit) => ({
            resource: model.uri,
            versionId,
            textEdit: { range: rangeOf(model, edit), text: edit.text },
          })),
        },
      })),
    );
    return { actions, dispose() {} };
  },
});

const NAME_KINDS: Identity["kind"][] = [
  "schema",
  "place",
  "transition",
  "event",
  "role",
  "parameter",
  "field",
  "struct",
  "member",
  "view",
  "constraint",
  "local",
  "const",
  "param",
  "outside",
  "signature",
  "scenario",
  "error",
];

languages.registerDocumentSemanticTokensProvider(LANGUAGE, {
  getLegend: () => ({ tokenTypes: NAME_KINDS, tokenModifiers: [] }),
  releaseDocumentSemanticTokens() {},
  async provideDocumentSemanticTokens(model) {
    const [text, version] = [model.getValue(), model.getVersionId()];
    await readText();
    // For this word, Monaco keeps the colours that it has, and asks again.
    if (model.isDisposed() || model.getVersionId() !== version) throw new Error("busy");
    return { data: await language.ask((worker) => worker.nameTokens(text, NAME_KINDS)) };
  },
});
