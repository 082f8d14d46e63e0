// What `net/evaluate.ts` does with values, done with terms. Where that is too hard, the result is any value of its type.
import {
  type ComparisonOperator,
  type Expression,
  type ExpressionOf,
  operandsOf,
  unconverted,
} from "../../net/expression";
import type { Place } from "../../net/net";
import { type Type, typeName } from "../../net/types";
import { type Linear, minus, plus, times, ZERO } from "../solver/linear";
import type { Logic } from "../solver/logic";
import type { Literal } from "../solver/simplex";
import { aggregateOf } from "./aggregates";
import type { Moment, Setting } from "./setting";
import { fieldAt, numberOf, numbersIn, ONE, type Term, type Terms } from "./terms";

export interface Scope {
  moment: Moment;
  /** For `old`. */
  before?: Moment;
  caller: Linear;
  names: ReadonlyMap<string, Term>;
  /** As in a claim. */
  exact: boolean;
  /** Whether this part is computed at all. */
  reached: Literal;
}

export class Reader {
  /** All of these are true if nothing that was read has failed. */
  readonly needs: Literal[] = [];
  readonly cells: { place: Place; keys: Term[] }[] = [];
  private readonly terms: Terms;
  private readonly logic: Logic;

  constructor(private readonly setting: Setting) {
    ({ terms: this.terms, logic: this.logic } = setting);
  }

  truth(expression: Expression, scope: Scope): Literal {
    const { logic } = this;
    switch (expression.kind) {
      case "not":
        return -this.truth(expression.operand, scope);
      case "logic": {
        const sign = expression.operator === "&&" ? 1 : -1;
        const goesOn = sign * this.truth(expression.left, scope);
        return sign * logic.and([goesOn, sign * this.truth(expression.right, this.where(goesOn, scope))]);
      }
      case "comparison":
        return this.compared(
          this.value(expression.left, scope),
          expression.operator,
          this.value(expression.right, scope),
        );
      default:
        return logic.atLeast(this.number(expression, scope), ONE);
    }
  }

  cell(place: Place, keys: Term[], moment: Moment): Term {
    this.setting.noteKeys(place.keys, keys);
    this.cells.push({ place, keys });
    return moment.store(place).read(keys);
  }

  value(expression: Expression, scope: Scope): Term {
    const { setting, terms, logic } = this;
    const { type } = expression;
    const operands = () => operandsOf(expression).map((operand) => this.value(operand, scope));
    setting.count();
    switch (expression.kind) {
      case "literal":
        return terms.literal(expression.value, type);
      case "parameter":
      case "local":
      case "item":
        return scope.names.get(expression.name) ?? this.unknown(type, scope);
      case "param":
      case "account":
        return setting.fixed(`${expression.kind} ${expression.name}`, type);
      case "self":
        return setting.fixed("self", type);
      case "caller":
        return scope.caller;
      case "now":
      case "epoch":
      case "owner":
      case "chainId":
        return scope.moment[expression.kind];
      case "held":
        return scope.moment.held(expression.place);
      case "cell":
        return this.cell(expression.place, operands(), scope.moment);
      case "old":
        return this.value(expression.operand, { ...scope, moment: scope.before ?? scope.moment });
      case "field":
        return fieldAt(this.value(expression.operand, scope), [expression.index]);
      case "construct":
        return type.kind === "struct" ? operands() : (operands(), terms.any(type));
      case "length":
        return terms.applied("length", operands(), () => terms.atLeast(ZERO));
      case "aggregate":
        return this.fitted(aggregateOf(setting, expression, scope.moment), type, scope);
      case "not":
      case "logic":
      case "comparison":
        return logic.choose(this.truth(expression, scope), ONE, ZERO);
      case "conditional": {
        const condition = this.truth(expression.condition, scope);
        const [yes, no] = [this.where(condition, scope), this.where(-condition, scope)];
        return terms.choose(condition, this.value(expression.left, yes), this.value(expression.right, no));
      }
      case "check":
        this.need(this.truth(expression.left, scope), scope);
        return this.value(expression.right, scope);
      case "binding": {
        const [{ binding }, value] = [expression, this.value(expression.left, scope)];
        return this.value(
          expression.right,
          binding ? { ...scope, names: new Map(scope.names).set(binding.name, value) } : scope,
        );
      }
      case "view":
        return this.value(expression.view.value, { ...scope, names: named(expression.view.parameters, operands()) });
      case "convert":
        return this.fitted(this.number(expression.operand, scope), type, scope);
      case "negate":
        return this.fitted(times(this.number(expression.operand, scope), -1n), type, scope);
      case "arithmetic":
        return this.fitted(this.calculated(expression, scope), type, scope);
      case "min":
      case "max": {
        const [left, right] = [this.number(expression.left, scope), this.number(expression.right, scope)];
        return logic.choose((expression.kind === "max" ? 1 : -1) * logic.atLeast(left, right), left, right);
      }
      case "builtIn":
        return this.builtIn(expression, operands(), scope);
      case "hasRole":
        return terms.any(type);
      case "outside":
      case "attribute":
      case "element":
      case "each":
      case "all":
        return this.unknown(type, scope);
    }
  }

  private number(expression: Expression, scope: Scope): Linear {
    return numberOf(this.value(expression, scope));
  }

  private compared(left: Term, operator: ComparisonOperator, right: Term): Literal {
    if (operator === "==" || operator === "!=") return (operator === "==" ? 1 : -1) * this.terms.equal(left, right);
    const [greater, less] = (operator.startsWith(">") ? [left, right] : [right, left]).map(numberOf);
    return operator.endsWith("=")
      ? this.logic.atLeast(numberOf(greater), numberOf(less))
      : -this.logic.atLeast(numberOf(less), numberOf(greater));
  }

  private calculated({ operator, left, right }: ExpressionOf<"arithmetic">, scope: Scope): Linear {
    const { terms, logic } = this;
    const [a, b] = [this.number(left, scope), this.number(right, scope)];
    if (operator === "+" || operator === "-") return (operator === "+" ? plus : minus)(a, b);
    if (operator === "*") return terms.scaled(a, b, ONE);
    this.need(-terms.isEmpty(b), scope);
    const product = unconverted(left);
    if (operator === "/" && product.kind === "arithmetic" && product.operator === "*")
      return terms.scaled(this.number(product.left, scope), this.number(product.right, scope), b);
    const quotient = terms.scaled(a, ONE, b);
    if (operator === "/") return quotient;
    const rest = minus(a, terms.scaled(quotient, b, ONE));
    logic.assume(
      -logic.atLeast(a, ZERO),
      -logic.atLeast(b, ONE),
      logic.and([logic.atLeast(rest, ZERO), -logic.atLeast(rest, b)]),
    );
    return rest;
  }

  private builtIn({ name, type, operands: written }: ExpressionOf<"builtIn">, operands: Term[], scope: Scope): Term {
    const { terms, logic } = this;
    const [a = ZERO, b = ZERO, c = ZERO] = numbersIn(operands);
    if (name === "cast") {
      this.need(terms.fits(a, type), scope);
      return a;
    }
    if (name !== "**")
      written.forEach((operand, index) => this.need(terms.fits(fieldAt(operands, [index]), operand.type), scope));
    const label = `${name} ${written.map((operand) => typeName(operand.type)).join()}`;
    if (name === "mulDiv" || name === "mulDivUp") {
      this.need(logic.atLeast(c, ONE), scope);
      return this.fitted(name === "mulDiv" ? terms.scaled(a, b, c) : terms.scaledUp(a, b, c), type, scope);
    }
    if (name === "**") return this.fitted(numberOf(terms.applied(label, operands, () => logic.integer())), type, scope);
    if (name === "recover") this.need(logic.flag(), scope);
    return terms.applied(label, name === "eip712Domain" ? [...operands, scope.moment.chainId] : operands, () =>
      terms.any(type),
    );
  }

  private fitted(number: Linear, type: Type, scope: Scope): Linear {
    if (!scope.exact) this.need(this.terms.fits(number, type), scope);
    return number;
  }

  /** It may also fail. */
  private unknown(type: Type, scope: Scope): Term {
    this.need(this.logic.flag(), scope);
    return scope.exact && type.kind === "integer" ? this.logic.integer() : this.terms.any(type);
  }

  private where(condition: Literal, scope: Scope): Scope {
    return { ...scope, reached: this.logic.and([scope.reached, condition]) };
  }

  private need(condition: Literal, { reached }: Scope): void {
    this.needs.push(this.logic.or([-reached, condition]));
  }
}

export const named = (names: { name: string }[], values: Term[]) =>
  new Map(names.map(({ name }, index) => [name, fieldAt(values, [index])]));
