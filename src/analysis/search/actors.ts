import type { Net } from "../../net/net";

/** The accounts that take part in a search. */
export interface Actors {
  deployer: string;
  users: string[];
  /** Takes part only where nobody else will do, so that it holds nothing. */
  stranger: string;
  /** The net's named accounts. */
  accounts: Map<string, string>;
  /** All of the above, by name. */
  everyone: Map<string, string>;
}

/** The block time at deployment. */
export const START_TIME = 1_700_000_000n;

/** Above the precompiled contracts, and short enough to read. */
const FIRST_ADDRESS = 0x1001;

export function actorsFor(net: Net): Actors {
  const everyone = new Map<string, string>();
  const addressOf = (name: string) => {
    const address = everyone.get(name) ?? `0x${(FIRST_ADDRESS + everyone.size).toString(16).padStart(40, "0")}`;
    everyone.set(name, address);
    return address;
  };
  return {
    deployer: addressOf("deployer"),
    users: ["alice", "bob", "carol"].map(addressOf),
    stranger: addressOf("stranger"),
    accounts: new Map(net.accounts.map((name) => [name, addressOf(name)])),
    everyone,
  };
}
