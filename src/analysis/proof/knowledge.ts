import { partsThroughViews } from "../../net/expand";
import {
  cellUnder,
  type ComparisonOperator,
  type Expression,
  operandsOf,
  OPPOSITE,
  unconverted,
} from "../../net/expression";
import type { Binding } from "../../net/net";
import { showValue } from "../../net/show";
import { highest, integerOf, isEmptyValue, isSigned, lowest, type Type, typeName } from "../../net/types";
import { constant, equal, exceeds, type Linear, minus, plus, times, unknown, valueOf, ZERO } from "../solver/linear";
import { type Measure, measuresOf, nameOf, typeAt } from "./measures";

/**
 * What is known of the moment at which one body's expressions are computed. Whatever is not linear becomes an unknown,
 * the same for the same expression. Only parts that are surely computed are looked into, so none of them has failed.
 */
export class Knowledge {
  readonly facts: Linear[] = [];
  readonly measures = new Map<string, Measure>();
  private readonly known = new Map<string, Linear>();
  private readonly keys = new WeakMap<Expression, string>();
  private readonly spellings = new Map<string, string>();
  private unnamed = 0;

  /**
   * Only the `lets` of this body are looked into: an outer one was computed in an earlier state.
   * In a transition with loops, `held` is that of the start of the call, and so no measure of the present.
   */
  constructor(
    private readonly lets: ReadonlySet<Binding> = new Set(),
    private readonly hasLoops = false,
  ) {}

  /** For an integer expression. */
  value(written: Expression): Linear {
    const expression = unconverted(written);
    return this.once(this.keyOf(expression), (name) => this.compute(expression, name));
  }

  measure(measure: Measure): Linear {
    this.measures.set(nameOf(measure), measure);
    return this.once(nameOf(measure), (name) => this.keepWithin(unknown(name), measure));
  }

  /** States the range that a measure has in every state, for the value that it has in one. */
  keepWithin(value: Linear, measure: Measure): Linear {
    if (measure.kind === "held" && this.hasLoops) return value;
    if (measure.kind === "param") return this.ofType(value, measure.type);
    if (measure.kind !== "sum") return this.between(value, 0n);
    const { place, fields } = measure;
    const type = typeAt(place.cell, fields);
    if (place.keys.length === 0) return this.ofType(value, type, place.capacity);
    return type.kind === "integer" && !type.signed ? this.between(value, 0n) : value;
  }

  /** An unknown that is like no other. */
  fresh(): Linear {
    return unknown(`fresh ${this.unnamed++}`);
  }

  between(value: Linear, least: bigint | undefined, most?: bigint): Linear {
    if (least !== undefined) this.facts.push(minus(value, constant(least)));
    if (most !== undefined) this.facts.push(minus(constant(most), value));
    return value;
  }

  /** The ends of the widest types are left out: they would only slow the elimination. */
  ofType(value: Linear, type: Type, capacity?: bigint): Linear {
    if (type.kind !== "integer") return value;
    const isNarrow = type.bits < 256;
    const least = isNarrow || !type.signed ? lowest(type) : undefined;
    return this.between(value, least, capacity ?? (isNarrow ? highest(type) : undefined));
  }

  /** 1 if the expression is not its type's empty value, and 0 if it is. */
  isFilled(written: Expression): Linear {
    const expression = unconverted(written);
    if (expression.kind === "literal") return constant(isEmptyValue(expression.value, expression.type) ? 0n : 1n);
    if (expression.kind === "caller") return constant(1n);
    if (expression.kind === "check") return (this.assume(expression.left), this.isFilled(expression.right));
    return this.once(`filled ${this.keyOf(expression)}`, (name) => this.between(unknown(name), 0n, 1n));
  }

  assume(condition: Expression, holds = true): void {
    if (condition.kind === "not") this.assume(condition.operand, !holds);
    else if (condition.kind === "logic" && (condition.operator === "&&") === holds) {
      this.assume(condition.left, holds);
      this.assume(condition.right, holds);
    } else if (condition.kind === "comparison") {
      this.compare(condition.left, holds ? condition.operator : OPPOSITE[condition.operator], condition.right);
    } else if (condition.type.kind === "bool")
      this.facts.push(...equal(this.isFilled(condition), constant(BigInt(holds))));
  }

  /** The same for two expressions only if they have the same value. */
  keyOf(written: Expression): string {
    const expression = unconverted(written);
    const known = this.keys.get(expression);
    if (known) return known;
    const spelling = JSON.stringify([
      expression.kind,
      expression.type.kind === "integer" ? "" : typeName(expression.type),
      mayAnswerAnything(expression) ? `read ${this.unnamed++}` : labelOf(expression),
      operandsOf(expression).map((operand) => this.keyOf(operand)),
    ]);
    const key = this.spellings.get(spelling) ?? `term ${this.spellings.size}`;
    this.spellings.set(spelling, key);
    this.keys.set(expression, key);
    return key;
  }

  private compare(left: Expression, operator: ComparisonOperator, right: Expression): void {
    const { facts } = this;
    const [isLeftFilled, isRightFilled] = [this.isFilled(left), this.isFilled(right)];
    const isWithEmpty = valueOf(isLeftFilled) === 0n || valueOf(isRightFilled) === 0n;
    if (operator === "==") facts.push(...equal(isLeftFilled, isRightFilled));
    else if (isWithEmpty && !["<=", ">="].includes(operator))
      facts.push(exceeds(plus(isLeftFilled, isRightFilled), ZERO));
    if (left.type.kind !== "integer") return;
    const [a, b] = [this.value(left), this.value(right)];
    if (operator !== "!=") facts.push(...factsOf(a, operator, b));
    else if (isWithEmpty && !isSigned(left.type) && !isSigned(right.type)) facts.push(exceeds(plus(a, b), ZERO));
  }

  private once(name: string, make: (name: string) => Linear): Linear {
    const value = this.known.get(name) ?? make(name);
    this.known.set(name, value);
    return value;
  }

  private compute(expression: Expression, name: string): Linear {
    const measures = expression.kind === "held" && this.hasLoops ? undefined : measuresOf(expression);
    if (measures) return measures.map((measure) => this.measure(measure)).reduce(plus, ZERO);
    const linear = this.linearIn(expression);
    if (linear) return linear;
    const cell = cellUnder(expression);
    const value = this.ofType(unknown(name), expression.type, cell?.place.capacity);
    if (cell && !isSigned(expression.type)) this.facts.push(minus(this.measure({ ...cell, kind: "sum" }), value));
    if (expression.kind === "min" || expression.kind === "max") {
      for (const side of [expression.left, expression.right].map((operand) => this.value(operand)))
        this.facts.push(expression.kind === "min" ? minus(side, value) : minus(value, side));
    }
    if (expression.kind === "arithmetic" && expression.operator === "/" && !isSigned(expression.type)) {
      const [whole, divisor] = [this.value(expression.left), valueOf(this.value(expression.right))];
      if (divisor) this.between(minus(whole, times(value, divisor)), 0n, divisor - 1n);
      else this.facts.push(minus(whole, value));
    }
    if (expression.kind === "builtIn" && expression.name === "mulDiv") {
      const [whole = ZERO, factor, divisor] = expression.operands.map((operand) => this.value(operand));
      const [up, down] = [factor && valueOf(factor), divisor && valueOf(divisor)];
      if (up !== undefined && down) this.between(minus(times(whole, up), times(value, down)), 0n, down - 1n);
    }
    return value;
  }

  private linearIn(expression: Expression): Linear | undefined {
    switch (expression.kind) {
      case "literal":
        return constant(integerOf(expression.value));
      case "local":
        return this.lets.has(expression.binding) ? this.value(expression.binding.value) : undefined;
      case "check":
        this.assume(expression.left);
        return this.value(expression.right);
      case "builtIn":
        return expression.name === "cast" && expression.operands[0] ? this.value(expression.operands[0]) : undefined;
      case "negate":
        return times(this.value(expression.operand), -1n);
      case "arithmetic": {
        const [a, b] = [this.value(expression.left), this.value(expression.right)];
        const [factorA, factorB] = [valueOf(a), valueOf(b)];
        if (expression.operator === "+" || expression.operator === "-")
          return (expression.operator === "+" ? plus : minus)(a, b);
        if (expression.operator !== "*") return undefined;
        return factorA === undefined ? (factorB === undefined ? undefined : times(a, factorB)) : times(b, factorA);
      }
      default:
        return undefined;
    }
  }
}

export function factsOf(a: Linear, operator: Exclude<ComparisonOperator, "!=">, b: Linear): Linear[] {
  if (operator === "==") return equal(a, b);
  const [greater, less] = operator.startsWith(">") ? [a, b] : [b, a];
  return [operator.endsWith("=") ? minus(greater, less) : exceeds(greater, less)];
}

/** Another contract need not give the same answer twice. */
const mayAnswerAnything = (expression: Expression) =>
  expression.kind === "outside" ||
  (expression.kind === "view" && partsThroughViews([expression.view.value]).some(({ kind }) => kind === "outside"));

/** All that tells an expression from another of its kind with the same operands. */
function labelOf(expression: Expression): unknown {
  switch (expression.kind) {
    case "literal":
      return showValue(expression.value, expression.type);
    case "local":
      return expression.binding.span.start;
    case "aggregate":
      return [expression.operator, expression.subject];
    case "cell":
    case "held":
      return expression.place.name;
    case "builtIn":
      return [expression.name, expression.operands.map(({ type }) => typeName(type))];
    case "view":
      return expression.view.name;
    case "hasRole":
      return expression.role;
    default:
      return "operator" in expression ? expression.operator : "name" in expression ? expression.name : "";
  }
}
