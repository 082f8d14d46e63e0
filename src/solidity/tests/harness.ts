import type { Place } from "../../net/net";
import type { Contract } from "../contract/contract";
import { block, type Code, natspec, paragraphs, routine } from "../print/code";
import { type Namespace, pascalCase } from "../print/namespace";
import { indexed, located } from "../print/types";

/** Lets tests read the registers that have no getter, so that the contract itself needs no test hooks. */
export class Harness {
  /** The contract that the tests deploy. */
  readonly type: string;
  private readonly scope: Namespace;
  private readonly getters: Map<Place, string>;

  constructor(
    private readonly contract: Contract,
    fileScope: Namespace,
  ) {
    const { net, names } = contract;
    const hidden = net.places.filter((place) => !place.observable);
    this.scope = names.derived();
    this.type = hidden.length > 0 ? fileScope.claim(this.scope.claim(`${names.contract}Harness`)) : names.contract;
    this.getters = new Map(hidden.map((place) => [place, this.scope.numbered(`peek${pascalCase(place.name)}`)]));
  }

  getterOf(place: Place): string {
    return this.getters.get(place) ?? this.contract.names.of(place);
  }

  declaration(): Code {
    const { names } = this.contract;
    if (this.getters.size === 0) return [];
    const accounts = [...names.accounts.values()];
    const forward = routine(
      "constructor",
      accounts.map((name) => `address ${name}`),
      [`${names.contract}(${accounts.join(", ")})`],
      [],
    );
    const getters = [...this.getters].map(([place, getter]) => this.getter(place, getter));
    return [
      natspec("dev", `${names.contract}, with a getter for each register that is not observable.`),
      block(`contract ${this.type} is ${names.contract}`, paragraphs([accounts.length > 0 ? forward : [], ...getters])),
    ];
  }

  private getter(place: Place, name: string): Code {
    const locals = this.scope.child();
    const keys = place.keys.map((type) => ({ type, name: locals.numbered("key") }));
    const parameters = keys.map((key) => `${located(key.type, "calldata")} ${key.name}`);
    const cell = indexed(
      this.contract.names.of(place),
      keys.map((key) => key.name),
    );
    return routine(
      `function ${name}`,
      parameters,
      ["external view", `returns (${located(place.cell, "memory")})`],
      `return ${cell};`,
    );
  }
}
