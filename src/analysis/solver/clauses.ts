// Looks for truth values that satisfy some clauses, and whose bounds the simplex can meet. It learns a clause from each clash.
import { type Literal, Simplex } from "./simplex";

/** The statement that an unknown is at least `least`. As unknowns are integers, its opposite is that it is at most one less. */
interface Atom {
  unknown: number;
  least: bigint;
}

interface Statement {
  atom?: Atom;
  value?: boolean;
  depth: number;
  /** The clause that forced its value. */
  reason?: Literal[];
  /** The clauses that watch it, and those that watch its opposite. */
  watchers: [Literal[][], Literal[][]];
}

export class Clauses {
  readonly simplex = new Simplex();
  private readonly statements: Statement[] = [];
  /** In the order in which they are decided: those of the last clash first. */
  private agenda: number[] = [];
  private undecided = 0;
  private readonly trail: Literal[] = [];
  private followed = 0;
  /** For each decision, the lengths of the two trails before it. */
  private readonly decisions: { literals: number; bounds: number }[] = [];
  private isContradictory = false;
  /** The given literal that turned out false. */
  private refuted?: Literal;
  private steps = 0;

  get work(): number {
    return this.steps + this.simplex.work;
  }

  newStatement(atom?: Atom): Literal {
    const literal = this.statements.push({ atom, depth: 0, watchers: [[], []] });
    this.agenda.push(literal);
    return literal;
  }

  valueOf(literal: Literal): boolean | undefined {
    const { value } = this.at(literal);
    return value === undefined ? undefined : value === literal > 0;
  }

  /** At least one of these is true. */
  add(literals: Literal[]): void {
    this.backTo(0);
    const open = [...new Set(literals)].filter((literal) => this.valueOf(literal) !== false);
    if (open.some((literal) => this.valueOf(literal) || open.includes(-literal))) return;
    if (open[0] === undefined) this.isContradictory = true;
    else if (open.length === 1) this.assign(open[0]);
    else this.watch(open);
  }

  /** Whether all can hold, with `given` true as well. Nothing, if that was not found out before the work reached `mostWork`. */
  canHold(given: Literal[], mostWork: number): boolean | undefined {
    this.backTo(0);
    this.refuted = undefined;
    while (!this.isContradictory) {
      const clash = this.follow(mostWork);
      if (clash === "spent" || this.work > mostWork) return undefined;
      if (clash) {
        this.learn(clash);
        continue;
      }
      const next = given[this.decisions.length] ?? this.choose();
      if (next === undefined) return true;
      if (this.valueOf(next) === false) {
        this.refuted = next;
        break;
      }
      this.decisions.push({ literals: this.trail.length, bounds: this.simplex.bounds });
      if (this.valueOf(next) === undefined) this.assign(next);
    }
    return false;
  }

  /** After a "no": those of the given literals that it took. */
  culprits(): Literal[] {
    const causes = new Set(this.refuted === undefined ? [] : [-this.refuted]);
    for (const cause of causes)
      for (const literal of this.at(cause).reason ?? [])
        if (literal !== cause && this.at(literal).depth > 0) causes.add(-literal);
    return [
      ...[...causes].filter((cause) => !this.at(cause).reason),
      ...(this.refuted === undefined ? [] : [this.refuted]),
    ];
  }

  /** A bound is chosen as the simplex has it already, so that most choices cost nothing. */
  private choose(): Literal | undefined {
    for (; this.undecided < this.agenda.length; this.undecided++) {
      const literal = this.agenda[this.undecided] ?? 0;
      const { value, atom } = this.at(literal);
      if (value !== undefined) continue;
      if (!atom) return -literal;
      const [numerator, denominator] = this.simplex.valueOf(atom.unknown);
      return numerator >= atom.least * denominator ? literal : -literal;
    }
    return undefined;
  }

  /** Draws every consequence. Returns a clause that is now false, if there is one. */
  private follow(mostWork: number): Literal[] | "spent" | undefined {
    const denied = (reasons: Literal[]) => reasons.map((reason) => -reason);
    while (this.followed < this.trail.length) {
      const literal = this.trail[this.followed++] ?? 0;
      const { atom } = this.at(literal);
      const reasons =
        atom && this.simplex.bound(atom.unknown, literal > 0 ? 1n : -1n, atom.least - BigInt(literal < 0), literal);
      const clash = reasons ? denied(reasons) : this.rewatch(-literal);
      if (clash) return clash;
    }
    const reasons = this.simplex.settle(mostWork - this.steps);
    return Array.isArray(reasons) ? denied(reasons) : reasons;
  }

  /** Each clause watches its first two literals, and looks for another when one of them becomes false. */
  private rewatch(fallen: Literal): Literal[] | undefined {
    const watchers = this.watchersOf(fallen);
    this.steps += 1 + watchers.length;
    for (let index = watchers.length - 1; index >= 0; index--) {
      const clause = watchers[index] ?? [];
      const other = (clause[0] === fallen ? clause[1] : clause[0]) ?? 0;
      if (this.valueOf(other)) continue;
      const spare = clause.findIndex((literal, position) => position > 1 && this.valueOf(literal) !== false);
      if (spare < 0 && this.valueOf(other) === false) return clause;
      if (spare < 0) {
        this.assign(other, clause);
        continue;
      }
      const next = clause[spare] ?? 0;
      [clause[0], clause[1], clause[spare]] = [other, next, fallen];
      this.watchersOf(next).push(clause);
      watchers[index] = watchers.at(-1) ?? clause;
      watchers.pop();
    }
    return undefined;
  }

  /** Resolves the clash until one literal of its last decision is left, and goes back to where that one is forced. */
  private learn(clash: Literal[]): void {
    const depthOf = (literal: Literal) => this.at(literal).depth;
    const depth = Math.max(...clash.map(depthOf));
    if (depth === 0) return void (this.isContradictory = true);
    const [met, earlier] = [new Set<number>(), [] as Literal[]];
    let [open, position] = [0, this.trail.length];
    let last: Literal;
    for (let clause = clash; ; clause = this.at(last).reason ?? []) {
      for (const literal of clause.filter((one) => depthOf(one) > 0 && !met.has(Math.abs(one)))) {
        met.add(Math.abs(literal));
        if (depthOf(literal) === depth) open++;
        else earlier.push(literal);
      }
      do last = this.trail[--position] ?? 0;
      while (!met.has(Math.abs(last)));
      if (--open === 0) break;
    }
    const learnt = [-last, ...earlier.sort((a, b) => depthOf(b) - depthOf(a))];
    this.backTo(earlier[0] === undefined ? 0 : depthOf(earlier[0]));
    if (learnt.length > 1) this.watch(learnt);
    this.assign(-last, learnt);
    this.agenda = [...met, ...this.agenda.filter((literal) => !met.has(literal))];
    this.steps += this.agenda.length >> 2;
  }

  private backTo(depth: number): void {
    const [first] = this.decisions.splice(depth);
    this.undecided = 0;
    if (!first) return;
    for (const literal of this.trail.splice(first.literals)) this.at(literal).value = undefined;
    this.followed = first.literals;
    this.simplex.keep(first.bounds);
  }

  private assign(literal: Literal, reason?: Literal[]): void {
    const statement = this.at(literal);
    statement.value = literal > 0;
    statement.depth = this.decisions.length;
    statement.reason = reason;
    this.trail.push(literal);
  }

  private watch(clause: Literal[]): void {
    for (const literal of clause.slice(0, 2)) this.watchersOf(literal).push(clause);
  }

  private watchersOf(literal: Literal): Literal[][] {
    return this.at(literal).watchers[literal > 0 ? 0 : 1];
  }

  private at(literal: Literal): Statement {
    const statement = this.statements[Math.abs(literal) - 1];
    if (!statement) throw new RangeError(`There is no statement ${literal}.`);
    return statement;
  }
}
