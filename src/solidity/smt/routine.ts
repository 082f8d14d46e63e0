import { type Expression, type ExpressionOf, SENT } from "../../net/expression";
import { type Arc, type Body, leavesPlace, onlyTests, type Place } from "../../net/net";
import { purseOf } from "../../net/state";
import {
  ADDRESS,
  BOOL,
  highest,
  INT256,
  isCount,
  isSigned,
  type Type,
  typeName,
  UINT256,
  workingType,
} from "../../net/types";
import { type Code, routine } from "../print/code";
import { shareOf, type Storage, type Total, typeOfTotal, type Write } from "./storage";
import {
  emptyTerm,
  encodedType,
  fieldTerm,
  isSame,
  leafTypes,
  NoEncoding,
  rangeOf,
  type Term,
  TermWriter,
} from "./terms";

export interface Input {
  /** A parameter's name, `user.NAME`, or something of the encoding's own, which starts with a space. */
  key: string;
  type: Type;
}

export const CALLER_KEY = " caller";

const ADDRESSES = { kind: "integer", signed: false, bits: 160 } as const;

/** One function of an encoding. Whatever the encoding does not follow is an input, and so can have any value. */
export class EncodedRoutine {
  readonly inputs: Input[] = [];
  readonly writer: TermWriter;
  private readonly named = new Map<string, Term>();
  private readonly parameters: string[] = [];
  private readonly ranges: string[] = [];

  constructor(
    private readonly storage: Storage,
    private readonly isClaim = false,
  ) {
    this.writer = new TermWriter((expression) => this.lookUp(expression), isClaim);
  }

  input(key: string, type: Type): Term {
    const known = this.named.get(key);
    if (known) return known;
    const term = leafTypes(type).map((leaf) => {
      const name = `p${this.parameters.length}`;
      this.parameters.push(`${encodedType(leaf)} ${name}`);
      const range = leaf.kind === "address" ? ADDRESSES : leaf;
      if (range.kind === "integer" && range.bits < 256) this.ranges.push(`require(${rangeOf(name, range)});`);
      return name;
    });
    this.inputs.push({ key, type });
    this.named.set(key, term);
    return term;
  }

  /** An account that is not the zero address. */
  account(key: string): string {
    const name = this.input(key, ADDRESS).join();
    this.ranges.push(`require(${name} != 0);`);
    return name;
  }

  require(condition: string): void {
    this.writer.code.push(`require(${condition});`);
  }

  /** `followsMoney` is false if nothing in the encoding looks at what the contract holds. */
  fire({ steps, arcs }: Pick<Body, "steps" | "arcs">, followsMoney: boolean, knowsAllEther = false): void {
    const { writer, storage } = this;
    for (const step of steps) {
      if (step.kind === "let") this.named.set(`let ${step.span.start}`, writer.term(step.value));
      else this.require(writer.one(step));
    }
    const moves = arcs.map((arc) => ({
      arc,
      keys: arc.keys.map((key) => writer.one(key)),
      weight: this.weightOf(arc, arc.kind !== "set"),
    }));
    const paid = moves
      .filter(({ arc }) => arc.kind === "input" && arc.place.money === "ether")
      .map(({ weight }) => weight.join());
    if (knowsAllEther)
      this.require(
        `${this.input(SENT, UINT256).join()} == ${paid.reduce((sum, part) => writer.calculate(sum, "+", part, UINT256))}`,
      );
    const writes = moves
      .filter(({ arc }) => !arc.place.money)
      .flatMap(({ arc, keys, weight }) => this.move(arc, keys, weight));
    for (const { arc, keys } of moves.filter((move) => move.arc.checksCapacity))
      this.require(`${storage.cell(arc.place, keys).join()} <= ${arc.place.capacity}`);
    for (const { arc, weight } of moves.filter((move) => move.arc.place.money && followsMoney)) {
      const purse = this.purse(arc.place);
      writer.code.push(
        `${purse} = ${writer.calculate(purse, arc.kind === "input" ? "+" : "-", arc.place.money === "erc721" ? "1" : weight.join(), UINT256)};`,
      );
    }
    for (const write of writes) storage.follow(write, writer);
  }

  /** Initial entries add up as output arcs do, but may be negative. */
  fill(arcs: Arc[]): void {
    for (const arc of arcs) {
      const { writer } = this;
      const keys = arc.keys.map((key) => writer.one(key));
      for (const write of this.move(arc, keys, this.weightOf(arc))) this.storage.follow(write, writer);
    }
  }

  purse(place: Place): string {
    return this.storage.variable(`held ${purseOf(place)}`);
  }

  print(head: string, qualifiers: string[]): Code {
    return routine(head, this.parameters, qualifiers, [[...new Set(this.ranges)], this.writer.code]);
  }

  /** The weight of an arc on a count may differ from its cell in sign. */
  private weightOf({ type, weight }: Arc, refusesNegative = false): Term {
    const { writer } = this;
    const term = writer.term(weight);
    if (type.kind !== "integer") return term;
    if (isSigned(weight.type) && refusesNegative) this.require(`${term.join()} >= 0`);
    // So large a weight need not be refused, and the encoding could not follow it.
    if (type.signed && !isSigned(weight.type)) writer.code.push(`assert(${term.join()} <= ${highest(INT256)});`);
    return [writer.converted(term.join(), weight.type, workingType(type))];
  }

  private move(arc: Arc, keys: Term, weight: Term): Write[] {
    const { writer, storage } = this;
    const { place, type, kind, fields } = arc;
    const before = storage.copy(place, keys, writer);
    const held = fieldTerm(before, place.cell, fields);
    const hasEnough = isCount(type) ? `(${held.join()} >= ${weight.join()})` : isSame(held, weight);

    if (leavesPlace(kind)) this.require(kind === "inhibit" ? `!${hasEnough}` : hasEnough);
    if (onlyTests(arc)) return [];
    const sum = () => writer.calculate(held.join(), kind === "input" ? "-" : "+", weight.join(), type);
    const value =
      isCount(type) && kind !== "set"
        ? [writer.converted(sum(), type, type)]
        : kind === "input"
          ? emptyTerm(type)
          : weight;
    const targets = fieldTerm(storage.cell(place, keys), place.cell, fields);
    writer.code.push(targets.map((target, index) => `${target} = ${value[index]};`));
    return [{ place, before, after: before.map((leaf) => value[held.indexOf(leaf)] ?? leaf) }];
  }

  private lookUp(expression: Expression): Term {
    const { storage, writer } = this;
    const stored = (name: string) => [writer.keep(name, UINT256)];
    switch (expression.kind) {
      case "cell":
        return storage.read(
          expression.place,
          expression.keys.map((key) => writer.one(key)),
          writer,
        );
      case "parameter":
        return this.input(expression.name, expression.type);
      case "attribute":
        return this.input(`user.${expression.name} ${typeName(expression.type)}`, expression.type);
      case "local":
        return this.input(`let ${expression.binding.span.start}`, expression.type);
      case "item":
        return this.input(` item ${expression.name}`, expression.type);
      case "hasRole":
        return this.input(` role ${expression.role}`, BOOL);
      case "caller":
        return [this.account(CALLER_KEY)];
      case "account":
        return stored(storage.variable(`account ${expression.name}`));
      case "now":
      case "epoch":
        return stored(storage.variable(expression.kind));
      case "held":
        return stored(this.purse(expression.place));
      case "param":
        return storage
          .param(expression)
          .map((name, index) => writer.keep(name, leafTypes(expression.type)[index] ?? UINT256));
      case "binding": {
        const value = writer.term(expression.left);
        if (expression.binding) this.named.set(`let ${expression.binding.span.start}`, value);
        return writer.term(expression.right);
      }
      case "outside":
        for (const operand of expression.operands) writer.term(operand);
        return this.input(` unknown ${this.inputs.length}`, expression.type);
      case "aggregate":
        return [this.aggregate(expression)];
      case "view":
        return this.view(expression);
      default:
        return this.input(` unknown ${this.inputs.length}`, expression.type);
    }
  }

  /** Its operands are computed even if it does not use them. */
  private view({ view, operands }: ExpressionOf<"view">): Term {
    const values = operands.map((operand) => this.writer.term(operand));
    const outer = view.parameters.map(({ name }) => this.named.get(name));
    const bind = (terms: (Term | undefined)[]) =>
      view.parameters.forEach(({ name }, index) =>
        terms[index] ? this.named.set(name, terms[index]) : this.named.delete(name),
      );
    if (this.writer.code.length > MOST_STATEMENTS) throw new NoEncoding("its views are too deeply nested");
    bind(values);
    const result = this.writer.term(view.value);
    bind(outer);
    return result;
  }

  private aggregate(expression: ExpressionOf<"aggregate">): string {
    const { storage, writer } = this;
    const { operator, places, fields, type } = expression;
    const isExtreme = operator === "minOf" || operator === "maxOf";
    if (isExtreme && places.some(({ keys }) => keys.length > 0)) return this.someCell(expression);
    const [first = emptyTerm(type).join(), ...rest] = places.map((place) => {
      const total: Total = { kind: operator === "count" ? "count" : "sum", place, fields };
      const share = place.keys.length > 0 ? storage.total(total) : shareOf(total, storage.cell(place, []));
      return writer.converted(writer.keep(share, typeOfTotal(total)), typeOfTotal(total), type);
    });
    const order = operator === "minOf" ? "<" : ">";
    return rest.reduce(
      (a, b) => (isExtreme ? writer.keep(`${a} ${order} ${b} ? ${a} : ${b}`, type) : writer.calculate(a, "+", b, type)),
      first,
    );
  }

  /** The least or greatest is the value of some cell, so what holds for every cell holds for it. */
  private someCell({ places: [place, other], fields, type }: ExpressionOf<"aggregate">): string {
    if (!place || other || !this.isClaim) throw new NoEncoding("it has no model of that minOf or maxOf");
    const { storage, writer } = this;
    const keys = place.keys.map((key) => storage.witness(key));
    const cell = storage.read(place, keys, writer);
    const count = storage.total({ kind: "count", place, fields: [] });
    const total: Total = { kind: "sum", place, fields };
    this.require(`!${isSame(cell, emptyTerm(place.cell))} || ${count} == 0`);
    return writer.converted(shareOf(total, cell), typeOfTotal(total), type);
  }
}

const MOST_STATEMENTS = 5_000;
