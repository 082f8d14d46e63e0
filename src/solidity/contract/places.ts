import type { Expression } from "../../net/expression";
import type { Place } from "../../net/net";
import { typeName } from "../../net/types";
import { type Code, natspec, paragraphs, routine, traced } from "../print/code";
import { valueLiteral } from "../print/escape";
import { indexed } from "../print/types";
import type { ContractBuilder } from "./builder";
import { InsideWriter } from "./inside";
import { tokenType } from "./money";
import { ZERO_ADDRESS_ERROR } from "./ownership";

export function addPlaces(builder: ContractBuilder): void {
  const { net, names } = builder;
  for (const place of net.places.filter(({ money }) => money !== "ether")) {
    const visibility = place.observable ? "public" : "internal";
    const declaration = place.money
      ? `${tokenType(builder)} ${visibility} immutable ${names.of(place)};`
      : `${names.types.storage(place)} ${visibility} ${names.of(place)};`;
    builder.add(
      "places",
      traced(place.span, [natspec(place.observable ? "notice" : "dev", place.description), declaration]),
    );
  }
  for (const view of names.views.filter(({ isGetter }) => !isGetter)) {
    const locals = names.locals();
    const keys = view.parameters.map(({ name, type }) => ({ name: locals.claim(name), type }));
    const parameters = keys.map(({ name, type }) => `${typeName(type)} ${name}`);
    const body = `return ${indexed(
      names.of(view.place),
      keys.map(({ name }) => name),
    )};`;
    builder.add(
      "views",
      traced(
        view.place.span,
        routine(`function ${view.name}`, parameters, ["external view", `returns (${typeName(view.result)})`], body),
      ),
    );
  }
}

/** Goes last, since the other features add to what the constructor does. */
export function addConstructor(builder: ContractBuilder): void {
  const { names } = builder;
  const accounts = names.constructorParameters;
  for (const [place, parameter] of names.tokens)
    builder.setUp.push(`${names.of(place)} = ${tokenType(builder)}(${parameter});`);
  const checks = accounts.map(
    (account) => `if (${account} == address(0)) revert ${builder.error(ZERO_ADDRESS_ERROR)}();`,
  );
  const marking = builder.net.places.map((place) => initialCells(place, builder));
  builder.add(
    "constructor",
    routine(
      "constructor",
      accounts.map((account) => `address ${account}`),
      [],
      paragraphs([[checks, distinctTokens(builder)], builder.setUp, marking]),
    ),
  );
}

export const SAME_TOKEN_ERROR = "SameTokenTwice";

/** Each place has a balance of its own in the net. With one token in two, a payment from one would drain the other. */
function distinctTokens(builder: ContractBuilder): Code {
  const tokens = [...builder.names.tokens.values()];
  return tokens.flatMap((token, index) =>
    tokens.slice(0, index).map((earlier) => `if (${earlier} == ${token}) revert ${builder.error(SAME_TOKEN_ERROR)}();`),
  );
}

function initialCells(place: Place, builder: ContractBuilder): Code {
  const writer = new InsideWriter(builder);
  const isLiteral = (key: Expression) => key.kind === "literal";
  // Two accounts may be given one address. Adding keeps the tokens of both.
  const mayMeet = place.initial.length > 1 && place.initial.some(({ keys }) => !keys.every(isLiteral));
  const operator = mayMeet && place.cell.kind === "integer" ? "+=" : "=";
  return place.initial.map(({ keys, value }) => {
    const cell = writer.write({ kind: "cell", place, keys, type: place.cell, span: value.span });
    const limit =
      mayMeet && place.capacity !== undefined
        ? `if (${cell.text} > ${valueLiteral(place.capacity, place.cell)}) revert ${builder.error("InitialStateOverCapacity")}();`
        : [];
    return traced(value.span, [`${cell.text} ${operator} ${writer.write(value).text};`, limit]);
  });
}
