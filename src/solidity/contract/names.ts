import type { Diagnostic } from "../../net/diagnostic";
import { type Declared, hasEpoch, type Net } from "../../net/net";
import { Namespace } from "../print/namespace";
import { type UsualView, usualViews } from "./views";

/**
 * What everything is called in the contract. Names are settled in order of how much depends on them: generated
 * members, the user's members, parameters, and last the private parts and errors, which give way to all others.
 */
export class ContractNames {
  readonly contract: string;
  readonly views: UsualView[];
  readonly accounts = new Map<string, string>();
  private readonly members = new Namespace();
  private readonly names = new Map<object, string>();
  private readonly extraNames: Namespace;
  private readonly extras = new Map<string, string>();

  constructor(net: Net) {
    const { members } = this;
    this.views = usualViews(net);
    members.reserve([...generatedMembers(net), ...this.views.map((view) => view.name)]);
    this.contract = members.claim(net.name);

    for (const view of this.views) if (view.isGetter) this.names.set(view.place, view.name);
    this.adopt(members.claimAll(abiMembers(net).filter((member) => !this.names.has(member))));
    this.adopt(members.claimAll(net.places.filter((place) => !place.observable)));
    for (const event of net.events) this.adopt(new Namespace(undefined, false).claimAll(event.fields));

    const parameters = net.transitions.map((transition) => members.child().claimAll(transition.parameters));
    const accounts = members.child().claimAll(net.accounts.map((name) => ({ name })));
    for (const [{ name }, spelled] of accounts) this.accounts.set(name, spelled);
    for (const claimed of parameters) this.adopt(claimed);
    this.extraNames = members.child().reserve([...parameters, accounts].flatMap((claimed) => [...claimed.values()]));
  }

  /** The name of a place, transition, event, field or parameter. */
  of(named: { name: string }): string {
    const name = this.names.get(named);
    if (name === undefined) throw new Error(`${named.name} is not part of this net.`);
    return name;
  }

  /** The name of an error or a private member. It starts with a capital or `_`, which no local variable does. */
  extra(wanted: string, identity = wanted): string {
    const name = this.extras.get(identity) ?? this.extraNames.claim(wanted);
    this.extras.set(identity, name);
    return name;
  }

  /** A scope for the parameters or local variables of one function. */
  locals(): Namespace {
    return this.members.child();
  }

  /** A scope that avoids every name in the contract, for a contract that inherits from it. */
  derived(): Namespace {
    return this.extraNames.child();
  }

  private adopt(claimed: Map<object, string>): void {
    for (const [named, name] of claimed) this.names.set(named, name);
  }
}

function generatedMembers(net: Net): string[] {
  return [
    ...["contractOwner", "onlyOwner", "transferOwnership", "renounceOwnership", "OwnershipTransferred"],
    ...(net.sequencing ? ["Fired"] : []),
    ...(hasEpoch(net) ? ["currentEpoch", "advanceEpoch"] : []),
    ...(net.roles.length > 0 ? ["grantRole", "revokeRole", "hasRole"] : []),
  ];
}

const abiMembers = (net: Net): Declared[] => [
  ...net.transitions,
  ...net.places.filter((place) => place.observable),
  ...net.events,
];

/** Warns where a name in the ABI is not the expected one because something else took that. */
export function nameClashes(net: Net): Diagnostic[] {
  const names = new ContractNames(net);
  const holders = new Map([[names.contract, `the schema ${net.name}`]]);
  for (const name of [...generatedMembers(net), ...names.views.map((view) => view.name)]) holders.set(name, "");
  for (const member of abiMembers(net)) holders.set(names.of(member), member.name);

  return abiMembers(net).flatMap((member) => {
    const [expected, actual] = [new Namespace().claim(member.name), names.of(member)];
    const holder = holders.get(expected);
    if (actual === expected || !holder) return [];
    const message = `${member.name} is called ${actual} in the contract, because ${holder} is also spelled ${expected} there. Rename one of the two to choose the ABI yourself.`;
    return { severity: "warning", code: "name-clash", message, span: member.span };
  });
}
