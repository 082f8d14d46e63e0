// An error is named after what it checks, word for word: `amount >= 10` gives `RequiresAmountAtLeast10`.
// These names are part of the ABI, so the same check must keep giving the same name.
import { type BinaryOperator, type Expression, type ExpressionOf, unconverted } from "../../net/expression";
import { type AccessRule, type Arc, cellOf } from "../../net/net";
import { isCount, isEmptyValue, typeName } from "../../net/types";
import { pascalCase } from "../print/namespace";

const LONGEST = 56;

export const NOT_OWNER = "CallerNotOwner";

export const accessError = (rule: AccessRule) =>
  `CallerNot${rule.anyOf.map((party) => pascalCase(party.name)).join("Or")}`;

export function guardError(guard: Expression, within: string): string {
  const name = `Requires${wordsFor(guard)}`;
  return name.length <= LONGEST ? name : `Failed${pascalCase(within)}Requirement`;
}

/** The place of an arc, and the field that it ends on. */
export const subjectOf = (arc: Arc) => wordsFor(cellOf(arc));

export const lackingError = (arc: Arc) => `${isCount(arc.type) ? "Insufficient" : "Mismatched"}${subjectOf(arc)}`;

export const inhibitedError = (arc: Arc) => `InhibitedBy${subjectOf(arc)}`;

export const negativeError = (arc: Arc) => `NegativeWeightOn${subjectOf(arc)}`;

export const capacityError = (arc: Arc) => `OverCapacityOf${subjectOf(arc)}`;

export const recipientError = (arc: Arc) => `InvalidRecipientOf${subjectOf(arc)}`;

export const NOTICE_ERRORS = { recipient: "InvalidRecipientOfNotice", answer: "NoticeNotAccepted" };
export const WRONG_PAYMENT = "WrongEtherAmount";

export const LENGTHS_DIFFER = "ArrayLengthsDiffer";

const OPERATORS: Record<BinaryOperator, string> = {
  "==": "Is",
  "!=": "Not",
  "<": "Below",
  "<=": "AtMost",
  ">": "Above",
  ">=": "AtLeast",
  "+": "Plus",
  "-": "Minus",
  "*": "Times",
  "/": "Over",
  "%": "Mod",
  "&&": "And",
  "||": "Or",
};

export function wordsFor(written: Expression): string {
  const expression = unconverted(written);
  switch (expression.kind) {
    case "literal":
      return expression.spelling?.constant ? pascalCase(expression.spelling.text) : wordsForLiteral(expression);
    case "self":
      return "Contract";
    case "builtIn":
      return wordsForBuiltIn(expression);
    case "check":
    case "binding":
      return wordsFor(expression.right);
    case "each":
    case "all":
    case "old":
      return wordsFor(expression.operand);
    case "param":
    case "parameter":
    case "local":
    case "item":
    case "account":
    case "attribute":
      return pascalCase(expression.name);
    case "hasRole":
      return `Role${pascalCase(expression.role)}`;
    case "view":
    case "outside":
      return pascalCase(expression.view.name);
    case "construct":
      return pascalCase(typeName(expression.type));
    case "field":
      return wordsFor(expression.operand) + pascalCase(expression.name);
    case "length":
      return `${wordsFor(expression.operand)}Length`;
    case "element":
      return wordsFor(expression.left);
    case "aggregate":
      return pascalCase(`${expression.operator} ${expression.subject}`);
    case "held":
    case "cell":
      return pascalCase(expression.place.name);
    case "caller":
    case "now":
    case "epoch":
    case "chainId":
    case "owner":
      return pascalCase(expression.kind);
    case "not":
      return `Not${wordsFor(expression.operand)}`;
    case "negate":
    case "convert":
      return `Minus${wordsFor(expression.operand)}`;
    case "arithmetic":
    case "comparison":
    case "logic":
      return wordsFor(expression.left) + OPERATORS[expression.operator] + wordsFor(expression.right);
    case "min":
    case "max":
      return `${pascalCase(expression.kind)}Of${wordsFor(expression.left)}And${wordsFor(expression.right)}`;
    case "conditional":
      return `If${wordsFor(expression.condition)}Then${wordsFor(expression.left)}Else${wordsFor(expression.right)}`;
  }
}

function wordsForBuiltIn({ name, operands }: ExpressionOf<"builtIn">): string {
  if (name === "**" || name === "cast" || name === "bytes") return operands.map(wordsFor).join("ToThe");
  return name === "recover" ? "Signer" : name === "keccak256" || name === "sha256" ? "Hash" : pascalCase(name);
}

function wordsForLiteral({ value, type }: Expression & { kind: "literal" }): string {
  const isEmpty = isEmptyValue(value, type);
  switch (type.kind) {
    case "integer":
      return isEmpty
        ? "Zero"
        : String(value)
            .replace("-", "Minus")
            .replace(/0{9,}$/, (zeros) => `e${zeros.length}`);
    case "bool":
      return pascalCase(String(value));
    case "string":
      return isEmpty ? "Empty" : pascalCase(String(value));
    case "bytes":
    case "struct":
    case "array":
    case "float64":
      return isEmpty ? "Empty" : "Constant";
    case "address":
    case "fixedBytes":
      return isEmpty ? "Zero" : "Constant";
  }
}
