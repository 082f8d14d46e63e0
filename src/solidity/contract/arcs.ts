import { type Expression, unconverted } from "../../net/expression";
import { type Arc, cellOf, leavesPlace, onlyTests } from "../../net/net";
import { countOf, type IntegerType, isCount, isEmptyValue, isSigned } from "../../net/types";
import { block, type Code, traced } from "../print/code";
import { convert } from "./arithmetic";
import type { FunctionContext } from "./context";
import { capacityError, inhibitedError, lackingError, negativeError, subjectOf } from "./errors";
import { atom, calculate, cast, compare, type Fragment, infix, isAssignable, literal } from "./fragments";
import type { Overlaps } from "./overlaps";
import type { PreState } from "./pre-state";
import { variableOf } from "./storage";
import type { WordWriter } from "./words";

/** Writes the arcs of one body. Where several surely meet in a count cell, they work on a variable that is stored once. */
export class ArcWriter {
  /** By the first of the arcs that meet in it. */
  private readonly running = new Map<Arc | undefined, { variable: Fragment; cell: Fragment }>();
  private readonly cells = new Map<Arc, Fragment>();
  private readonly unpacked: Code[] = [];
  private readonly weights = new Map<Arc, Fragment>();
  private readonly keys = new Map<Arc, Fragment[]>();

  /** Computes the keys and weights, so that the pre-state is complete before any arc is written. */
  constructor(
    private readonly arcs: Arc[],
    private readonly overlaps: Overlaps,
    private readonly preState: PreState,
    private readonly words: WordWriter,
    private readonly context: FunctionContext,
  ) {
    const { names, storage } = context.frame.builder;
    for (const arc of arcs.filter((one) => !words.folds(one))) {
      const subject = subjectOf(arc);
      const isReadAlready = onlyTests(arc) && this.keptValue(arc) !== undefined;
      const keys = isReadAlready ? [] : arc.keys.map((key) => preState.valueOf(key, `${subject}Key`));
      const cell =
        variableOf(
          storage.layout,
          names,
          arc.place,
          keys.map(({ text }) => text),
        ) + names.fieldPath(arc.place.cell, arc.fields);
      const [declaration, target] = storage.fieldOf(arc.place) ? words.unpack(arc) : [[], atom(cell, arc.type)];
      this.unpacked.push(declaration);
      this.keys.set(arc, keys);
      this.cells.set(arc, target);
      if (!overlaps.takesAll(arc))
        this.weights.set(arc, preState.valueOf(arc.weight, (leavesPlace(arc.kind) ? "from" : "to") + subject));
    }
  }

  statements(): Code {
    const moves = this.arcs.map((arc) =>
      traced(arc.span, this.words.folds(arc) ? this.words.move(arc) : this.move(arc)),
    );
    const limits = this.arcs
      .filter((arc) => arc.checksCapacity)
      .map((arc) => (this.words.folds(arc) ? this.words : this).checkCapacity(arc));
    const stores = [...this.running].map(([arc, { variable, cell }]) =>
      arc ? traced(arc.span, `${cell.text} = ${variable.text};`) : [],
    );
    return [this.unpacked, moves, limits, stores];
  }

  private move(arc: Arc): Code {
    const given = this.weights.get(arc);
    if (!given) return this.overwrite(arc, undefined);
    if (arc.kind === "set") return this.overwrite(arc, isEmptyLiteral(arc.weight) ? undefined : given);
    if (arc.type.kind !== "integer") return this.moveValue(arc, given);

    const isNegative = compare(given, "<", literal(0n, given.type));
    const signCheck = mayBeNegative(arc)
      ? this.context.checks.revertIf(isNegative, { kind: "negative", check: arc }, negativeError(arc))
      : [];
    return [signCheck, this.moveTokens(arc, arc.type, withSignOf(arc.type, given))];
  }

  private moveValue(arc: Arc, weight: Fragment): Code {
    if (arc.kind === "output") return this.overwrite(arc, weight);
    return [this.demand(arc, this.held(arc), weight), arc.kind === "input" ? this.overwrite(arc, undefined) : []];
  }

  private moveTokens(arc: Arc, type: IntegerType, weight: Fragment): Code {
    const { settlement, frame } = this.context;
    if (arc.place.money) return settlement.add(arc, this.keys.get(arc) ?? [], weight);
    if (onlyTests(arc)) return this.demand(arc, this.held(arc), weight);
    if (arc.kind === "output") return this.put(arc, type, weight);
    const take = () => this.take(arc, type, weight);
    return frame.hasRoom || this.isInVariable(arc) ? take() : block("", frame.scoped(take));
  }

  private demand(arc: Arc, held: Fragment, weight: Fragment): Code {
    const { checks } = this.context;
    const [enough, tooFew] = isCount(arc.type) ? ([">=", "<"] as const) : (["==", "!="] as const);
    return arc.kind === "inhibit"
      ? checks.revertIf(compare(held, enough, weight), { kind: "inhibited", check: arc }, inhibitedError(arc))
      : checks.revertIf(compare(held, tooFew, weight), { kind: "lacking", check: arc }, lackingError(arc));
  }

  private take(arc: Arc, type: IntegerType, weight: Fragment): Code {
    const [read, held] = this.startsRun(arc)
      ? [this.startRun(arc, this.held(arc).text), this.held(arc)]
      : this.isInVariable(arc)
        ? [[], this.held(arc)]
        : this.context.frame.declare(type, this.held(arc).text, `old${subjectOf(arc)}`);
    // The check before it shows that the weight fits the cell.
    const taken = isAssignable(weight, type) ? weight : cast(weight, type);
    const target = this.target(arc);
    const subtraction =
      held === target ? `${target.text} -= ${taken.text};` : `${target.text} = ${infix(held, "-", taken, type).text};`;
    return [read, this.demand(arc, held, weight), block("unchecked", `${subtraction} // Checked just above.`)];
  }

  private put(arc: Arc, type: IntegerType, weight: Fragment): Code {
    const held = this.held(arc);
    if (!isAssignable(weight, type))
      return this.overwrite(arc, convert(calculate(held, "+", weight), type, this.context.frame.builder));
    if (held === this.target(arc) && !this.startsRun(arc)) return `${held.text} += ${weight.text};`;
    return this.overwrite(arc, infix(held, "+", weight, type));
  }

  /** With no value, empties the cell. */
  private overwrite(arc: Arc, value: Fragment | undefined): Code {
    if (this.startsRun(arc)) return this.startRun(arc, value?.text ?? "0");
    return value ? `${this.target(arc).text} = ${value.text};` : `delete ${this.target(arc).text};`;
  }

  checkCapacity(arc: Arc): Code {
    const isOver = compare(this.target(arc), ">", literal(arc.place.capacity ?? 0n, arc.type));
    return this.context.checks.revertIf(isOver, { kind: "capacity", check: arc }, capacityError(arc));
  }

  private startsRun(arc: Arc): boolean {
    const all = this.overlaps.of(arc);
    const isWorthIt = !this.isUnpacked(arc) && (all.length > 1 || arc.checksCapacity === true);
    return (
      all[0] === arc && isWorthIt && isCount(arc.type) && this.context.frame.hasRoom && this.overlaps.areOneCell(arc)
    );
  }

  private startRun(arc: Arc, value: string): Code {
    const cell = this.target(arc);
    const [declaration, variable] = this.context.frame.declare(arc.type, value, `new${subjectOf(arc)}`);
    this.running.set(arc, { variable, cell });
    return declaration;
  }

  private runningValue(arc: Arc): Fragment | undefined {
    return this.running.get(this.overlaps.of(arc)[0])?.variable;
  }

  private keptValue(arc: Arc): Fragment | undefined {
    return this.overlaps.isFirst(arc) ? this.preState.writer.keptValue(cellOf(arc)) : undefined;
  }

  private isInVariable(arc: Arc): boolean {
    return this.isUnpacked(arc) || (this.runningValue(arc) ?? this.keptValue(arc)) !== undefined;
  }

  private isUnpacked({ place }: Arc): boolean {
    return this.context.frame.builder.storage.fieldOf(place) !== undefined;
  }

  /** What the arc's cell holds at this point. */
  private held(arc: Arc): Fragment {
    return this.runningValue(arc) ?? this.keptValue(arc) ?? this.target(arc);
  }

  /** Where the arc writes. */
  private target(arc: Arc): Fragment {
    const target = this.runningValue(arc) ?? this.cells.get(arc);
    if (!target) throw new Error("The arc is not part of this body.");
    return target;
  }
}

const isEmptyLiteral = (weight: Expression) => weight.kind === "literal" && isEmptyValue(weight.value, weight.type);

function mayBeNegative({ weight }: Arc): boolean {
  const written = unconverted(weight);
  return written.kind === "literal" ? countOf(written.value) < 0 : isSigned(written.type);
}

/** For a weight that is known not to be negative. */
function withSignOf(cell: IntegerType, weight: Fragment): Fragment {
  if (weight.type.kind !== "integer" || weight.type.signed === cell.signed) return weight;
  return cast(weight, { ...weight.type, signed: cell.signed });
}
