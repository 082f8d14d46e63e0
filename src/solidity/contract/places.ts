import { typeName } from "../../net/types";
import { natspec, routine, traced } from "../print/code";
import { indexed } from "../print/types";
import type { ContractBuilder } from "./builder";
import { tokenType } from "./money";

export function addPlaces(builder: ContractBuilder): void {
  const { net, names } = builder;
  for (const place of net.places.filter(({ money }) => money !== "ether")) {
    const visibility = place.observable ? "public" : "internal";
    const declaration = place.money
      ? `${tokenType(builder, place.money)} ${visibility} immutable ${names.of(place)};`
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
