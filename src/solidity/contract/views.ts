import type { Net, Place } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { sameType, type Type, UINT256 } from "../../net/types";

/** A view that wallets and explorers look for, backed by a register with the usual name. */
export interface UsualView {
  name: string;
  place: Place;
  parameters: { name: string; type: Type }[];
  result: Type;
  /** The register's own getter is this very function. */
  isGetter: boolean;
}

const USUAL = [
  { register: "balances", name: "balanceOf", shape: /^map\[address]uint\d+$/, parameters: ["account"] },
  {
    register: "allowances",
    name: "allowance",
    shape: /^map\[address]map\[address]uint\d+$/,
    parameters: ["owner", "spender"],
  },
  { register: "totalsupply", name: "totalSupply", shape: /^uint\d+$/, parameters: [] },
  { register: "owners", name: "ownerOf", shape: /^map\[uint256]address$/, parameters: ["tokenId"] },
  {
    register: "operators",
    name: "isApprovedForAll",
    shape: /^map\[address]map\[address]bool$/,
    parameters: ["owner", "operator"],
  },
];

export function usualViews(net: Net): UsualView[] {
  return USUAL.flatMap(({ register, name, shape, parameters }) => {
    const fitting = net.places.filter(
      (place) =>
        place.observable &&
        place.name.replaceAll("_", "").toLowerCase() === register &&
        shape.test(showPlaceType(place)),
    );
    const place = fitting.find((candidate) => candidate.name === name) ?? fitting[0];
    if (!place || net.views.some((view) => view.name === name)) return [];
    const result = place.cell.kind === "integer" ? UINT256 : place.cell;
    const isGetter = place.name === name && sameType(result, place.cell);
    return {
      name,
      place,
      result,
      isGetter,
      parameters: place.keys.map((type, index) => ({ name: parameters[index] ?? "key", type })),
    };
  });
}
