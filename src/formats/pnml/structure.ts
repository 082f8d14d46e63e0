// Finds the nodes and arcs of a PNML file, through its nets, pages, modules and references.
import { LIMITS } from "../../language/limits";
import { shorten } from "../../language/syntax/cursor";
import type { PlainPage } from "../plain/plain";
import { Report } from "../report";
import { childOf, childrenOf, labelOf, nameOf, spanOfTag, type Tag } from "./xml";

export interface Found {
  tag: Tag;
  /** Makes ids unique across nets, and across the instances of a module. */
  scope: string;
  page: number;
}

const REFERENCES = ["referencePlace", "referenceTransition", "exportPlace", "exportTransition"];

export class Structure {
  readonly nodes = new Map<string, Found>();
  readonly arcs: Found[] = [];
  /** All else that stands in a net or a page. */
  readonly others: Found[] = [];
  /** WoPeD's transitions that stand for a page. */
  readonly subprocesses = new Set<string>();
  readonly pages: PlainPage[] = [];
  /** The reference nodes by their keys, and the nodes that a page repeats by the page and their keys. */
  private readonly copies = new Map<string, Found>();
  private readonly aliases = new Map<string, string>();
  private readonly modules: Map<string, Tag>;
  private readonly shared: Set<string | undefined>;
  private visited = 0;

  constructor(
    root: Tag,
    nets: Tag[],
    private readonly report: Report,
  ) {
    this.modules = new Map(
      childrenOf(root, "module").map((tag) => [
        tag.attributes.name ?? tag.attributes.id ?? labelOf(tag, "name") ?? "",
        tag,
      ]),
    );
    this.shared = new Set(
      [...childrenOf(root, "shared-place"), ...childrenOf(root, "shared-transition")].map((tag) => tag.attributes.name),
    );
    nets.forEach((net, index) => this.walk(net, `${index}/`, this.addPage(net), 0, false));
  }

  /** The key in `nodes` that an id leads to. Ids are meant to be unique in a file, so a reference may lead into another net. */
  resolve(scope: string, id: string): string | undefined {
    let key = scope + id.trim();
    for (let steps = 0; this.aliases.has(key) && steps <= this.aliases.size; steps++)
      key = this.aliases.get(key) ?? key;
    return this.nodes.has(key) ? key : undefined;
  }

  /** What an arc is drawn to, if that only stands for the node that the id leads to. */
  copyFor({ scope, page }: Found, id: string): Found | undefined {
    return this.copies.get(`${page} ${scope}${id.trim()}`) ?? this.copies.get(scope + id.trim());
  }

  private addPage(tag: Tag, within?: number, name = labelOf(tag, "name")): number {
    const { id = "" } = tag.attributes;
    return this.pages.push({ name, id: id === "noID" ? undefined : id, within }) - 1;
  }

  private walk(holder: Tag, scope: string, page: number, depth: number, repeatsPlaces: boolean): void {
    for (const tag of childrenOf(holder)) {
      if (this.report.hasErrors) return;
      if (++this.visited > 20 * LIMITS.nodes || depth > LIMITS.nesting) {
        return this.report.error(
          spanOfTag(tag),
          "With its modules written out, the net is over the limit of 20,000 nodes.",
          "limit",
        );
      }
      const [name, { id = "", ref = "", instance }] = [nameOf(tag), tag.attributes];
      if (name === "place" || name === "transition") this.addNode({ tag, scope, page }, repeatsPlaces);
      else if (/^(arc|inputArc|outputArc|inhibitorArc|transportArc)$/.test(name)) this.arcs.push({ tag, scope, page });
      else if (REFERENCES.includes(name)) {
        this.aliases.set(scope + id, scope + (instance ? `${instance}/` : "") + ref);
        this.copies.set(scope + id, { tag, scope, page });
      } else if (name === "instance") this.instantiate({ tag, scope, page }, depth);
      else if (name === "interface") this.walk(tag, scope, page, depth + 1, repeatsPlaces);
      else if (["page", "module", "net"].includes(name)) {
        const isSubprocess = name === "page" && childOf(tag, "net") !== undefined;
        if (isSubprocess) this.subprocesses.add(scope + id);
        const title = isSubprocess ? labelOf(this.nodes.get(scope + id)?.tag, "name") : undefined;
        this.walk(tag, scope, this.addPage(tag, page, title), depth + 1, repeatsPlaces || isSubprocess);
      } else this.others.push({ tag, scope, page });
    }
  }

  private addNode(found: Found, repeatsPlaces: boolean): void {
    const { tag, scope, page } = found;
    const id = (tag.attributes.id ?? tag.attributes.name)?.trim();
    if (id === undefined) return this.report.error(spanOfTag(tag), `This ${nameOf(tag)} has no id.`);
    // TAPAAL's components meet in the nodes that they share by name.
    const isShared = this.shared.has(tag.attributes.name ?? "");
    const key = isShared ? `shared ${tag.attributes.name}` : scope + id;
    if (isShared) this.aliases.set(scope + id, key);
    const earlier = this.nodes.get(key);
    if (!earlier) this.nodes.set(key, found);
    else if (nameOf(earlier.tag) !== nameOf(tag) || !(isShared || repeatsPlaces || this.subprocesses.size > 0)) {
      this.report.error(spanOfTag(tag), `The id ${shorten(id)} is used twice, so arcs cannot tell the two apart.`);
    } else this.copies.set(`${page} ${scope}${id}`, found);
  }

  private instantiate({ tag, scope, page }: Found, depth: number): void {
    const { id = "", ref = "" } = tag.attributes;
    const module = this.modules.get(ref.slice(ref.indexOf("#") + 1));
    if (!module)
      return this.report.error(
        spanOfTag(tag),
        `The module ${shorten(ref)} is not in this file, and no other file is ever fetched.`,
      );
    for (const { attributes } of childrenOf(tag).filter((child) => nameOf(child).startsWith("import"))) {
      const outer = (attributes.instance ? `${attributes.instance}/` : "") + (attributes.ref ?? "");
      this.aliases.set(`${scope}${id}/${attributes.parameter}`, scope + outer);
    }
    this.walk(module, `${scope}${id}/`, this.addPage(tag, page), depth + 1, false);
  }
}
