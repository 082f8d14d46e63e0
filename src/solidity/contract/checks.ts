import type { Check, Refusal } from "../../net/refusal";
import { block, type Code, traced } from "../print/code";
import { Namespace } from "../print/namespace";
import type { ContractBuilder } from "./builder";
import type { Fragment } from "./fragments";

/** A way in which a function refuses a call, and the custom error that says so. */
export interface ContractCheck {
  refusal: Refusal & { check: Check };
  error: string;
}

const LONGEST_LINE = 112;

/** The checks of one function. No two share an error unless the net says so, so a function and an error lead back to one `.btw` line. */
export class Checks {
  readonly all: ContractCheck[] = [];
  private readonly errors = new Namespace();

  constructor(private readonly builder: ContractBuilder) {}

  /** Records a check that is made elsewhere, by a modifier. */
  record(refusal: ContractCheck["refusal"], wanted: string): string {
    const named = refusal.kind === "guard" ? refusal.check.error : undefined;
    const error = this.builder.error(named ?? this.errors.numbered(wanted));
    this.all.push({ refusal, error });
    return error;
  }

  revertIf(condition: Pick<Fragment, "text">, refusal: ContractCheck["refusal"], wanted: string): Code {
    const [test, revert] = [`if (${condition.text})`, `revert ${this.record(refusal, wanted)}();`];
    return traced(
      refusal.check.span,
      test.length + revert.length < LONGEST_LINE ? `${test} ${revert}` : block(test, revert),
    );
  }
}
