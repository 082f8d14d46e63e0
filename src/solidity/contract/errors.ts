// An error is named after what it checks, word for word: `amount >= 10` gives `RequiresAmountAtLeast10`.
// These names are part of the ABI, so the same check must keep giving the same name.
import { type BinaryOperator, type Expression, unconverted } from "../../net/expression";
import { type AccessRule, type Arc, cellOf, type Transition } from "../../net/net";
import { isCount, isEmptyValue, typeName } from "../../net/types";
import { pascalCase } from "../print/namespace";

const LONGEST = 56;

export const NOT_OWNER = "CallerNotOwner";

export const accessError = (rule: AccessRule) =>
  `CallerNot${rule.anyOf.map((party) => pascalCase(party.name)).join("Or")}`;

export function guardError(guard: Expression, transition: Transition): string {
  const name = `Requires${wordsFor(guard)}`;
  return name.length <= LONGEST ? name : `Failed${pascalCase(transition.name)}Requirement`;
}

/** The place of an arc, and the field that it ends on. */
export const subjectOf = (arc: Arc) => wordsFor(cellOf(arc));

export const lackingError = (arc: Arc) => `${isCount(arc.type) ? "Insufficient" : "Mismatched"}${subjectOf(arc)}`;

export const inhibitedError = (arc: Arc) => `InhibitedBy${subjectOf(arc)}`;

export const negativeError = (arc: Arc) => `NegativeWeightOn${subjectOf(arc)}`;

export const capacityError = (arc: Arc) => `OverCapacityOf${subjectOf(arc)}`;

export const recipientError = (arc: Arc) => `InvalidRecipientOf${subjectOf(arc)}`;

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
      return wordsForLiteral(expression);
    case "parameter":
    case "local":
    case "item":
    case "account":
    case "attribute":
      return pascalCase(expression.name);
    case "hasRole":
      return `Role${pascalCase(expression.role)}`;
    case "view":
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
    case "bytes32":
      return isEmpty ? "Zero" : "Constant";
  }
}
