import type { Place } from "../../net/net";
import type { Contract } from "../contract/contract";
import { block, type Code, natspec, paragraphs, routine } from "../print/code";
import { Members, namingIn } from "../print/members";
import { type Namespace, pascalCase } from "../print/namespace";
import { indexed } from "../print/types";

/** Lets tests read and overwrite any register, so that the contract itself needs no test hooks. */
export class Harness {
  readonly name: string;
  private readonly members: Members;
  private readonly getters = new Map<Place, string>();
  private isNeeded: boolean;

  /** `base` is what the test file calls the contract. */
  constructor(
    private readonly contract: Contract,
    private readonly base: string,
    fileScope: Namespace,
  ) {
    const { net, names } = contract;
    const scope = names.derived();
    this.name = fileScope.claim(scope.claim(`${base}Harness`));
    this.members = new Members(namingIn(scope));
    // Solidity's own getter would give a struct's fields one by one.
    const hidden = net.places.filter(
      ({ observable, cell, money }) => !money && (!observable || cell.kind === "struct"),
    );
    for (const place of hidden) this.getters.set(place, this.addGetter(place));
    this.isNeeded = hidden.length > 0;
  }

  /** The contract that the tests deploy. */
  get type(): string {
    return this.isNeeded ? this.name : this.base;
  }

  getterOf(place: Place): string {
    return this.getters.get(place) ?? this.contract.names.of(place);
  }

  setterOf(place: Place): string {
    this.isNeeded = true;
    const declare = (name: string) => {
      const { parameters, cell, locals } = this.access(place);
      const value = locals.numbered("value");
      const given = `${this.contract.names.types.located(place.cell, "memory")} ${value}`;
      return routine(`function ${name}`, [...parameters, given], ["external"], `${cell} = ${value};`);
    };
    return this.members.once("administration", `poke${pascalCase(place.name)}`, declare, `poke ${place.name}`);
  }

  declaration(): Code {
    if (!this.isNeeded) return [];
    const locals = this.members.locals();
    const { constructorParameters, types } = this.contract.names;
    const given = constructorParameters.map(({ type }) => ({
      type,
      name: locals.numbered(type.kind === "address" ? "account" : "value"),
    }));
    const forward = routine(
      "constructor",
      given.map(({ name, type }) => `${types.located(type, "memory")} ${name}`),
      [`${this.base}(${given.map(({ name }) => name).join(", ")})`],
      [],
    );
    return [
      natspec("dev", `${this.base}, with the access to its registers that the tests need.`),
      block(
        `contract ${this.name} is ${this.base}`,
        paragraphs([given.length > 0 ? forward : [], this.members.body()]),
      ),
    ];
  }

  private addGetter(place: Place): string {
    const declare = (name: string) => {
      const { parameters, cell } = this.access(place);
      const result = this.contract.names.types.located(place.cell, "memory");
      return routine(`function ${name}`, parameters, ["external view", `returns (${result})`], `return ${cell};`);
    };
    return this.members.once("views", `peek${pascalCase(place.name)}`, declare, `peek ${place.name}`);
  }

  private access(place: Place) {
    const { names } = this.contract;
    const locals = this.members.locals();
    const keys = place.keys.map((type) => ({ type, name: locals.numbered("key") }));
    const parameters = keys.map((key) => `${names.types.located(key.type, "calldata")} ${key.name}`);
    return {
      locals,
      parameters,
      cell: indexed(
        names.of(place),
        keys.map((key) => key.name),
      ),
    };
  }
}
