// One way in which the state can change, and whether it can end some claims while others hold before it.
import { isAboutFirings } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import { bodiesOf, givenTo, type Loop, type Net, type Parameter, type Transition } from "../../net/net";
import { showExpression } from "../../net/show";
import { ADDRESS } from "../../net/types";
import { assumeStateEquation } from "../proof/equation";
import { type Linear, ZERO } from "../solver/linear";
import { FALSE, TRUE } from "../solver/logic";
import type { Literal } from "../solver/simplex";
import { describedCells, shownNumber } from "./describe";
import { afterAnyOf, AnyFiring, deployed, later } from "./moves";
import { named, Reader, type Scope } from "./reader";
import { type Moment, remembered, Setting } from "./setting";
import { fieldAt, numberOf, type Term } from "./terms";

/** `anywhere` changes nothing: it asks what follows from the claims that are given. */
export type Change =
  { kind: "deployment" | "outsiders" | "anywhere" } | { kind: "firing"; transition: Transition; loop?: Loop };

export interface Claim {
  condition: Expression;
  /** Holds wherever this one does, for a reason that the solver cannot see. */
  implies?: Claim;
}

export type Answer = { kind: "kept"; by: Claim[] } | { kind: "broken"; claims: Claim[] } | { kind: "unknown" };

const EFFORT = 1e6;

export class Obligation {
  readonly setting = new Setting();
  /** Where the given claims hold. In a loop, that is also before the round. */
  private readonly premises: Moment[];
  private readonly start: Moment;
  private readonly end: Moment;
  private readonly firing?: AnyFiring;

  constructor(
    net: Net,
    readonly change: Change,
  ) {
    const { setting } = this;
    const first = deployed(setting, net);
    if (change.kind === "deployment") {
      [this.premises, this.start, this.end] = [[], first, first];
      return;
    }
    const start = (this.start = later(setting, net, afterAnyOf(setting, net.transitions.flatMap(bodiesOf), first)));
    assumeStateEquation(setting.logic, net, (place) => numberOf(start.store(place).read([])));
    this.premises = [start];
    if (change.kind !== "firing") {
      this.end = change.kind === "outsiders" ? later(setting, net, start) : start;
      return;
    }
    const firing = (this.firing = new AnyFiring(setting, change.transition, start));
    this.end = firing.begin();
    if (!change.loop) return;
    const midway = firing.midway(this.end);
    this.premises.push(midway);
    this.end = firing.round(change.loop, midway);
  }

  /** `broken` has those of the claims that one state breaks, which `valueOf` and `described` then tell of. */
  check(claims: Claim[], given: Claim[]): Answer {
    const { setting } = this;
    const { logic } = setting;
    const denials = claims.map((claim) => -this.afterwards(claim).holds);
    const premises = new Map(given.map((claim) => [this.beforehand(claim), claim]));
    setting.instantiate();
    const answer = logic.ask([logic.or(denials), ...premises.keys()], EFFORT);
    if (answer === "possible")
      return { kind: "broken", claims: claims.filter((_, index) => logic.isTrue(denials[index] ?? FALSE)) };
    return answer === "unknown"
      ? { kind: "unknown" }
      : { kind: "kept", by: logic.culprits().flatMap((literal) => premises.get(literal) ?? []) };
  }

  /** A number after the change, at the keys at which claims are broken. It must be made before the `check`. */
  watch(number: Expression, variables: Parameter[]): Linear {
    return numberOf(
      new Reader(this.setting).value(number, this.scope(this.end, this.start, this.anyValues(variables))),
    );
  }

  /** Of the state that broke a claim: the cells that it and the firing look at. */
  described(claim: Claim): string[] {
    const { firing, change } = this;
    const { cells, names, numbers } = this.afterwards(claim);
    const given =
      change.kind === "firing" && firing ? [...givenTo(change.transition), ...(change.loop?.items ?? [])] : [];
    const known = [
      ...(firing ? [{ name: "caller", type: ADDRESS, term: firing.caller }] : []),
      ...given.map(({ name, type }) => ({ name, type, term: firing?.names.get(name) ?? ZERO })),
      ...names,
    ];
    const { logic } = this.setting;
    return [
      ...numbers.map(({ text, term }) => `${text} is ${shownNumber(logic.valueOf(term))}`),
      ...describedCells(logic, cells, known),
    ];
  }

  /** Every claim about all keys is tried at the same keys, since one is enough to break. */
  private anyValues(variables: Parameter[]): Map<string, Term> {
    const values = variables.map(({ type }, index) => this.setting.fixed(`variable ${index}`, type));
    this.setting.noteKeys(
      variables.map(({ type }) => type),
      values,
    );
    return named(variables, values);
  }

  private readonly afterwards = remembered(({ condition }: Claim) => {
    const [variables, body] = condition.kind === "all" ? [condition.variables, condition.operand] : [[], condition];
    const [values, reader] = [this.anyValues(variables), new Reader(this.setting)];
    const holds = this.holds(body, this.scope(this.end, this.start, values), reader);
    const before = this.premises.at(-1) ?? this.start;
    const cells = [...reader.cells, ...(this.firing?.reader.cells ?? [])].map(({ place, keys }) => ({
      place,
      keys,
      term: before.store(place).read(keys),
    }));
    const wholes = partsOf([expanded(body)]).filter(
      ({ kind }) => kind === "aggregate" || kind === "held" || kind === "now",
    );
    const numbers = [...new Map(wholes.map((part) => [showExpression(part), part]))].map(([text, part]) => ({
      text,
      term: numberOf(new Reader(this.setting).value(part, this.scope(before, before, values))),
    }));
    const names = variables.map(({ name, type }) => ({ name, type, term: values.get(name) ?? ZERO }));
    return { holds, cells, numbers, names };
  });

  /** If it is true, the claim holds before the change. One with `old` is only known to hold from a firing's start to a round. */
  private readonly beforehand = remembered((claim: Claim): Literal => {
    const selector = this.setting.logic.flag();
    for (let own: Claim | undefined = claim; own; own = own.implies)
      for (const moment of this.premises.slice(Number(isAboutFirings(own.condition))))
        this.state(selector, own.condition, moment);
    return selector;
  });

  private state(selector: Literal, condition: Expression, moment: Moment): void {
    const { setting } = this;
    const [variables, body] = condition.kind === "all" ? [condition.variables, condition.operand] : [[], condition];
    setting.forAll(
      variables.map(({ type }) => type),
      (values) => {
        const outOfRange = variables.map(({ type }, index) => -setting.terms.fits(fieldAt(values, [index]), type));
        setting.logic.assume(
          -selector,
          ...outOfRange,
          this.holds(body, this.scope(moment, this.start, named(variables, values))),
        );
      },
    );
  }

  private scope(moment: Moment, before: Moment, names: Scope["names"]): Scope {
    return { moment, before, names, caller: ZERO, exact: true, reached: TRUE };
  }

  private holds(condition: Expression, scope: Scope, reader = new Reader(this.setting)): Literal {
    const isTrue = reader.truth(condition, scope);
    return this.setting.logic.and([isTrue, ...reader.needs]);
  }
}
