import type { Place } from "../../net/net";
import { typeName } from "../../net/types";
import type { Contract } from "../contract/contract";
import type { Field } from "../contract/layout";
import { variableOf, wordName } from "../contract/storage";
import { block, type Code, natspec, paragraphs, routine } from "../print/code";
import { Members, namingIn } from "../print/members";
import { type Namespace, pascalCase } from "../print/namespace";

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
      const { parameters, cell, locals, field, word } = this.access(place);
      const value = locals.numbered("value");
      const given = `${this.contract.names.types.located(place.cell, "memory")} ${value}`;
      const body = field
        ? `${word} = (${word} & ~uint256(${maskOf(field)} << ${field.at})) | (uint256(${value}) << ${field.at});`
        : `${cell} = ${value};`;
      return routine(`function ${name}`, [...parameters, given], ["external"], body);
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
      const mutability = this.contract.layout.homes.get(place)?.kind === "constant" ? "pure" : "view";
      return routine(
        `function ${name}`,
        parameters,
        [`external ${mutability}`, `returns (${result})`],
        `return ${cell};`,
      );
    };
    return this.members.once("views", `peek${pascalCase(place.name)}`, declare, `peek ${place.name}`);
  }

  private access(place: Place) {
    const { names, layout } = this.contract;
    const locals = this.members.locals();
    const keys = place.keys.map((type) => ({ type, name: locals.numbered("key") }));
    const parameters = keys.map((key) => `${names.types.located(key.type, "calldata")} ${key.name}`);
    const home = layout.homes.get(place);
    if (home?.kind !== "field")
      return {
        locals,
        parameters,
        cell: variableOf(
          layout,
          names,
          place,
          keys.map((key) => key.name),
        ),
      };
    const word = wordName(layout, names, home.word);
    return {
      locals,
      parameters,
      word,
      field: home,
      cell: `${typeName(place.cell)}((${word} >> ${home.at}) & ${maskOf(home)})`,
    };
  }
}

const maskOf = ({ bits }: Field) => `0x${(2n ** BigInt(bits) - 1n).toString(16)}`;
