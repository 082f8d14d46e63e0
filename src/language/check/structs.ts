import type { StructType, Type } from "../../net/types";
import { isBuiltInType } from "../syntax/cursor";
import type { FieldSyntax, StructSyntax } from "../syntax/tree";
import { declared } from "./declarations";
import { inDependencyOrder } from "./order";
import { mayDeclare, type SchemaScope } from "./scope";
import { checkValueType } from "./types";

/** Values in one struct, counting those of the structs inside it. Each doubling of it takes one more line of text. */
const MOST_VALUES = 200;

/** Types that a struct of the same name hides, since files may have had one before there was such a type. */
const GIVES_WAY = /^(erc721|bytes(?!32)\d+)$/;

export function declareStructs(declarations: StructSyntax[], scope: SchemaScope): void {
  const { findings, structs } = scope;
  const byName = new Map<string, StructSyntax>();
  for (const syntax of declarations) {
    const { name } = syntax;
    if (isBuiltInType(name.text) && !GIVES_WAY.test(name.text))
      findings.error("reserved-name", name.span, `${name.text} is a built-in type. Choose another name.`);
    else if (mayDeclare(findings, name, byName)) {
      findings.declare("struct", name);
      byName.set(name.text, syntax);
      structs.set(name.text, undefined);
    }
  }
  const uses = new Map([...byName].map(([name, { body }]) => [name, body.items.map((field) => field.type.cell)]));
  const order = inDependencyOrder(uses, (name, use) =>
    findings.error("struct-cycle", use.span, `${name} would hold itself, and so have no end.`),
  );
  for (const syntax of order.flatMap((name) => byName.get(name) ?? []))
    structs.set(syntax.name.text, checkStruct(syntax, scope));
}

function checkStruct(syntax: StructSyntax, scope: SchemaScope): StructType | undefined {
  const { findings } = scope;
  const { name, body } = syntax;
  const names = new Set<string>();
  const fields = body.items.flatMap((field) => checkField(field, name.text, names, scope) ?? []);
  if (body.items.length === 0)
    return findings.error("struct", name.span, `${name.text} needs at least one field, as in amount: uint256.`);
  if (fields.length < body.items.length) return undefined;
  const struct: StructType = { kind: "struct", ...declared(syntax), fields };
  if (fieldCount(struct) <= MOST_VALUES) return struct;
  return findings.error(
    "limit",
    name.span,
    `${name.text} is over the limit of ${MOST_VALUES} fields, counting those inside its fields.`,
  );
}

const fieldCount = (type: Type): number =>
  type.kind === "struct" ? type.fields.reduce((sum, field) => sum + 1 + fieldCount(field.type), 0) : 0;

function checkField({ name, type, indexed }: FieldSyntax, struct: string, names: Set<string>, scope: SchemaScope) {
  const { findings } = scope;
  const checked = checkValueType(type, scope);
  findings.declare("member", name, struct);
  if (names.has(name.text))
    return findings.error("duplicate", name.span, `${struct} has two fields called ${name.text}.`);
  names.add(name.text);
  if (name.text.includes(".")) return findings.error("struct", name.span, "The name of a field cannot have a dot.");
  if (indexed) return findings.error("struct", indexed, "Only the field of an event can be indexed.");
  if (type.isArray) return findings.error("array", type.span, "A struct cannot hold an array. Use a map register.");
  return checked && { name: name.text, type: checked };
}
