// Names in expressions, with their keys and fields.
import { type Fix, type Span, spanOver } from "../../net/diagnostic";
import { type Expression, fieldOf, literalOf, SENT } from "../../net/expression";
import { ADDRESS, BOOL, INT256, STRING, type Type, typeName, UINT256 } from "../../net/types";
import { type ExpressionSyntax, type Name, type ReferenceSyntax, splitName } from "../syntax/tree";
import { brief } from "./convert";
import { checkAs, checkKeys } from "./expressions";
import { replaceWith } from "./findings";
import { adviceOn } from "./habits";
import { namedAccount } from "./literals";
import { CALLER_WORDS, isDeclaredValue, isValueName, type Scope, valueNames } from "./scope";

export function checkReference(written: ReferenceSyntax, scope: Scope, expected?: Type): Expression | undefined {
  const { span } = written;
  if (isAttribute(written, scope)) {
    const type = expected?.kind === "integer" ? INT256 : (expected ?? STRING);
    return { kind: "attribute", name: written.name.text.slice("user.".length), type, span };
  }
  if (isGuest(written, scope, expected)) return namedAccount(written.name.text, span, scope.findings);
  const split = splitName(written.name, (text) => isValueName(scope, text));
  const syntax =
    split.field && written.keys.length === 0 ? { ...written, name: split.head, field: split.field } : written;
  const whole = checkKeyed(syntax, scope);
  const value = checkFields(whole, syntax.field, scope);
  return value && { ...value, span };
}

/** `user.NAME`, unless something declared is called that. */
export function isAttribute(syntax: ExpressionSyntax, scope: Scope): boolean {
  if (syntax.kind !== "reference" || syntax.keys.length > 0 || !/^user\../.test(syntax.name.text)) return false;
  return !isDeclaredValue(scope, splitName(syntax.name, (text) => isDeclaredValue(scope, text)).head.text);
}

/** In a scenario, a name that means nothing else is an account. */
export function isGuest(syntax: ExpressionSyntax, scope: Scope, expected?: Type): boolean {
  const name = scope.accounts && syntax.kind === "reference" && syntax.keys.length === 0 ? syntax.name.text : ".";
  return (
    !name.includes(".") &&
    !isValueName(scope, name) &&
    (expected?.kind === "address" || scope.accounts?.has(name) === true)
  );
}

function checkKeyed(syntax: ReferenceSyntax, scope: Scope): Expression | undefined {
  const { findings } = scope;
  const { name, keys, span } = syntax;
  if (scope.places.has(name.text) && !scope.parameters.has(name.text) && !scope.locals.has(name.text))
    return checkCell(syntax, scope);
  const value = checkName(name, span, scope);
  const [index, surplus] = keys;
  if (value?.type.kind === "array" && index && !surplus) {
    const right = checkAs(index, UINT256, `The index of ${name.text}`, scope);
    return right && { kind: "element", left: value, right, type: value.type.element, span };
  }
  checkKeys(syntax, undefined, scope);
  if (!value || !index) return value;
  const reason =
    value.type.kind === "array" ? "is an array, so it takes one index" : "is not a map, so it takes no key";
  return findings.error("key-count", span, `${name.text} ${reason}.`);
}

function checkCell(syntax: ReferenceSyntax, scope: Scope): Expression | undefined {
  const { name, span } = syntax;
  scope.findings.refer("place", name);
  const place = scope.places.get(name.text);
  if (place?.money) {
    const message = `${name.text} is outside the contract, so it appears only at the end of an arc, and as held(${name.text}).`;
    return scope.findings.error("money", span, message);
  }
  const keys = checkKeys(syntax, place, scope);
  return place && keys && { kind: "cell", place, keys, type: place.cell, span };
}

/** Follows a field such as `terms.total` into a value. */
export function checkFields(
  whole: Expression | undefined,
  field: Name | undefined,
  scope: Scope,
): Expression | undefined {
  let [value, start] = [whole, field?.span.start ?? 0];
  for (const text of field?.text.split(".") ?? []) {
    value &&= checkField(value, { text, span: { start, end: start + text.length } }, scope);
    start += text.length + 1;
  }
  return value;
}

function checkField(operand: Expression, name: Name, { findings }: Scope): Expression | undefined {
  const { type } = operand;
  const span = spanOver(operand.span, name.span);
  if (type.kind === "array" && name.text === "length") return { kind: "length", operand, type: UINT256, span };
  if (type.kind !== "struct") {
    const habit = type.kind === "address" ? adviceOn(`.${name.text}`) : undefined;
    if (habit) return findings.error("unknown-name", span, `An address has no ${name.text} here. ${habit}`);
    const message = `${brief(operand)}.${name.text} is not declared. ${brief(operand)} is ${typeName(type)}, which has no field ${name.text}.`;
    return findings.error("unknown-name", span, message);
  }
  const names = type.fields.map((field) => field.name);
  if (!names.includes(name.text)) {
    return findings.unknown(
      "unknown-name",
      name,
      `${type.name} has no field ${name.text}.`,
      names,
      ` It has ${names.join(", ")}.`,
    );
  }
  findings.refer("member", name, type.name);
  return fieldOf(operand, names.indexOf(name.text), span);
}

function checkName(name: Name, span: Span, scope: Scope): Expression | undefined {
  const { text } = name;
  if (scope.locals.has(text)) {
    scope.findings.refer("local", name, scope.homes?.get(text) ?? scope.within);
    const local = scope.locals.get(text);
    return local && { ...local, span };
  }
  if (scope.parameters.has(text)) {
    scope.findings.refer("parameter", name, scope.homes?.get(text) ?? scope.within);
    const parameter = scope.parameters.get(text);
    return parameter && { kind: "parameter", name: text, type: parameter.type, span };
  }
  if (scope.allLocals.has(text)) {
    const rule = "A let holds from where it is written, and what a for names holds only inside it.";
    return scope.findings.error("unknown-name", name.span, `${text} has no value here. ${rule}`);
  }
  if (scope.fixed.has(text)) {
    const fixed = scope.fixed.get(text);
    scope.findings.refer(scope.params.has(text) ? "param" : "const", name);
    return fixed && { ...fixed, span };
  }
  if (text === SENT) return checkSent(span, scope);
  if (text === "block.chainid") return { kind: "chainId", type: UINT256, span };
  if (CALLER_WORDS.includes(text)) return { kind: "caller", type: ADDRESS, span };
  if (text === "true" || text === "false") return literalOf(text === "true", BOOL, span);
  if (text === "now" || text === "epoch") return { kind: text, type: UINT256, span };
  return reportUnknown(name, scope);
}

function checkSent(span: Span, { context, findings }: Scope): Expression | undefined {
  if (context === "fn") return { kind: "parameter", name: SENT, type: UINT256, span };
  const reason =
    context === "loop"
      ? "cannot stand in a for, where each round would count the same ether. Give each round a weight of its own: their sum must be the ether sent"
      : "is the ether sent with a call, so it has a value only in a fn";
  return findings.error("money", span, `${SENT} ${reason}.`);
}

function reportUnknown(name: Name, scope: Scope): undefined {
  const { findings } = scope;
  const { text, span } = name;
  const message = `${text} is not declared.`;
  const error = (said: string, ...fixes: Fix[]) => findings.error("unknown-name", span, said, ...fixes);
  if (text === "block.timestamp") return error(`${message} Did you mean now?`, replaceWith(span, "now"));
  const habit = adviceOn(text);
  if (habit) return error(`${message} ${habit}`);
  if (scope.transitions.has(text)) return error(`${text} is a fn, which has no value.`);
  if (scope.views.has(text))
    return error(`${text} is a view, so it needs parentheses.`, replaceWith(span, `${text}()`));
  const advice = scope.context === "fn" || scope.context === "loop" ? " Declare it with var, or as a register." : "";
  return findings.unknown("unknown-name", name, message, valueNames(scope), advice);
}
