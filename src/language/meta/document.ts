import {
  createScanner,
  findNodeAtLocation,
  getLocation,
  type Node as JsonNode,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { Diagnostic, Span } from "../../net/diagnostic";
import { exactNumber, type Json, objectFrom } from "../../net/json";
import { LIMITS, TOO_DEEP } from "../limits";
import { shorten } from "../syntax/cursor";

export type Path = (string | number)[];

export const showPath = (path: Path) =>
  path.map((step, index) => (typeof step === "number" ? `[${step}]` : (index > 0 ? "." : "") + shorten(step))).join("");

const EXPLANATIONS: Record<string, string> = {
  InvalidSymbol: "This is not JSON. Keys and strings take double quotes",
  InvalidNumberFormat: "This is not a number",
  PropertyNameExpected: "Expected a key in double quotes",
  ValueExpected: "Expected a value",
  ColonExpected: "Expected :",
  CommaExpected: "Expected a comma before this",
  CloseBraceExpected: "Expected }. The text may have been cut short",
  CloseBracketExpected: "Expected ]. The text may have been cut short",
  EndOfFileExpected: "Expected nothing more after the JSON value",
  UnexpectedEndOfComment: "This comment is not closed",
  UnexpectedEndOfString: "This string is not closed on its line",
  InvalidCharacter: "A string cannot hold a raw tab or control character",
};

/** JSON, with comments and trailing commas allowed, and the place of each value in the text. */
export class JsonDocument {
  readonly value: Json = null;
  readonly diagnostics: Diagnostic[] = [];
  private readonly root?: JsonNode;
  private readonly children = new Map<JsonNode, Map<string, JsonNode | undefined>>();

  /** `offset` is where `text` starts in its file. */
  constructor(
    private readonly text: string,
    private readonly offset = 0,
  ) {
    const tooDeep = tooDeepAt(text);
    if (tooDeep !== undefined) {
      this.report("error", "limit", TOO_DEEP, { offset: tooDeep, length: 1 });
      return;
    }
    const errors: ParseError[] = [];
    this.root = parseTree(text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (first)
      this.report(
        "error",
        "json",
        `${EXPLANATIONS[printParseErrorCode(first.error)] ?? "This escape or number is not valid JSON"}.`,
        first,
      );
    if (this.root) this.value = this.valueOf(this.root);
  }

  /** Where the value is, or else the nearest one around it. */
  spanAt(path: Path): Span {
    const node = this.nodeAt(path);
    return node
      ? this.spanOf(node)
      : path.length > 0
        ? this.spanAt(path.slice(0, -1))
        : this.spanOf({ offset: 0, length: 0 });
  }

  /** Where the last key of the path is, with its quotes. */
  keySpanAt(path: Path): Span {
    const key = this.nodeAt(path)?.parent?.children?.[0];
    return key ? this.spanOf(key) : this.spanAt(path);
  }

  private nodeAt(path: Path): JsonNode | undefined {
    return path.reduce<JsonNode | undefined>(
      (node, step) =>
        typeof step === "number"
          ? node && findNodeAtLocation(node, [step])
          : node && this.children.get(node)?.get(step),
      this.root,
    );
  }

  private spanOf({ offset, length }: { offset: number; length: number }): Span {
    return { start: this.offset + offset, end: this.offset + offset + length };
  }

  private valueOf(node: JsonNode): Json {
    if (node.type === "array") return (node.children ?? []).map((child) => this.valueOf(child));
    if (node.type === "number") return numberFrom(this.text.slice(node.offset, node.offset + node.length));
    if (node.type !== "object") return node.value as Json;
    const values = new Map<string, JsonNode | undefined>();
    for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
      const name = String(key?.value);
      if (key && values.has(name))
        this.report(
          "error",
          "duplicate",
          `The key ${shorten(JSON.stringify(name))} is given twice. Remove one of the two.`,
          key,
        );
      values.set(name, value);
    }
    this.children.set(node, values);
    return objectFrom([...values].map(([name, value]) => [name, value && this.valueOf(value)]));
  }

  private report(
    severity: Diagnostic["severity"],
    code: string,
    message: string,
    at: { offset: number; length: number },
  ): void {
    this.diagnostics.push({ severity, code, message, span: this.spanOf(at) });
  }
}

export const pathAt = (text: string, offset: number): Path => getLocation(text, offset).path;

function numberFrom(digits: string): Json {
  if (/^-?\d{1,1000}$/.test(digits)) return exactNumber(BigInt(digits));
  return Number.isFinite(Number(digits)) ? Number(digits) : digits;
}

/** The parser recurses, so depth is checked first. */
function tooDeepAt(text: string): number | undefined {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const first = text.charAt(scanner.getTokenOffset());
    depth += first === "{" || first === "[" ? 1 : first === "}" || first === "]" ? -1 : 0;
    if (depth > LIMITS.nesting) return scanner.getTokenOffset();
  }
  return undefined;
}
