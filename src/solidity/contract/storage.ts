import type { Bound } from "../../analysis/bounds/certificate";
import { PRECEDENCE } from "../../net/expression";
import type { Place } from "../../net/net";
import { UINT256 } from "../../net/types";
import { type Code, natspec, traced } from "../print/code";
import type { Members } from "../print/members";
import { camelCase, constantCase } from "../print/namespace";
import { indexed } from "../print/types";
import { asDeclared, atom, type Fragment, widened, within } from "./fragments";
import type { Field, Layout, Table, Word } from "./layout";
import type { ContractNames } from "./names";

/** In Solidity, `&` and `>>` bind tighter than a comparison, and looser than a sum. */
const BITWISE = PRECEDENCE["<"] + 0.5;

/** Spells the cells of a layout, and declares the masks on first use. */
export class StorageWriter {
  constructor(
    readonly layout: Layout,
    private readonly names: ContractNames,
    private readonly members: Members,
  ) {}

  fieldOf(place: Place): Field | undefined {
    const home = this.layout.homes.get(place);
    return home?.kind === "field" ? home : undefined;
  }

  /** A field can only be read. `word` is a variable that has its word. */
  cell(place: Place, keys: string[], word?: string): Fragment {
    const field = this.fieldOf(place);
    if (!field) return atom(variableOf(this.layout, this.names, place, keys), place.cell);
    const masked = `${word ?? wordName(this.layout, this.names, field.word)} & ${this.mask(field)}`;
    const text = field.at === 0 ? masked : `(${masked}) >> ${this.shift(field)}`;
    return asDeclared({ text, precedence: BITWISE, type: UINT256 }, place.cell);
  }

  mask({ bits, at, bound }: Field): string {
    const { place } = bound;
    const declare = (name: string) =>
      traced(place.span, [
        place.observable ? [] : natspec("dev", place.description),
        `uint256 private constant ${name} = ${bits === 1 ? 1 : `0x${(2n ** BigInt(bits) - 1n).toString(16)}`} << ${at}; // ${inBrief(bound)}`,
      ]);
    return this.members.once(
      "constants",
      `${constantCase(place.name) || "PLACE"}_BIT${bits === 1 ? "" : "S"}`,
      declare,
      `mask ${place.name}`,
    );
  }

  /** A number in the field's bits. */
  shifted(field: Field, value: Fragment): string {
    if (value.literal === 1n && field.bits === 1) return this.mask(field);
    const text = within(value.literal === undefined ? widened(value) : value, PRECEDENCE.atom);
    return field.at === 0 ? text : `(${text} << ${this.shift(field)})`;
  }

  private shift({ at, bound: { place } }: Field): string {
    const declare = (name: string) => `uint256 private constant ${name} = ${at};`;
    return this.members.once(
      "constants",
      `${constantCase(place.name) || "PLACE"}_SHIFT`,
      declare,
      `shift ${place.name}`,
    );
  }
}

export function wordName({ words }: Layout, names: ContractNames, word: Word): string {
  const index = words.indexOf(word);
  return names.extra(`_marking${index === 0 ? "" : index + 1}`, `word ${index}`);
}

export const tableName = (names: ContractNames, { places }: Table) =>
  names.extra(`_${camelCase(places.map(({ name }) => name).join(" and ")) || "table"}`, `table ${places[0]?.name}`);

/** For any place but a field. */
export function variableOf({ homes }: Layout, names: ContractNames, place: Place, keys: string[]): string {
  const home = homes.get(place);
  return home?.kind === "table"
    ? `${indexed(tableName(names, home), keys)}.${names.of(place)}`
    : indexed(names.of(place), keys);
}

const REASONS = {
  capacity: "its capacity",
  type: "its type",
  invariant: "a place invariant",
  states: "the complete state space",
};

const inBrief = ({ most, certificate: { kind } }: Bound) =>
  kind === "clock" ? "A time, checked when it is written." : `At most ${most}, by ${REASONS[kind]}.`;

/** A block's time has 64 bits, so this is for the far future. It adds no error to the ABI. */
export const checkClock = ({ bound }: Field, value: Fragment): Code =>
  bound.certificate.kind === "clock" && value.literal === undefined
    ? `assert(${widened(value).text} <= type(uint64).max);`
    : [];
