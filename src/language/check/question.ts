import { isError } from "../../net/diagnostic";
import type { Question } from "../../net/net";
import { BOOL } from "../../net/types";
import type { Checked } from "./check";
import { readClaim } from "./claims";
import { asType } from "./convert";

/** Reads a condition that is asked about a net, and is no part of its text. */
export function readQuestion({ net, scope }: Checked, text: string): Question | { fault: string } {
  if (!net || !scope) return { fault: "The net has errors." };
  const { claim, findings } = readClaim(text, scope);
  const condition = asType(claim, BOOL, "The condition", findings);
  if (!condition || findings.errorCount > 0) return { fault: findings.diagnostics.find(isError)?.message ?? "" };
  // An account that only the question names can be anybody, as those of the net can.
  return { net: { ...net, accounts: [...new Set([...net.accounts, ...findings.accounts])] }, condition };
}
