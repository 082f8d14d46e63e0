import type { Place } from "../../net/net";
import { type Type, typeName } from "../../net/types";

export const isDynamic = (type: Type) => type.kind === "string" || type.kind === "bytes";

/** A type as a parameter or a local variable has it. */
export const located = (type: Type, location: "calldata" | "memory") =>
  typeName(type) + (isDynamic(type) ? ` ${location}` : "");

export const storageType = (place: Place) =>
  place.keys.reduceRight((inner, key) => `mapping(${typeName(key)} => ${inner})`, typeName(place.cell));

export const indexed = (name: string, keys: string[]) => name + keys.map((key) => `[${key}]`).join("");
