// Functions of a whole place.
import { type Aggregate, cellUnder, type Expression } from "../../net/expression";
import type { Place } from "../../net/net";
import { quote } from "../../net/show";
import { FLOAT, INT256, isCount, isSigned, typeName, UINT256 } from "../../net/types";
import { bareName, type CallSyntax, type ExpressionSyntax, type Name, splitName } from "../syntax/tree";
import { brief } from "./convert";
import { checkFields } from "./references";
import type { Scope } from "./scope";

export const nameInQuotes = ({ value, span }: ExpressionSyntax & { kind: "string" }): Name => ({
  text: value,
  span: { start: span.start + 1, end: span.end - 1 },
});

/** The one operand, which names places bare or in quotes. */
function subjectOf({ name, operands, span }: CallSyntax, { findings }: Scope) {
  const [operand] = operands;
  const subject =
    operands.length === 1 && operand && (operand.kind === "string" ? nameInQuotes(operand) : bareName(operand));
  if (subject) return { ...subject, isQuoted: operand.kind === "string" };
  return findings.error(
    "call",
    span,
    `${name.text} takes the name of one register, with no keys, as in ${name.text}(NAME).`,
  );
}

export function checkHeld(syntax: CallSyntax, scope: Scope): Expression | undefined {
  const { findings, places } = scope;
  const subject = subjectOf(syntax, scope);
  if (!subject) return undefined;
  if (!places.has(subject.text))
    return findings.unknown("unknown-name", subject, `${subject.text} is not a register.`, places.keys());
  findings.refer("place", subject);
  const place = places.get(subject.text);
  if (place && !place.money)
    return findings.error(
      "money",
      subject.span,
      `held takes a register of type ether, erc20 or erc721, and ${place.name} is none of these.`,
    );
  return place && { kind: "held", place, type: UINT256, span: syntax.span };
}

export function checkAggregate(operator: Aggregate, syntax: CallSyntax, scope: Scope): Expression | undefined {
  const { findings } = scope;
  const subject = subjectOf(syntax, scope);
  const cells = subject && cellsNamed(subject, scope);
  if (!cells) return undefined;
  const places = cells.flatMap((cell) => cellUnder(cell)?.place ?? []);
  const money = places.find((place) => place.money);
  if (money)
    return findings.error(
      "money",
      subject.span,
      `${money.name} is outside the contract. What the contract has of it is held(${money.name}).`,
    );
  const odd = operator === "count" ? undefined : cells.find(({ type }) => !isCount(type));
  if (odd)
    return findings.error(
      "type",
      subject.span,
      `${operator} needs numbers, but ${brief(odd)} holds ${typeName(odd.type)}.`,
    );

  const types = operator === "count" ? [] : cells.map((cell) => cell.type);
  const type = types.some(({ kind }) => kind === "float64") ? FLOAT : types.some(isSigned) ? INT256 : UINT256;
  const fields = (cells[0] && cellUnder(cells[0])?.fields) ?? [];
  return {
    kind: "aggregate",
    operator,
    places,
    fields,
    subject: subject.isQuoted ? quote(subject.text) : subject.text,
    type,
    span: syntax.span,
  };
}

/** For each place that the subject stands for, its cell or field, without keys. */
function cellsNamed(subject: Name & { isQuoted: boolean }, scope: Scope): Expression[] | undefined {
  const { findings, places } = scope;
  const cellOfPlace = (place: Place): Expression => ({
    kind: "cell",
    place,
    keys: [],
    type: place.cell,
    span: subject.span,
  });
  const prefixed =
    subject.isQuoted && !places.has(subject.text) ? [...places].filter(([name]) => name.startsWith(subject.text)) : [];
  if (prefixed.length > 0) return prefixed.flatMap(([, place]) => (place ? cellOfPlace(place) : []));

  const { head, field } = splitName(subject, (text) => places.has(text));
  if (!places.has(head.text)) {
    const message = subject.isQuoted
      ? `No register is called ${head.text}, or starts with that.`
      : `${head.text} is not a register.`;
    return findings.unknown("unknown-name", head, message, places.keys());
  }
  findings.refer("place", head);
  const place = places.get(head.text);
  const cell = checkFields(place && cellOfPlace(place), field, scope);
  return cell && [cell];
}
