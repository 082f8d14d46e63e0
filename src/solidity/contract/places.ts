import { literalOf } from "../../net/expression";
import { hasEpoch, type Place } from "../../net/net";
import { emptyValue, typeName } from "../../net/types";
import { counted } from "../../net/words";
import { block, type Code, comment, natspec, routine, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import type { ContractBuilder } from "./builder";
import { InsideWriter } from "./inside";
import { narrowBits, type Table, type Word } from "./layout";
import { tokenType } from "./money";
import { tableName, wordName } from "./storage";
import type { UsualView } from "./views";

export function addPlaces(builder: ContractBuilder): void {
  const { net, names, storage } = builder;
  const { layout } = storage;
  for (const word of layout.words) addWord(word, builder);
  for (const home of new Set(layout.homes.values())) if (home.kind === "table") addTable(home, builder);
  const isNarrow = (place: Place) =>
    place.keys.length === 0 && !layout.homes.has(place) && narrowBits(place.cell) !== undefined;
  const places = net.places.filter(({ money }) => money !== "ether");
  // Side by side, solc packs them.
  for (const place of net.packing ? [...places.filter(isNarrow), ...places.filter((one) => !isNarrow(one))] : places) {
    const { kind } = layout.homes.get(place) ?? {};
    if (kind === "field" || kind === "table") {
      if (place.observable) addGetter(place, builder);
    } else
      builder.add("places", [
        !net.packing && isNarrow(place) ? spacer(place, builder) : [],
        variable(place, kind, builder),
      ]);
  }
  for (const view of names.views.filter(({ isGetter }) => !isGetter)) addUsualView(view, builder);
}

const spacer = (place: Place, { names }: ContractBuilder) =>
  `uint256 private ${names.extra(`_before${pascalCase(place.name)}`, `spacer ${place.name}`)}; // Packing is off, so the next place starts a slot.`;

function variable(place: Place, kind: "constant" | "immutable" | undefined, builder: ContractBuilder): Code {
  const { names } = builder;
  const { observable, money, initial, cell, span } = place;
  const type = money ? tokenType(builder, money) : names.types.storage(place);
  const words = [type, observable ? "public" : "internal", money ? "immutable" : kind, names.of(place)]
    .filter(Boolean)
    .join(" ");
  const value =
    kind === "constant"
      ? ` = ${new InsideWriter(builder).write(initial[0]?.value ?? literalOf(emptyValue(cell), cell, span)).text}`
      : "";
  return traced(span, [natspec(observable ? "notice" : "dev", place.description), `${words}${value};`]);
}

function addWord(word: Word, builder: ContractBuilder): void {
  const { net, names, storage } = builder;
  for (const field of word.fields) storage.mask(field);
  const ordinals =
    net.sequencing && word === storage.layout.words[0]
      ? ` Above them ${hasEpoch(net) ? "are the epoch and" : "is"} the sequence.`
      : "";
  builder.add("places", [
    natspec("dev", `The tokens of ${counted(word.fields.length, "place")}, each in the bits of its mask.${ordinals}`),
    `uint256 internal ${wordName(storage.layout, names, word)};`,
  ]);
}

function addTable(table: Table, builder: ContractBuilder): void {
  const { names } = builder;
  const variableName = tableName(names, table);
  const fields = table.places.map((place) =>
    traced(
      place.span,
      [comment(place.description), `${typeName(place.cell)} ${names.of(place)};`].slice(place.description ? 0 : 1),
    ),
  );
  const row = builder.once(
    "structs",
    pascalCase(variableName),
    (name) => block(`struct ${name}`, fields),
    `row of ${variableName}`,
  );
  const type = (table.places[0]?.keys ?? []).reduceRight((inner, key) => `mapping(${typeName(key)} => ${inner})`, row);
  builder.add("places", [
    natspec("dev", "These maps have the same keys, so their cells share a slot."),
    `${type} internal ${variableName};`,
  ]);
}

/** What `public` would give. The parameters of that have no names, and so these cannot, or the ABI would differ. */
function addGetter(place: Place, builder: ContractBuilder): void {
  const { names, storage } = builder;
  const locals = builder.locals();
  const keys = place.keys.map((type) => ({ name: locals.numbered("key"), type }));
  const variables = keys.map(({ name, type }) => `${names.types.located(type, "memory")} ${name}`).join(", ");
  const body = [
    keys.length > 0 ? `(${variables}) = abi.decode(msg.data[4:], (${place.keys.map(typeName).join(", ")}));` : [],
    `return ${
      storage.cell(
        place,
        keys.map(({ name }) => name),
      ).text
    };`,
  ];
  const parameters = place.keys.map((type) => names.types.located(type, "calldata"));
  const code = routine(
    `function ${names.of(place)}`,
    parameters,
    ["external view", `returns (${typeName(place.cell)})`],
    body,
  );
  builder.add("views", traced(place.span, [natspec("notice", place.description), code]));
}

function addUsualView({ name, place, parameters: given, result }: UsualView, builder: ContractBuilder): void {
  const locals = builder.locals();
  const keys = given.map((key) => ({ ...key, name: locals.claim(key.name) }));
  const parameters = keys.map((key) => `${typeName(key.type)} ${key.name}`);
  const body = `return ${
    builder.storage.cell(
      place,
      keys.map((key) => key.name),
    ).text
  };`;
  builder.add(
    "views",
    traced(
      place.span,
      routine(`function ${name}`, parameters, ["external view", `returns (${typeName(result)})`], body),
    ),
  );
}
