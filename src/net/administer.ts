import { LAST_ORDINAL } from "./fire";
import { grantId, type State } from "./state";
import { ZERO_ADDRESS } from "./types";

/** What the owner of every contract can do besides firing. Each kind is the name of its function. */
export type OwnerAction =
  | { kind: "grantRole" | "revokeRole"; role: string; account: string }
  | { kind: "advanceEpoch"; by: bigint }
  | { kind: "transferOwnership"; to: string }
  | { kind: "renounceOwnership" };

/** The state after the action, or `undefined` if it is refused. */
export function administer(state: State, caller: string, action: OwnerAction): State | undefined {
  if (caller !== state.owner) return undefined;
  switch (action.kind) {
    case "grantRole":
    case "revokeRole": {
      const grants = new Set(state.grants);
      grants[action.kind === "grantRole" ? "add" : "delete"](grantId(action.role, action.account));
      return { ...state, grants };
    }
    case "advanceEpoch": {
      const epoch = state.epoch + action.by;
      return action.by > 0n && epoch <= LAST_ORDINAL ? { ...state, epoch, sequence: 0n } : undefined;
    }
    case "transferOwnership":
      return action.to === ZERO_ADDRESS ? undefined : { ...state, owner: action.to };
    case "renounceOwnership":
      return { ...state, owner: ZERO_ADDRESS };
  }
}
