import { isRecovery, partsOf } from "../../net/expression";
import { contractExpressions, type Net, type Param } from "../../net/net";
import { TestKey } from "../../net/signatures";
import { DEPLOYER, type Marking } from "../../net/state";
import { leavesOf, ZERO_ADDRESS } from "../../net/types";

/** The accounts that take part in a search. */
export interface Actors {
  deployer: string;
  users: string[];
  /** Has no role and no name in the net. The tests use her only where nobody else will do, so that she holds nothing. */
  stranger: string;
  /** The net's named accounts. */
  accounts: Map<string, string>;
  /** Those, and the accounts that `param`s stand for. */
  parties: string[];
  /** All of the above and the accounts of scenarios, by name. */
  everyone: Map<string, string>;
  /** By address. Only in a net that checks signatures. */
  keys: Map<string, TestKey>;
}

/** The block time at deployment. */
export const START_TIME = 1_700_000_000n;

/** Above the precompiled contracts, and short enough to read. */
const FIRST_ADDRESS = 0x1001;

/** Past the three users come as many more as a run needs: user4 is at this address plus 4. */
const MORE_USERS = 0xe0000;

const addressAt = (number: number) => `0x${number.toString(16).padStart(40, "0")}`;

const keysMade: TestKey[] = [];

/** In a net that checks signatures, the short numbers are the accounts' private keys. */
export function actorsFor(net: Net): Actors {
  const [everyone, keys] = [new Map<string, string>(), new Map<string, TestKey>()];
  const signs = contractExpressions(net).some(isRecovery);
  const addressOf = (name: string) => {
    const { size } = everyone;
    if (everyone.has(name)) return everyone.get(name) ?? "";
    const key = signs ? (keysMade[size] ??= new TestKey(BigInt(FIRST_ADDRESS + size))) : undefined;
    const address = key?.address ?? (size === 0 ? DEPLOYER : addressAt(FIRST_ADDRESS + size));
    if (key) keys.set(address, key);
    everyone.set(name, address);
    return address;
  };
  const named = [...net.accounts, ...net.params.flatMap(accountsOf)];
  const actors = {
    deployer: addressOf("deployer"),
    users: ["alice", "bob", "carol"].map(addressOf),
    stranger: addressOf(strangerName(named)),
    accounts: new Map(net.accounts.map((name) => [name, addressOf(name)])),
    parties: [...new Set(named.map(addressOf))],
  };
  net.guests.forEach(addressOf);
  return { ...actors, everyone, keys };
}

/** An address with no example is an account of its own. */
export const standInFor = ({ name }: Param) => name.toLowerCase();

function accountsOf(param: Param): string[] {
  if (!param.example) return param.type.kind === "address" ? [standInFor(param)] : [];
  return partsOf([param.example]).flatMap((part) => (part.kind === "account" ? part.name : []));
}

function strangerName(taken: string[]): string {
  let name = "mallory";
  for (let number = 2; taken.includes(name); number++) name = `mallory${number}`;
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
