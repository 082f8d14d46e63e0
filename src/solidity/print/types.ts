import type { Place } from "../../net/net";
import { type StructType, type Type, typeName } from "../../net/types";

export const isDynamic = (type: Type) => type.kind === "string" || type.kind === "bytes";

/** Whether a variable of this type is the value itself, and not a reference to it. */
export const isPlain = (type: Type) => !isDynamic(type) && type.kind !== "struct" && type.kind !== "array";

const holdsStructs = (type: Type) => (type.kind === "array" ? type.element : type).kind === "struct";

/** Spells types. What a struct is called depends on the file. */
export class TypeWriter {
  constructor(private readonly structName: (struct: StructType) => string) {}

  name(type: Type): string {
    if (type.kind === "array") return `${this.name(type.element)}[]`;
    return type.kind === "struct" ? this.structName(type) : typeName(type);
  }

  /** As a parameter or a variable has it. Structs are always in memory, where they mix with those from storage. */
  located(type: Type, location: "calldata" | "memory"): string {
    return isPlain(type) ? this.name(type) : `${this.name(type)} ${holdsStructs(type) ? "memory" : location}`;
  }

  storage(place: Place): string {
    return place.keys.reduceRight((inner, key) => `mapping(${typeName(key)} => ${inner})`, this.name(place.cell));
  }
}

export const indexed = (name: string, keys: string[]) => name + keys.map((key) => `[${key}]`).join("");
