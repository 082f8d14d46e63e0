import type { Bound } from "../../../analysis/bounds/certificate";
import { initialTokens } from "../../../analysis/space/rules";
import { groupBy } from "../../../net/groups";
import { fixedWeight, onlyTests, type Place, type Transition } from "../../../net/net";
import { UINT256 } from "../../../net/types";
import { fieldsOf, type Layout } from "../../contract/layout";
import { type Code, routine } from "../../print/code";
import { valueLiteral } from "../../print/escape";
import type { Members } from "../../print/members";
import { pascalCase } from "../../print/namespace";
import type { TestFile } from "../file";

/** The bounds that the contract relies on without checking them. */
export const provedBounds = (layout: Layout): Bound[] =>
  fieldsOf(layout)
    .map(({ bound }) => bound)
    .filter(({ certificate }) => certificate.kind === "invariant" || certificate.kind === "states");

/** A packed count that outgrew its bits would not show it. So the handler counts those tokens itself, in 256 bits. */
export class Tallies {
  /** The handler's view that tells whether each is within its bound, and is what the contract has. */
  readonly view?: string;
  private readonly variables: Map<Place, string>;

  constructor(
    private readonly file: TestFile,
    members: Members,
  ) {
    const bounds = provedBounds(file.contract.layout);
    this.variables = new Map(
      bounds.map(({ place }) => [place, file.scope.numbered(`tokensIn${pascalCase(place.name)}`)]),
    );
    if (bounds.length === 0) return;
    members.add(
      "places",
      [...this.variables].map(
        ([place, name]) =>
          `uint256 private ${name}${initialTokens(place) > 0n ? ` = ${valueLiteral(initialTokens(place), UINT256)}` : ""};`,
      ),
    );
    const checks = bounds.map(({ place, most }) => {
      const name = this.variables.get(place);
      return `if (${name} > ${valueLiteral(most, UINT256)} || ${name} != ${this.read(place)}) return false;`;
    });
    this.view = members.once("views", "boundsHold", (name) =>
      routine(`function ${name}`, [], ["external view returns (bool)"], [checks, "return true;"]),
    );
  }

  /** For just after a firing. */
  follow({ arcs }: Transition): Code {
    const moves = arcs.filter((arc) => this.variables.has(arc.place) && !onlyTests(arc));
    return [...groupBy(moves, ({ place }) => place)].map(([place, own]) => {
      const name = this.variables.get(place);
      if (own.some((arc) => fixedWeight(arc) === undefined))
        return `${name} = ${this.read(place)}; // Only the contract knows how many were taken.`;
      return own.map(
        (arc) =>
          `${name} ${arc.kind === "input" ? "-=" : arc.kind === "output" ? "+=" : "="} ${valueLiteral(fixedWeight(arc) ?? 0n, UINT256)};`,
      );
    });
  }

  private read(place: Place): string {
    return `${this.file.subject}.${this.file.harness.getterOf(place)}()`;
  }
}
