// What is settled at deployment: the outside addresses, the `param`s and the initial marking.
import type { Expression } from "../../net/expression";
import type { Place } from "../../net/net";
import { typeName, UINT256 } from "../../net/types";
import { type Code, isEmptyCode, natspec, paragraphs, routine, traced } from "../print/code";
import { valueLiteral } from "../print/escape";
import { pascalCase } from "../print/namespace";
import { isPlain } from "../print/types";
import type { ContractBuilder } from "./builder";
import { Checks, type ContractCheck } from "./checks";
import { guardError } from "./errors";
import { atom, literal } from "./fragments";
import { InsideWriter } from "./inside";
import type { Word } from "./layout";
import { tokenType } from "./money";
import { outsideType } from "./outside";
import { ZERO_ADDRESS_ERROR } from "./ownership";
import { checkClock, wordName } from "./storage";

export const SAME_TOKEN_ERROR = "SameTokenTwice";

export function addTerms(builder: ContractBuilder): void {
  const { net, names } = builder;
  for (const [param, given] of names.params) {
    const { type, observable, description, span } = param;
    const declaration = `${names.types.name(type)} ${observable ? "public" : "internal"}${isPlain(type) ? " immutable" : ""} ${names.of(param)};`;
    builder.add("places", traced(span, [natspec(observable ? "notice" : "dev", description), declaration]));
    builder.setUp.push(`${names.of(param)} = ${given};`);
  }
  for (const contract of net.outsiders) {
    const declaration = `${outsideType(contract, builder)} internal immutable ${names.of(contract)};`;
    builder.add("places", traced(contract.span, [natspec("dev", contract.description), declaration]));
  }
}

/** Goes last, since the other features add to what the constructor does. */
export function addConstructor(builder: ContractBuilder): ContractCheck[] {
  const { net, names } = builder;
  const [writer, checks] = [new InsideWriter(builder), new Checks(builder)];
  for (const [other, given] of names.outside) {
    const type = "views" in other ? outsideType(other, builder) : tokenType(builder, other.money);
    builder.setUp.push(`${names.of(other)} = ${type}(${given});`);
  }
  const refusals = [
    [...names.outside.values(), ...names.accounts.values()].map(
      (account) => `if (${account} == address(0)) revert ${builder.error(ZERO_ADDRESS_ERROR)}();`,
    ),
    distinctAddresses(builder),
    net.requirements.map((check) =>
      checks.revertIf(writer.negated(check), { kind: "guard", check }, guardError(check, "deployment")),
    ),
  ];
  const { homes, words } = builder.storage.layout;
  const stored = net.places.filter((place) => !["constant", "field"].includes(homes.get(place)?.kind ?? ""));
  const marking = [
    stored.map((place) => initialCells(place, writer, builder)),
    words.map((word) => initialWord(word, writer, builder)),
  ];
  const body = paragraphs([refusals, builder.setUp, marking]);
  const parameters = names.constructorParameters.map(
    ({ name, type }) => `${names.types.located(type, "memory")} ${name}`,
  );
  if (!isEmptyCode(body)) builder.add("constructor", routine("constructor", parameters, [], body));
  return checks.all;
}

/** Each place has a balance of its own in the net. With one token in two, a payment from one would drain the other. */
function distinctAddresses(builder: ContractBuilder): Code {
  const all = [...builder.names.outside.values()];
  return all.flatMap((later, index) =>
    all.slice(0, index).map((earlier) => `if (${earlier} == ${later}) revert ${builder.error(SAME_TOKEN_ERROR)}();`),
  );
}

function initialCells(place: Place, writer: InsideWriter, builder: ContractBuilder): Code {
  const isLiteral = (key: Expression) => key.kind === "literal";
  // Two accounts may be given one address. Adding keeps the tokens of both.
  const mayMeet = place.initial.length > 1 && place.initial.some(({ keys }) => !keys.every(isLiteral));
  const operator = mayMeet && place.cell.kind === "integer" ? "+=" : "=";
  return place.initial.map(({ keys, value }) => {
    const cell = writer.write({ kind: "cell", place, keys, type: place.cell, span: value.span });
    const limit = mayMeet || !isLiteral(value) ? checkCapacity(place, cell.text, builder) : [];
    return traced(value.span, [`${cell.text} ${operator} ${writer.write(value).text};`, limit]);
  });
}

const checkCapacity = ({ capacity, cell }: Place, value: string, builder: ContractBuilder): Code =>
  capacity === undefined
    ? []
    : `if (${value} > ${valueLiteral(capacity, cell)}) revert ${builder.error("InitialStateOverCapacity")}();`;

function initialWord(word: Word, writer: InsideWriter, builder: ContractBuilder): Code {
  const { names, storage } = builder;
  const parts = word.fields.flatMap((field) => {
    const { place } = field.bound;
    return place.initial.flatMap(({ value }) => {
      if (value.kind === "literal")
        return value.value === 0n ? [] : { bits: storage.shifted(field, literal(value.value, UINT256)), checks: [] };
      const own = atom(names.extra(`_first${pascalCase(place.name)}`, `first ${place.name}`), place.cell);
      const checks = [
        `${typeName(place.cell)} ${own.text} = ${writer.write(value).text};`,
        checkCapacity(place, own.text, builder),
        checkClock(field, own),
      ];
      return { bits: storage.shifted(field, own), checks: [traced(value.span, checks)] };
    });
  });
  return parts.length === 0
    ? []
    : [
        parts.map(({ checks }) => checks),
        `${wordName(storage.layout, names, word)} = ${parts.map(({ bits }) => bits).join(" | ")};`,
      ];
}
