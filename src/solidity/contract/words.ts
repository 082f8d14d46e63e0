import { absolute } from "../../analysis/search/observations";
import { groupBy } from "../../net/groups";
import { type Arc, fixedWeight, leavesPlace, onlyTests } from "../../net/net";
import { highest, typeName, UINT256 } from "../../net/types";
import { block, type Code, traced } from "../print/code";
import type { FunctionContext } from "./context";
import { capacityError, inhibitedError, lackingError, subjectOf } from "./errors";
import { compare, type Fragment, literal } from "./fragments";
import type { Field, Word } from "./layout";
import { checkClock, type StorageWriter, wordName } from "./storage";

/** What a firing leaves in a field: `value`, or what it held before and `change` more. */
interface Outcome {
  value?: Fragment;
  change: bigint;
}

const LARGEST_FOLDED = 2n ** 64n;

/**
 * The arcs of a firing on packed places. Each word is read once, and written once. Where all weights on a place are numbers, its
 * checks become tests of the word as it was. Any other place is unpacked into a variable, on which the arcs work as usual.
 */
export class WordWriter {
  /** The variable that has each word as it was before the firing. */
  readonly variables = new Map<Word, string>();
  readonly loads: Code[] = [];
  /** With sequencing and no loop, the first word is stored with the next sequence number. This is what it becomes. */
  firstWord?: { text: string; isUnchecked: boolean };
  private readonly arcsByField = new Map<Field, Arc[]>();
  private readonly outcomes = new Map<Field, Outcome>();
  private readonly storage: StorageWriter;

  constructor(
    arcs: Arc[],
    private readonly context: FunctionContext,
  ) {
    const { frame } = context;
    this.storage = frame.builder.storage;
    for (const [field, own] of groupBy(arcs, ({ place }) => this.storage.fieldOf(place))) {
      if (field) this.arcsByField.set(field, own);
      if (!field || this.variables.has(field.word)) continue;
      const [declaration, { text }] = frame.declare(UINT256, this.nameOf(field.word), this.nameOf(field.word));
      this.variables.set(field.word, text);
      this.loads.push(declaration);
    }
  }

  /** Whether this class writes all of the arc. */
  folds(arc: Arc): boolean {
    const field = this.storage.fieldOf(arc.place);
    const arcs = (field && this.arcsByField.get(field)) ?? [];
    const weights = arcs.map((one) => fixedWeight(one) ?? LARGEST_FOLDED);
    const added = weights.reduce(
      (sum, weight, index) => (leavesPlace(arcs[index]?.kind ?? "read") ? sum : sum + weight),
      0n,
    );
    if (!field || arc.type.kind !== "integer" || weights.some((weight) => weight >= LARGEST_FOLDED)) return false;
    const isSet = arcs.some(({ kind }) => kind === "set");
    const mayOverflow = arcs.some(({ kind }) => kind === "output") && field.bound.most + added > highest(arc.type);
    return !mayOverflow && !(arcs.some((one) => one.checksCapacity) && (isSet || added > (arc.place.capacity ?? 0n)));
  }

  /** For an arc that it folds. They must come in firing order. */
  move(arc: Arc): Code {
    const [field, weight, { checks }] = [this.fieldOf(arc), fixedWeight(arc) ?? 0n, this.context];
    const { value, change } = this.outcomes.get(field) ?? { change: 0n };
    if (arc.kind === "inhibit")
      return checks.revertIf(this.holds(field, ">=", weight), { kind: "inhibited", check: arc }, inhibitedError(arc));
    if (arc.kind === "set") this.outcomes.set(field, { value: literal(0n, UINT256), change: weight });
    else if (arc.kind !== "read")
      this.outcomes.set(field, { value, change: change + (arc.kind === "input" ? -weight : weight) });
    return leavesPlace(arc.kind)
      ? checks.revertIf(this.holds(field, "<", weight - change), { kind: "lacking", check: arc }, lackingError(arc))
      : [];
  }

  checkCapacity(arc: Arc): Code {
    const field = this.fieldOf(arc);
    const tooMany = (arc.place.capacity ?? 0n) - (this.outcomes.get(field)?.change ?? 0n) + 1n;
    return this.context.checks.revertIf(
      this.holds(field, ">=", tooMany),
      { kind: "capacity", check: arc },
      capacityError(arc),
    );
  }

  /** For an arc on a field that it does not fold: the variable, and with the place's first arc its declaration. */
  unpack(arc: Arc): [Code, Fragment] {
    const field = this.fieldOf(arc);
    const [known, old] = [
      this.outcomes.get(field)?.value,
      this.storage.cell(arc.place, [], this.variables.get(field.word)),
    ];
    if (known || this.arcsByField.get(field)?.every(onlyTests)) return [[], known ?? old];
    const [declaration, value] = this.context.frame.declare(arc.type, old.text, `new${subjectOf(arc)}`);
    this.outcomes.set(field, { value, change: 0n });
    return [traced(arc.span, arc.kind === "set" ? `${typeName(arc.type)} ${value.text};` : declaration), value];
  }

  /** Goes after all the arcs and their checks. */
  stores(): Code {
    const { transition, frame } = this.context;
    const { net } = frame.builder;
    return [...groupBy(this.outcomes, ([{ word }]) => word)].map(([word, outcomes]) => {
      const next = this.updated(word, outcomes);
      const clocks = outcomes.map(([field, { value }]) => (value ? checkClock(field, value) : []));
      if (!net.sequencing || word !== this.storage.layout.words[0] || transition.loops.length > 0)
        return [clocks, carrying(`${this.nameOf(word)} = ${next.text};`, next.isUnchecked)];
      this.firstWord = next;
      return clocks;
    });
  }

  private updated(word: Word, outcomes: [Field, Outcome][]): { text: string; isUnchecked: boolean } {
    const { storage } = this;
    const [cleared, filled, sums]: [string[], string[], string[]] = [[], [], []];
    for (const [field, { value, change }] of outcomes) {
      const amount = () => storage.shifted(field, literal(absolute(change), UINT256));
      const isOneBit = field.bits === 1 && absolute(change) === 1n;
      if (value || (isOneBit && change < 0n)) cleared.push(storage.mask(field));
      if (value && value.literal === undefined) filled.push(storage.shifted(field, value));
      else if (change > 0n && (value || isOneBit)) filled.push(amount());
      else if (change !== 0n && !isOneBit) sums.push(` ${change < 0n ? "-" : "+"} ${amount()}`);
    }
    const old = this.variables.get(word) ?? "";
    const kept =
      cleared.length === 0 ? old : `${old} & ~${cleared.length > 1 ? `(${cleared.join(" | ")})` : cleared.join()}`;
    const bits = [cleared.length > 0 && filled.length > 0 ? `(${kept})` : kept, ...filled].join(" | ");
    return {
      text: (bits !== old && sums.length > 0 ? `(${bits})` : bits) + sums.join(""),
      isUnchecked: sums.length > 0,
    };
  }

  private holds(field: Field, operator: "<" | ">=", count: bigint): Pick<Fragment, "text"> {
    const word = this.variables.get(field.word);
    if (count === 1n) return { text: `${word} & ${this.storage.mask(field)} ${operator === "<" ? "==" : "!="} 0` };
    return compare(this.storage.cell(field.bound.place, [], word), operator, literal(count, UINT256));
  }

  private fieldOf({ place }: Arc): Field {
    const field = this.storage.fieldOf(place);
    if (!field) throw new Error(`${place.name} is not packed.`);
    return field;
  }

  private nameOf(word: Word): string {
    return wordName(this.storage.layout, this.context.frame.builder.names, word);
  }
}

/** A statement that adds to a word, or takes from it. */
export const carrying = (statement: string, isUnchecked: boolean): Code =>
  isUnchecked
    ? block("unchecked", `${statement} // The checks above and the bounds keep each count in its bits.`)
    : statement;
