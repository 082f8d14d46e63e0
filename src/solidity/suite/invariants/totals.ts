import { type Expression, type ExpressionOf, fieldOf, literalOf } from "../../../net/expression";
import type { Place } from "../../../net/net";
import { showExpression } from "../../../net/show";
import { emptyValue, typeName } from "../../../net/types";
import { compare } from "../../contract/fragments";
import { block, type Code, routine } from "../../print/code";
import { Members } from "../../print/members";
import { camelCase, pascalCase } from "../../print/namespace";
import { TestFile } from "../file";
import { OutsideWriter } from "../outside";

/** A map cannot be listed on a chain, so the handler notes the keys of every cell that it may have filled. */
export class Totals {
  private readonly lists = new Map<Place, { note: string; keys: string[] }>();

  constructor(
    private readonly file: TestFile,
    private readonly members: Members,
    places: Place[],
  ) {
    for (const place of places) this.addList(place);
  }

  /** Nothing, for a place that no constraint sums up. */
  note(place: Place, keys: () => string[]): Code {
    const list = this.lists.get(place);
    return list ? `${list.note}(${keys().join(", ")});` : [];
  }

  /** The name of the view that computes an aggregate. */
  functionFor(aggregate: ExpressionOf<"aggregate">): string {
    const { operator, type, places, subject } = aggregate;
    const isExtreme = operator === "minOf" || operator === "maxOf";
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        [],
        [`private view returns (${typeName(type)} total)`],
        [isExtreme ? "bool found;" : [], places.map((place) => this.overCells(place, aggregate))],
      );
    return this.members.once(
      "private",
      `${operator.replace("Of", "")}Of${pascalCase(subject)}`,
      declare,
      showExpression(aggregate),
    );
  }

  private overCells(place: Place, { operator, fields, type }: ExpressionOf<"aggregate">): Code {
    const keys = this.lists.get(place)?.keys ?? [];
    const variables = new Map(keys.map((list) => [list, `${list}[i]`]));
    const writer = new OutsideWriter(this.file, this.members, variables);
    const { span } = place;
    const operands = place.keys.map((key, index): Expression => ({
      kind: "parameter",
      name: keys[index] ?? "",
      type: key,
      span,
    }));
    const cell: Expression = { kind: "cell", place, keys: operands, type: place.cell, span };
    const part = fields.reduce<Expression>((whole, index) => fieldOf(whole, index), cell);
    const isFilled = (what: Expression) =>
      compare(writer.write(what), "!=", writer.write(literalOf(emptyValue(what.type), what.type, span))).text;
    const value = () => writer.write({ kind: "convert", operand: part, type, span }).text;

    const extreme = () =>
      block(keys.length > 0 ? `if (${isFilled(cell)})` : "", [
        `${typeName(type)} value = ${value()};`,
        `if (!found || value ${operator === "minOf" ? "<" : ">"} total) total = value;`,
        "found = true;",
      ]);
    const step =
      operator === "count"
        ? `if (${isFilled(part)}) total++;`
        : operator.endsWith("Of")
          ? extreme()
          : `total += ${value()};`;
    return keys.length > 0 ? block(`for (uint256 i = 0; i < ${keys[0]}.length; i++)`, step) : step;
  }

  private addList(place: Place): void {
    const { file, members } = this;
    const stem = camelCase(place.name) || "place";
    const keys = place.keys.map((type) => ({ type, list: file.scope.numbered(`${stem}Keys`) }));
    const noted = file.scope.numbered(`${stem}Noted`);
    members.add("places", [
      keys.map(({ type, list }) => `${typeName(type)}[] private ${list};`),
      `mapping(bytes32 => bool) private ${noted};`,
    ]);
    const names = keys.map((_, index) => file.variable(`key${index + 1}`));
    const declare = (name: string) =>
      routine(
        `function ${name}`,
        keys.map(({ type }, index) => `${file.types.located(type, "memory")} ${names[index]}`),
        ["private"],
        [
          `bytes32 id = keccak256(abi.encode(${names.join(", ")}));`,
          `if (${noted}[id]) return;`,
          `${noted}[id] = true;`,
          keys.map(({ list }, index) => `${list}.push(${names[index]});`),
        ],
      );
    const note = members.once("private", `note${pascalCase(place.name)}`, declare, `note ${place.name}`);
    this.lists.set(place, { note, keys: keys.map(({ list }) => list) });
  }
}
