import type { Net } from "../../net/net";
import type { Marking } from "../../net/state";
import { leavesOf, ZERO_ADDRESS } from "../../net/types";

/** The accounts that take part in a search. */
export interface Actors {
  deployer: string;
  users: string[];
  /** Has no role and no name in the net. The tests use her only where nobody else will do, so that she holds nothing. */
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

/** Past the three users come as many more as a run needs: user4 is at this address plus 4. */
const MORE_USERS = 0xe0000;

const addressAt = (number: number) => `0x${number.toString(16).padStart(40, "0")}`;

export function actorsFor(net: Net): Actors {
  const everyone = new Map<string, string>();
  const addressOf = (name: string) => {
    const address = everyone.get(name) ?? addressAt(FIRST_ADDRESS + everyone.size);
    everyone.set(name, address);
    return address;
  };
  return {
    deployer: addressOf("deployer"),
    users: ["alice", "bob", "carol"].map(addressOf),
    stranger: addressOf(strangerName(net)),
    accounts: new Map(net.accounts.map((name) => [name, addressOf(name)])),
    everyone,
  };
}

function strangerName({ accounts }: Net): string {
  let name = "mallory";
  for (let number = 2; accounts.includes(name); number++) name = `mallory${number}`;
  return name;
}

export function nameOf({ everyone }: Actors, address: string): string | undefined {
  for (const [name, known] of everyone) if (known === address) return name;
  const number = Number(address) - MORE_USERS;
  return number > 3 && number < 0x1000 ? `user${number}` : undefined;
}

const accountsByMarking = new WeakMap<Marking, string[]>();

/** The addresses that cells have as keys or hold, in the order in which they came. */
export function accountsIn(marking: Marking): string[] {
  const known = accountsByMarking.get(marking);
  if (known) return known;
  const found = new Set<string>();
  for (const { place, keys, value } of marking.values()) {
    place.keys.forEach(({ kind }, index) => kind === "address" && found.add(String(keys[index])));
    for (const leaf of leavesOf(value, place.cell)) if (leaf.type.kind === "address") found.add(String(leaf.value));
  }
  found.delete(ZERO_ADDRESS);
  accountsByMarking.set(marking, [...found]);
  return [...found];
}

/** The first user of whom the marking knows nothing. */
export function newcomer({ users }: Actors, marking: Marking): string {
  const present = new Set(accountsIn(marking));
  for (let number = 1; ; number++) {
    const user = users[number - 1] ?? addressAt(MORE_USERS + number);
    if (!present.has(user)) return user;
  }
}

/** For a search that leaves the stranger out. */
export const honestActors = (actors: Actors): Actors => ({ ...actors, stranger: addressAt(MORE_USERS + 4) });
