// The formatter changes only the space between tokens, so neither a comment nor the meaning can be lost.
import type { Span, TextEdit } from "../net/diagnostic";
import { applyEdits } from "./edit/change";
import { lineEndOf } from "./lines";
import { isBlockComment, lex, lineBreaksIn, type Token } from "./syntax/lex";
import {
  type Block,
  type Declaration,
  type FieldSyntax,
  type InitialEntry,
  ofKind,
  type SignatureSyntax,
  type SourceFile,
  type Statement,
  type StepSyntax,
} from "./syntax/tree";

const INDENT = "  ";

/** The text in the standard layout, or `undefined` if it has a syntax error. */
export function format(file: SourceFile): string | undefined {
  const edits = formattingEdits(file);
  return edits && applyEdits(file.text, edits);
}

/** One edit for each space that changes, so that an editor's caret and folds stay where they are. */
export function formattingEdits(file: SourceFile): TextEdit[] | undefined {
  if (!file.schema || file.diagnostics.length > 0) return undefined;
  const tokens = lex(file.text).slice(0, -1);
  const shape: Shape = {
    breaks: new Set([file.schema.span.start]),
    items: new Set(),
    types: new Set(),
    values: new Set(),
    ...operatorsIn(tokens),
  };
  markBlock(file.schema.body, true, shape, file.text);

  const lineEnd = lineEndOf(file.text);
  let depth = 0;
  const endOf = (token: Token | undefined) => (token ? token.start + token.text.trimEnd().length : 0);
  const spaces = tokens.map((token, index) => {
    const previous = tokens[index - 1];
    if (token.text === "}") depth--;
    const indent = () => INDENT.repeat(depth + Number(continuesItem(tokens, index, shape)));
    const space = !previous
      ? ""
      : breaksBetween(previous, token, shape)
        ? lineEnd.repeat(hasGap(previous, token) ? 2 : 1) + indent()
        : spaceBetween(previous, token, shape);
    if (token.text === "{") depth++;
    return { start: endOf(previous), end: token.start, text: space };
  });
  spaces.push({ start: endOf(tokens.at(-1)), end: file.text.length, text: lineEnd });
  // The JSON in meta keeps the layout that its author gave it.
  const metas = ofKind(file.schema.body, "meta");
  const isInJson = (offset: number) => metas.some(({ json }) => json.start < offset && offset < json.end);
  return spaces.filter(({ start, end, text }) => file.text.slice(start, end) !== text && !isInJson(start));
}

/** What the tokens alone do not tell, as sets of offsets. */
interface Shape {
  /** Tokens that start a line. */
  breaks: Set<number>;
  /** Tokens that start an item of a block that stays on one line. */
  items: Set<number>;
  /** The `]` inside a map type. */
  types: Set<number>;
  /** Tokens that start a value after a keyword. */
  values: Set<number>;
  signs: Set<number>;
  /** The `:` of `? :`. */
  choices: Set<number>;
}

function operatorsIn(tokens: Token[]): Pick<Shape, "signs" | "choices"> {
  const [signs, choices] = [new Set<number>(), new Set<number>()];
  let openChoices = 0;
  tokens
    .filter((token) => token.kind !== "comment")
    .forEach(({ text, start }, index, code) => {
      const before = code[index - 1];
      if ((text === "-" || text === "+") && before?.kind === "symbol" && !/^[)\]]$/.test(before.text)) signs.add(start);
      if (text === "?") openChoices++;
      if (text === ":" && openChoices > 0) {
        openChoices--;
        choices.add(start);
      }
    });
  return { signs, choices };
}

type Item = Declaration | Statement | FieldSyntax | InitialEntry | SignatureSyntax | StepSyntax;

const ALWAYS_EXPANDED = ["transition", "loop", "view", "scenario"];

/** Any other block that was written on one line stays there. */
function markBlock(block: Block<Item>, alwaysExpands: boolean, shape: Shape, text: string): void {
  const expands =
    /[\r\n]/.test(text.slice(block.open.end, block.close?.start)) || (alwaysExpands && block.items.length > 0);
  if (expands && block.close) shape.breaks.add(block.close.start);
  for (const item of block.items) {
    (expands ? shape.breaks : shape.items).add(item.span.start);
    if ("key" in item && /[-+]/.test(text.charAt(item.span.start))) shape.signs.add(item.span.start);
    if ("type" in item && item.type) markType(item.type.span, shape, text);
    const holder = "key" in item ? item.value : item;
    const value = "key" in item ? undefined : valueAfterKeyword(item)?.span.start;
    if (value !== undefined) shape.values.add(value);
    if (value !== undefined && text[value] === "-") shape.signs.add(value);
    if ("body" in holder && holder.body) markBlock(holder.body, ALWAYS_EXPANDED.includes(holder.kind), shape, text);
  }
}

/** By its tokens alone, such a value could pass for the keyword's operands or keys. */
function valueAfterKeyword(item: Exclude<Item, InitialEntry>): { span: Span } | undefined {
  if (item.kind === "return" || item.kind === "wait" || item.kind === "expect") return item.value;
  if (item.kind === "arc") return item.word && item.weight;
  if (item.kind === "place") return item.capacity?.value;
  return item.kind === "notify" ? item.recipient : item.kind === "call" ? item.pays : undefined;
}

function markType({ start, end }: Span, shape: Shape, text: string): void {
  for (let offset = start; offset < end - 1; offset++) if (text[offset] === "]") shape.types.add(offset);
}

/** The author's own breaks in a long condition or list are kept. */
function breaksBetween(left: Token, right: Token, shape: Shape): boolean {
  if (shape.breaks.has(right.start)) return true;
  if (left.kind === "comment") return right.startsLine;
  const isNaturalBreak =
    /^(&&|\|\||[?+,(=:])$/.test(left.text) || /^(&&|\|\||[?+)])$/.test(right.text) || shape.choices.has(right.start);
  return right.startsLine && (right.kind === "comment" || isNaturalBreak);
}

const hasGap = (left: Token, right: Token) =>
  right.line > left.line + lineBreaksIn(left.text) + 1 && left.text !== "{" && right.text !== "}";

/** A comment is indented like the code that follows it. */
function continuesItem(tokens: Token[], index: number, shape: Shape): boolean {
  while (tokens[index]?.kind === "comment") index++;
  const token = tokens[index];
  return token !== undefined && !shape.breaks.has(token.start) && !/^[){}]$/.test(token.text);
}

function spaceBetween(left: Token, right: Token, shape: Shape): string {
  if (right.kind === "comment") return !isBlockComment(right) ? "  " : /^[([]$/.test(left.text) ? "" : " ";
  if (shape.values.has(right.start)) return " ";
  if (shape.items.has(right.start)) return left.text === "{" || left.text === "," ? " " : "  ";
  const clingsRight = /^([([@!.]|-\|)$/.test(left.text) || shape.signs.has(left.start) || shape.types.has(left.start);
  const clingsLeft = /^([)\],.]|\|>)$/.test(right.text) || (right.text === ":" && !shape.choices.has(right.start));
  const isCallOrKey = (left.kind === "name" || left.text === "]") && /^[([]$/.test(right.text);
  return clingsRight || clingsLeft || isCallOrKey || left.text + right.text === "{}" ? "" : " ";
}
