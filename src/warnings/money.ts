import { addDeclaration } from "../language/edit/declarations";
import { indentUnit } from "../language/edit/items";
import { freeName, wordsIn } from "../language/edit/names";
import type { SourceFile } from "../language/syntax/tree";
import type { Diagnostic } from "../net/diagnostic";
import { arcsOf, isSend, type Net } from "../net/net";
import { purseOf } from "../net/state";

export function trappedMoney(net: Net, file: SourceFile): Diagnostic[] {
  const arcs = net.transitions.flatMap(arcsOf);
  const leaving = new Set(arcs.filter(isSend).map(({ place }) => purseOf(place)));
  const trapped = arcs.filter(({ kind, place }) => kind === "input" && place.money && !leaving.has(purseOf(place)));
  return [...new Set(trapped.map(({ place }) => place))].map(({ name, span }) => {
    const words = wordsIn(file.text);
    const [withdraw, indent] = [freeName("withdraw", words), indentUnit(file)];
    const amount = net.places.some((place) => place.name === "amount") ? freeName("amount", words) : "amount";
    const lines = [
      `fn(${withdraw}) requires owner {`,
      `${indent}var ${amount} uint256`,
      `${indent}${withdraw} -|${amount}|> ${name}[caller]`,
      "}",
    ];
    return {
      severity: "warning",
      code: "money-trapped",
      message: `Money can come in from ${name}, but no arc sends any back, so it would stay in the contract for ever.`,
      span,
      fixes: [{ title: "Let the owner withdraw it", edits: addDeclaration(file, "transition", lines) }],
    };
  });
}
