import { EvaluationFault } from "./evaluate";
import type { Expression } from "./expression";
import type { AccessRule, Arc, Loop, Notice } from "./net";

/** Something that a call must pass. */
export type Check = AccessRule | Expression | Arc | Loop | Notice;

export type Refusal = (
  | { kind: "access"; check: AccessRule }
  | { kind: "guard"; check: Expression }
  | { kind: "lacking" | "inhibited" | "negative" | "overflow" | "capacity"; check: Arc }
  /** The recipient is no account, the ether sent is wrong, or the contract does not hold what it is to send. */
  | { kind: "recipient" | "payment" | "unfunded"; check: Arc }
  /** The recipient is the contract, or one of its outside addresses. */
  | { kind: "notice"; check: Notice }
  | { kind: "lengths"; check: Loop }
  | { kind: "arithmetic"; check: Expression; cause: EvaluationFault["cause"] }
  | { kind: "sequence"; check?: undefined }
) & {
  /** The round of a `for` in which it happened, from 0. */
  round?: number;
};

export const sameRefusal = (a: Refusal, b: Refusal) => a.kind === b.kind && a.check === b.check;
