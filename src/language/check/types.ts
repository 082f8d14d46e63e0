import type { Place } from "../../net/net";
import { type Type, TYPES } from "../../net/types";
import type { Name, TypeSyntax } from "../syntax/tree";
import { type Findings, replaceWith } from "./findings";

const USUAL_SPELLINGS = new Map([
  ["uint", "uint256"],
  ["int", "int256"],
  ["boolean", "bool"],
]);

const UNSUPPORTED = ["ether", "erc20", "float64"];

export function checkPlaceType(
  syntax: TypeSyntax | undefined,
  findings: Findings,
): Pick<Place, "keys" | "cell"> | undefined {
  if (!syntax) return undefined;
  const keys = syntax.keys.map((key) => namedType(key, findings));
  const cell = namedType(syntax.cell, findings);
  return cell && keys.every((key) => key !== undefined) ? { keys, cell } : undefined;
}

/** The type of a parameter or a field. */
export function checkValueType(syntax: TypeSyntax | undefined, findings: Findings): Type | undefined {
  if (syntax?.keys.length) return findings.error("map-value", syntax.span, "Only a register can be a map.");
  return syntax && namedType(syntax.cell, findings);
}

function namedType(name: Name, findings: Findings): Type | undefined {
  const type = TYPES.get(name.text);
  if (type) return type;
  if (UNSUPPORTED.includes(name.text)) {
    return findings.error(
      "unsupported",
      name.span,
      `This version of BTW Studio does not support the type ${name.text}.`,
    );
  }
  const message = `${name.text} is not a type.`;
  const usual = USUAL_SPELLINGS.get(name.text);
  if (usual)
    return findings.error(
      "unknown-type",
      name.span,
      `${message} Did you mean ${usual}?`,
      replaceWith(name.span, usual),
    );
  const advice = " Use uint8 to uint256, int8 to int256, address, bool, bytes32, bytes, string or map[KEY]VALUE.";
  return findings.unknown("unknown-type", name, message, TYPES.keys(), advice);
}
