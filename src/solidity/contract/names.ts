import type { Diagnostic } from "../../net/diagnostic";
import { groupBy } from "../../net/groups";
import {
  bodiesOf,
  type Declared,
  hasEpoch,
  type Net,
  outsideAddresses,
  type OutsideContract,
  type Param,
  type Place,
  type Transition,
  type View,
} from "../../net/net";
import { ADDRESS, type Type } from "../../net/types";
import { camelCase, Namespace } from "../print/namespace";
import { TypeWriter } from "../print/types";
import { type UsualView, usualViews } from "./views";

/**
 * What everything is called in the contract. Names are settled in order of how much depends on them: generated
 * members, the user's members, parameters, and last the private parts and errors, which give way to all others.
 */
export class ContractNames {
  readonly contract: string;
  readonly views: UsualView[];
  /** The constructor's parameter for each token or outside contract, each named account and each `param`. */
  readonly outside = new Map<Place | OutsideContract, string>();
  readonly accounts = new Map<string, string>();
  readonly params = new Map<Param, string>();
  readonly types = new TypeWriter((struct) => this.of(struct));
  private readonly variables = new Map<Transition | View, Map<string, string>>();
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
    this.nameAbiMembers(net);
    this.adopt(members.claimAll(net.places.filter((place) => !place.observable)));
    this.adopt(members.claimAll(net.structs));
    for (const error of namedErrors(net))
      this.extras.set(`error ${error}`, members.claim(/^(Error|Panic)$/.test(error) ? `${error}_` : error));
    this.adopt(
      members.claimAll([...net.params.filter(({ observable }) => !observable), ...net.outsiders, ...net.constants]),
    );
    const structs = net.structs.map((struct) => this.of(struct));
    for (const { fields } of [...net.events, ...net.structs]) {
      this.adopt(new Namespace(undefined, false).reserve(structs).claimAll(fields));
    }

    for (const routine of [...net.transitions, ...net.views]) this.nameVariables(routine);
    this.nameConstructorParameters(net);
    const variables = [...this.variables.values(), this.outside, this.accounts, this.params];
    this.extraNames = members.child().reserve(variables.flatMap((claimed) => [...claimed.values()]));
  }

  get constructorParameters(): { name: string; type: Type }[] {
    const addresses = [...this.outside.values(), ...this.accounts.values()].map((name) => ({ name, type: ADDRESS }));
    return [...addresses, ...[...this.params].map(([{ type }, name]) => ({ name, type }))];
  }

  /** What an error is called, whether or not the contract has it. */
  error(wanted: string): string {
    return this.extra(wanted, `error ${wanted}`);
  }

  /** What the parameters, `let`s and items of a function are called, by their names in the net. */
  variablesOf(routine: Transition | View): ReadonlyMap<string, string> {
    return this.variables.get(routine) ?? new Map();
  }

  /** The name of a place, transition, event, field or parameter. */
  of(named: { name: string }): string {
    const name = this.names.get(named);
    if (name === undefined) throw new Error(`${named.name} is not part of this net.`);
    return name;
  }

  /** `.terms.total`, for the way into a struct that `path` gives. */
  fieldPath(type: Type, [index, ...rest]: readonly number[]): string {
    const field = type.kind === "struct" && index !== undefined ? type.fields[index] : undefined;
    return field ? `.${this.of(field)}${this.fieldPath(field.type, rest)}` : "";
  }

  /** The name of a supporting member. It starts with a capital or `_`, which no local variable does. */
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

  /** Overloads share the name that the first of them gets. */
  private nameAbiMembers(net: Net): void {
    const groups = [
      ...groupBy(
        abiMembers(net).filter((member) => !this.names.has(member)),
        overloadKey,
      ).values(),
    ];
    const claimed = this.members.claimAll(groups.map((group) => ({ name: group.map(abiNameOf)[0] ?? "", group })));
    for (const [{ group }, name] of claimed) for (const member of group) this.names.set(member, name);
  }

  private nameVariables(routine: Transition | View): void {
    const scope = this.members.child();
    const parameters = scope.claimAll(routine.parameters);
    const locals = scope.claimAll([...new Set(localNames(routine))].map((name) => ({ name })));
    this.adopt(parameters);
    this.variables.set(routine, new Map([...parameters, ...locals].map(([{ name }, spelled]) => [name, spelled])));
  }

  private nameConstructorParameters(net: Net): void {
    const scope = this.members.child();
    for (const [{ name }, spelled] of scope.claimAll(net.accounts.map((name) => ({ name }))))
      this.accounts.set(name, spelled);
    for (const other of outsideAddresses(net)) this.outside.set(other, scope.claim(camelCase(other.name) || "token"));
    for (const param of net.params) this.params.set(param, scope.claim(camelCase(param.name) || "value"));
  }

  private adopt(claimed: Map<object, string>): void {
    for (const [named, name] of claimed) this.names.set(named, name);
  }
}

function localNames(routine: Transition | View): string[] {
  const bodies = "loops" in routine ? bodiesOf(routine) : [routine];
  const loops = "loops" in routine ? routine.loops : routine.returned.kind === "each" ? [routine.returned] : [];
  return [
    ...bodies.flatMap(({ steps }) => steps.flatMap((step) => (step.kind === "let" ? step.name : []))),
    ...loops.flatMap(({ items }) => items.map(({ name }) => name)),
  ];
}

function generatedMembers(net: Net): string[] {
  return [
    ...(net.ownership === "off"
      ? []
      : ["contractOwner", "onlyOwner", "transferOwnership", "renounceOwnership", "OwnershipTransferred"]),
    ...(net.ownership === "twoStep" ? ["owner", "pendingOwner", "acceptOwnership", "OwnershipTransferStarted"] : []),
    ...(net.sequencing ? ["Fired"] : []),
    ...(hasEpoch(net) ? ["currentEpoch", "advanceEpoch"] : []),
    ...(net.roles.length > 0 ? ["grantRole", "revokeRole", "hasRole"] : []),
  ];
}

const abiMembers = (net: Net): Declared[] => [
  ...net.transitions,
  ...net.places.filter((place) => place.observable),
  ...net.events,
  ...net.views,
  ...net.params.filter((param) => param.observable),
];

const abiNameOf = (member: Declared & { abiName?: string }) => member.abiName ?? member.name;
const overloadKey = (member: Declared) => ("loops" in member ? abiNameOf(member) : member);

function namedErrors({ requirements, transitions, views }: Net): Set<string> {
  const steps = [...transitions.flatMap(bodiesOf), ...views].flatMap((body) => body.steps);
  return new Set([...steps, ...requirements].flatMap((step) => (step.kind !== "let" && step.error) || []));
}

/** Warns where a name in the ABI is not the expected one because something else took that. */
export function nameClashes(net: Net): Diagnostic[] {
  const names = new ContractNames(net);
  const holders = new Map([[names.contract, `the schema ${net.name}`]]);
  for (const name of [...generatedMembers(net), ...names.views.map((view) => view.name)]) holders.set(name, "");
  for (const member of abiMembers(net)) holders.set(names.of(member), member.name);

  return abiMembers(net).flatMap((member) => {
    const [expected, actual] = [new Namespace().claim(abiNameOf(member)), names.of(member)];
    const holder = holders.get(expected);
    if (actual === expected || !holder) return [];
    const message =
      `${member.name} is called ${actual} in the contract, because ${holder} is also spelled ${expected} ` +
      `there. Rename one of the two to choose the ABI yourself.`;
    return { severity: "warning", code: "name-clash", message, span: member.span };
  });
}
