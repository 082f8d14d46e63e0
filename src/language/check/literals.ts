// A literal takes its type from where it stands: "alice" is a string, or a named account where an address belongs.
import type { Span } from "../../net/diagnostic";
import { type Expression, literalOf } from "../../net/expression";
import { checksummed } from "../../net/hash";
import { ADDRESS, emptyValue, fits, INT256, STRING, type Type, typeName, UINT256, utf8Hex } from "../../net/types";
import { shorten } from "../syntax/cursor";
import type { ExpressionSyntax } from "../syntax/tree";
import { type Findings, replaceWith } from "./findings";

type NumberSyntax = ExpressionSyntax & { kind: "number" };
type StringSyntax = ExpressionSyntax & { kind: "string" };

const isHex = (text: string) => /^0x[\da-f]*$/i.test(text);

export const isAddressLiteral = (syntax: NumberSyntax) => isHex(syntax.digits) && syntax.digits.length === 42;

export function checkNumber(
  syntax: NumberSyntax,
  expected: Type | undefined,
  findings: Findings,
): Expression | undefined {
  const { digits, value, span } = syntax;
  if (expected?.kind === "fixedBytes" && digits === "0") return literalOf(emptyValue(expected), expected, span);
  if (isHex(digits) && (expected?.kind === "bytes" || expected?.kind === "fixedBytes"))
    return bytes(digits, expected, span, findings);
  if (isAddressLiteral(syntax) || (isHex(digits) && expected?.kind === "address"))
    return address(digits, span, findings);
  if (!fits(value, UINT256)) return tooLarge(span, findings);
  return syntax.unit
    ? { kind: "literal", value, type: UINT256, span, spelling: { text: digits } }
    : literalOf(value, UINT256, span);
}

export function checkNegativeNumber(syntax: NumberSyntax, span: Span, findings: Findings): Expression | undefined {
  return fits(-syntax.value, INT256) ? literalOf(-syntax.value, INT256, span) : tooLarge(span, findings);
}

export function checkString(
  { value, span }: StringSyntax,
  expected: Type | undefined,
  findings: Findings,
): Expression | undefined {
  switch (expected?.kind) {
    case "address":
      return isHex(value) ? address(value, span, findings) : namedAccount(value, span, findings);
    case "bytes":
      return bytes(isHex(value) ? value : `0x${utf8Hex(value)}`, expected, span, findings);
    case "fixedBytes": {
      const hex = isHex(value) ? value : `0x${utf8Hex(value).padEnd(2 * expected.size, "0")}`;
      if (isHex(value) || hex.length === 2 + 2 * expected.size) return bytes(hex, expected, span, findings);
      return findings.error(
        "literal",
        span,
        `This text is longer than the ${expected.size} bytes that a ${typeName(expected)} holds.`,
      );
    }
    default:
      return literalOf(value, STRING, span);
  }
}

const tooLarge = (span: Span, findings: Findings) =>
  findings.error("literal", span, "This number does not fit in 256 bits.");

function address(hex: string, span: Span, findings: Findings): Expression | undefined {
  const digits = hex.slice(2);
  if (digits.length !== 40) {
    return findings.error(
      "address",
      span,
      `${shorten(hex)} is not an address: it has ${digits.length} hex digits, and an address has 40.`,
    );
  }
  const isMixedCase = /[a-f]/.test(digits) && /[A-F]/.test(digits);
  if (isMixedCase && checksummed(hex).slice(2) !== digits) {
    const message =
      "The letter case of this address is not its checksum, so it may hold a typing mistake. Check it against its source.";
    findings.warn("address-checksum", span, message);
  }
  return literalOf(hex.toLowerCase(), ADDRESS, span);
}

export function namedAccount(text: string, span: Span, findings: Findings): Expression | undefined {
  const written = text.replace(/^0x/i, "").toLowerCase();
  const name = findings.isAside && written === "owner" ? "deployer" : written;
  if (name.trim() === "") {
    return findings.error("address", span, "An empty string is not an address.", replaceWith(span, "address(0)"));
  }
  findings.useAccount(name, span);
  return { kind: "account", name, type: ADDRESS, span };
}

function bytes(hex: string, type: Type, span: Span, findings: Findings): Expression | undefined {
  const count = hex.length - 2;
  if (type.kind === "fixedBytes" ? count === 2 * type.size : count % 2 === 0)
    return literalOf(hex.toLowerCase(), type, span);
  const rule = type.kind === "fixedBytes" ? `a ${typeName(type)} has ${2 * type.size}` : "bytes have two each";
  return findings.error("literal", span, `This has ${count} hex digits, and ${rule}.`);
}
