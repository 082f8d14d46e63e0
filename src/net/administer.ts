import { LAST_ORDINAL } from "./fire";
import type { Net } from "./net";
import { grantId, type State } from "./state";
import { ZERO_ADDRESS } from "./types";

/** What the owner of every contract can do besides firing. Each kind is the name of its function. */
export type OwnerAction = { /** By default, whoever deployed. */ caller?: string } & (
  | { kind: "grantRole" | "revokeRole"; role: string; account: string }
  | { kind: "advanceEpoch"; by: bigint }
  | { kind: "transferOwnership"; to: string }
  | { kind: "renounceOwnership" | "acceptOwnership" }
);

export const whoMay = ({ kind }: OwnerAction, { owner, pendingOwner = ZERO_ADDRESS }: State) =>
  kind === "acceptOwnership" ? pendingOwner : owner;

/** The state after the action, or `undefined` if it is refused. */
export function administer(net: Net, given: State, caller: string, action: OwnerAction): State | undefined {
  const state = { ...given, before: undefined };
  if (caller === ZERO_ADDRESS || caller !== whoMay(action, state)) return undefined;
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
      return action.to === ZERO_ADDRESS
        ? undefined
        : { ...state, [net.ownership === "twoStep" ? "pendingOwner" : "owner"]: action.to };
    case "acceptOwnership":
      return { ...state, owner: caller, pendingOwner: undefined };
    case "renounceOwnership":
      return { ...state, owner: ZERO_ADDRESS, pendingOwner: undefined };
  }
}
