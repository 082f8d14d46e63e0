import { cellUnder, type Expression, operandsOf, partsOf, unconverted } from "../../net/expression";
import type { Place } from "../../net/net";
import { showExpression } from "../../net/show";
import { includes, typeName } from "../../net/types";
import { type Code, traced } from "../print/code";
import { isPlain } from "../print/types";
import { wordsFor } from "./errors";
import type { Fragment } from "./fragments";
import type { Frame } from "./frame";
import { InsideWriter } from "./inside";

/**
 * The state before a firing or a round, as its expressions see it. A cell that is read twice is kept in a variable.
 * Keys, weights and event fields that an arc could change, or that could revert, are computed before the first arc acts.
 */
export class PreState {
  readonly writer: InsideWriter;
  readonly declarations: Code[] = [];
  private readonly saved = new Map<string, Fragment>();
  private readonly uses = new Map<string, number>();

  /** `reads` is all that will be computed from this state. */
  constructor(
    private readonly frame: Frame,
    reads: Expression[],
    private readonly changed: ReadonlySet<Place> = new Set(),
  ) {
    this.writer = new InsideWriter(frame.builder, frame.variables);
    for (const cell of cellsIn(reads).map((read) => showExpression(read)))
      this.uses.set(cell, (this.uses.get(cell) ?? 0) + 1);
  }

  /** Declares a variable for each cell in `expressions` that is read more than once and has none yet. */
  keep(expressions: Expression[]): Code {
    const { frame, writer } = this;
    return cellsIn(expressions).map((cell) => {
      const id = showExpression(cell);
      if ((this.uses.get(id) ?? 0) < 2 || writer.kept.has(id) || !frame.hasRoom) return [];
      const words = wordsFor(cell);
      const wanted = this.mayChange(cell) ? [`old${words}`] : [words, `current${words}`];
      const [declaration, variable] = frame.declare(cell.type, writer.write(cell).text, ...wanted);
      writer.kept.set(id, variable);
      return traced(cell.span, declaration);
    });
  }

  /** `purpose` names the local variable, if one is needed. */
  valueOf(expression: Expression, purpose: string): Fragment {
    const direct = this.writer.write(expression);
    if (this.isSteady(expression)) return direct;
    const identity = `${typeName(expression.type)} ${direct.text}`;
    const fragment = this.saved.get(identity) ?? this.save(expression, direct.text, purpose);
    this.saved.set(identity, fragment);
    return fragment;
  }

  /** For a value that is used after another contract may have fired transitions. */
  lastingValueOf(expression: Expression, purpose: string): Fragment {
    const isFixed = partsOf([expression]).every(({ kind }) => !["cell", "epoch", "hasRole", "owner"].includes(kind));
    return isFixed
      ? this.valueOf(expression, purpose)
      : this.save(expression, this.writer.write(expression).text, purpose);
  }

  private save(expression: Expression, text: string, purpose: string): Fragment {
    const wanted = cellUnder(unconverted(expression)) ? `old${wordsFor(expression)}` : purpose;
    const [declaration, variable] = this.frame.declare(expression.type, text, wanted);
    this.declarations.push(traced(expression.span, declaration));
    return variable;
  }

  private mayChange(expression: Expression): boolean {
    const cell = cellUnder(expression);
    if (cell) return this.changed.has(cell.place);
    // A recipient who is the owner could change these between two sends.
    return this.frame.builder.callsOut && ["epoch", "hasRole", "owner"].includes(expression.kind);
  }

  private isSteady(expression: Expression): boolean {
    if (this.writer.keptValue(expression)) return true;
    return (
      !this.mayChange(expression) &&
      isSimple(expression) &&
      operandsOf(expression).every((operand) => this.isSteady(operand))
    );
  }
}

const COMPUTED = ["arithmetic", "negate", "min", "max", "conditional", "element", "view", "held", "outside"];

/** Whether the operation itself is cheap, and cannot revert. */
function isSimple(part: Expression): boolean {
  if (part.kind === "builtIn") return part.name === "bytes";
  if (part.kind !== "convert") return !COMPUTED.includes(part.kind);
  return part.type.kind === "integer" && part.operand.type.kind === "integer" && includes(part.type, part.operand.type);
}

/** The reads of one word each that could be made earlier with no risk of a revert, inner ones first. */
function cellsIn(expressions: Expression[]): Expression[] {
  return expressions.flatMap((expression) => {
    const cell = cellUnder(expression);
    if (!cell) return cellsIn(operandsOf(expression));
    const canBeKept = isPlain(expression.type) && partsOf(cell.keys).every(isSimple);
    return [...cellsIn(cell.keys), ...(canBeKept ? [expression] : [])];
  });
}
