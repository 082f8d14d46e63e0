import type { Refusal } from "../net/refusal";
import { showCheck, showExpression } from "../net/show";
import type { Endpoint } from "./endpoints";
import { Rejection } from "./rejection";

/** Names the check, but none of its values: they may be those of a place that the user does not see. */
export function rejectionFor(endpoint: Endpoint, refusals: Refusal[]): Rejection {
  const isOfAccess = (refusal: Refusal) =>
    refusal.kind === "access" ||
    (refusal.kind === "guard" && endpoint.isAccessGuard(refusal.check)) ||
    (refusal.kind === "arithmetic" && refusal.cause === "missing attribute");
  const denial = refusals.find(isOfAccess);
  const refusal = denial ?? refusals[0];
  if (!refusal) throw new Error("A call was refused for no reason.");
  const check =
    refusal.kind === "arithmetic" && denial ? `a value for ${showExpression(refusal.check)}` : showCheck(refusal);
  const needs = refusal.kind === "access" ? check : `needs ${check}`;
  if (denial) return new Rejection(403, `You may not fire ${endpoint.id}: it ${needs}.`, { failed: "access", check });
  return new Rejection(409, `${endpoint.id} cannot fire: it ${needs}.`, {
    failed: refusal.check && "weight" in refusal.check ? "arc" : "guard",
    check,
  });
}
