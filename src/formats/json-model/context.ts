import { NOT_ROLES } from "../../language/check/roles";
import { FIXED_WORDS } from "../../language/check/scope";
import type { PlaceType } from "../../language/check/types";
import { JsonDocument, type Path, showPath } from "../../language/meta/document";
import { briefJson, type Named } from "../../language/meta/form";
import { closest, didYouMean } from "../../language/suggest";
import { shorten } from "../../language/syntax/cursor";
import type { Span } from "../../net/diagnostic";
import { type Json, type JsonObject, listIn, numberIn, objectIn, textIn, textsIn, without } from "../../net/json";
import type { Respell } from "../expressions";
import { entriesIn, type Entry } from "../json";
import { asId, NamePool } from "../names";
import { Report } from "../report";
import { asDescription, type SketchedNode } from "../sketch";

/** A JSON model that is being read: its entries, and the names that they get. */
export class ModelContext {
  readonly file: JsonObject;
  readonly names: Record<Named | "constraint", Map<string, string>>;
  /** By id. */
  readonly types = new Map<string, PlaceType>();
  readonly dataPlaces = new Set<string>();

  /** `unreadable` has the reason for each guard or constraint that an earlier attempt found faulty, by its offset. */
  constructor(
    readonly document: JsonDocument,
    readonly report: Report,
    readonly unreadable: ReadonlyMap<number, string>,
  ) {
    this.file = objectIn(document.value);
    const [places, transitions] = [this.idsIn("places"), this.idsIn("transitions")];
    const nodes = new NamePool(FIXED_WORDS).claimById([...places, ...transitions]);
    const only = (ids: string[]) => new Map(ids.map((id) => [id, nodes.get(id) ?? id]));
    this.names = {
      place: only(places),
      transition: only(transitions),
      role: this.roleNames(nodes),
      constraint: new NamePool(FIXED_WORDS).claimById(this.idsIn("constraints")),
    };
    for (const sections of [["places", "transitions"], ["roles"], ["constraints"]]) this.refuseTwins(sections);
  }

  entries(section: string): Entry[] {
    return entriesIn(this.document, section);
  }

  nameOf(of: Named | "constraint", id: string): string {
    return this.names[of].get(id) ?? id;
  }

  spanOf({ path }: Entry, ...rest: Path): Span {
    return this.document.spanAt([...path, ...rest]);
  }

  /** Says that a field names something that is not there. */
  unknown(entry: Entry, rest: Path, id: string, what: string, known: Iterable<string>): string {
    return `${showPath([...entry.path, ...rest])} names ${shorten(id)}, which is not a ${what}.${didYouMean(closest(id, known))}`;
  }

  /** For an expression with no parameters. */
  readonly respell: Respell = (of, id) => this.nameOf(of === "role" ? "role" : "place", id);

  /** The parts that every named entry has. `extras` keeps what the text cannot give back. */
  common(entry: Entry, of: Named | "constraint", ...read: string[]): { node: SketchedNode; extras: JsonObject } {
    const { item, origin } = entry;
    const [id = "", description, x, y] = [
      textIn(item.id),
      textIn(item.description),
      numberIn(item.x),
      numberIn(item.y),
    ];
    const name = this.nameOf(of, id);
    const position =
      x !== undefined && y !== undefined && Math.abs(x) + Math.abs(y) < 1e9 && of !== "role" && of !== "constraint"
        ? { x, y }
        : undefined;
    const extras = without(item, "id", "description", ...(position ? ["x", "y"] : []), ...read);
    if ((of === "constraint" ? name : asId(name)) !== id) extras.id = id;
    if (description && asDescription(description) !== description) extras.description = description;
    return { node: { name, description, position, origin, notes: [] }, extras };
  }

  private idsIn(section: string): string[] {
    return listIn(this.file[section]).map((item) => textIn(objectIn(item).id) ?? "");
  }

  /** After `requires`, the name of a register or a parameter would mean an account. */
  private roleNames(nodes: Map<string, string>): Map<string, string> {
    const used = [
      ...this.entries("roles").flatMap(({ item }) => textsIn(item.inherits)),
      ...this.entries("access").flatMap(({ item }) => textsIn(item.roles)),
    ];
    const ids = new Set([...this.idsIn("roles"), ...used.filter((id) => id !== "*")]);
    const places = this.entries("places")
      .filter(({ item }) => item.type === "address")
      .map(({ item }) => nodes.get(textIn(item.id) ?? "") ?? "");
    return new NamePool([...FIXED_WORDS, ...NOT_ROLES, "or", "inherits", ...places]).claimById([...ids]);
  }

  private refuseTwins(sections: string[]): void {
    const seen = new Map<Json | undefined, Path>();
    for (const entry of sections.flatMap((section) => this.entries(section))) {
      const earlier = seen.get(entry.item.id);
      if (earlier)
        this.report.error(
          this.spanOf(entry, "id"),
          `${showPath(entry.path)} has the same id as ${showPath(earlier)}: ${briefJson(entry.item.id ?? null)}.`,
        );
      else seen.set(entry.item.id, entry.path);
    }
  }
}
