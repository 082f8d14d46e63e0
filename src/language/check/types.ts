import type { Place } from "../../net/net";
import { ADDRESS, type Type, TYPES, UINT256 } from "../../net/types";
import { MONEY_TYPES } from "../syntax/cursor";
import type { Name, TypeSyntax } from "../syntax/tree";
import { replaceWith } from "./findings";
import type { SchemaScope } from "./scope";

export type PlaceType = Pick<Place, "keys" | "cell" | "money">;

const USUAL_SPELLINGS = new Map([
  ["uint", "uint256"],
  ["int", "int256"],
  ["boolean", "bool"],
]);

export function checkPlaceType(syntax: TypeSyntax | undefined, scope: SchemaScope): PlaceType | undefined {
  if (!syntax) return undefined;
  if (syntax.isArray) {
    return scope.findings.error(
      "array",
      syntax.span,
      `A register cannot hold an array. Use map[uint256]${syntax.cell.text}.`,
    );
  }
  const money = MONEY_TYPES.find((word) => word === syntax.cell.text && !scope.structs.has(word));
  if (money && syntax.keys.length === 0) return { keys: [ADDRESS], cell: UINT256, money };
  const keys = syntax.keys.map((key) => keyType(key, scope));
  const cell = namedType(syntax.cell, scope);
  return cell && keys.every((key) => key !== undefined) ? { keys, cell } : undefined;
}

/** The type of a parameter, a field or a view. */
export function checkValueType(syntax: TypeSyntax | undefined, scope: SchemaScope): Type | undefined {
  if (syntax?.keys.length) return scope.findings.error("map-value", syntax.span, "Only a register can be a map.");
  const element = syntax && namedType(syntax.cell, scope);
  return element && syntax.isArray ? { kind: "array", element } : element;
}

function keyType(name: Name, scope: SchemaScope): Type | undefined {
  const type = namedType(name, scope);
  if (type?.kind !== "struct" && type?.kind !== "float64") return type;
  return scope.findings.error("type", name.span, `${name.text} cannot be the key of a map.`);
}

function namedType(name: Name, { findings, structs }: SchemaScope): Type | undefined {
  const { text, span } = name;
  if (structs.has(text)) findings.refer("struct", name);
  if (structs.has(text) || TYPES.has(text)) return structs.get(text) ?? TYPES.get(text);
  if (MONEY_TYPES.some((word) => word === text)) {
    return findings.error(
      "money",
      span,
      `${text} can only be the whole type of a register, which is then keyed by address.`,
    );
  }
  const message = `${text} is not a type.`;
  const usual = USUAL_SPELLINGS.get(text);
  if (usual) return findings.error("unknown-type", span, `${message} Did you mean ${usual}?`, replaceWith(span, usual));
  const advice =
    " Use uint8 to uint256, int8 to int256, address, bool, bytes1 to bytes32, bytes, string, a struct or map[KEY]VALUE.";
  return findings.unknown("unknown-type", name, message, [...TYPES.keys(), ...structs.keys(), ...MONEY_TYPES], advice);
}
