import { type Named, withNames } from "../../language/meta/form";
import { extrasOf, META } from "../../language/meta/sections";
import { type JsonObject, objectIn, textIn, without } from "../../net/json";
import type { Net, Transition } from "../../net/net";
import { respelled } from "../expressions";
import { asId, NamePool, schemaName } from "../names";
import { PER_ITEM } from "./form";

/** What the JSON model calls the things of a net: the id that each came with, or else its name in the format's pattern. */
export class Ids {
  private readonly ids: Record<Named, Map<string, string>>;

  constructor(private readonly net: Net) {
    const nodes = new NamePool();
    const claim = (pool: NamePool, items: { name: string }[], section: "places" | "transitions" | "roles") => {
      const ids = pool.claimAll(
        items.map(({ name }) => textIn(extrasOf(net, section, name).id) ?? asId(name)),
        (id) => id,
      );
      return new Map(items.map(({ name }, index) => [name, ids[index] ?? name]));
    };
    this.ids = {
      place: claim(nodes, net.places, "places"),
      transition: claim(nodes, net.transitions, "transitions"),
      role: claim(new NamePool(), net.roles, "roles"),
    };
  }

  of(kind: Named, name: string): string {
    return this.ids[kind].get(name) ?? name;
  }

  ofParameter(transition: string, name: string): string {
    return textIn(objectIn(extrasOf(this.net, "transitions", transition).parameters)[name]) ?? name;
  }

  /** An expression's text with ids in it, for a transition if it is in one. */
  inExpression(text: string, transition?: Transition): string {
    return respelled(text, (of, name) => {
      const isParameter = of === "value" && transition?.parameters.some((parameter) => parameter.name === name);
      return transition && isParameter
        ? this.ofParameter(transition.name, name)
        : this.of(of === "role" ? "role" : "place", name);
    });
  }

  /** The sections of `meta` that stand in the model as they are. */
  sections(): JsonObject {
    const rename = (of: Named | "objective", text: string) =>
      of === "objective" ? this.inExpression(text) : this.of(of, text);
    return objectIn(withNames(without(this.net.meta, ...PER_ITEM), META, rename));
  }

  /** The model's own name. */
  get name(): string {
    const original = textIn(this.net.meta.name);
    return original && schemaName(original) === this.net.name ? original : asId(this.net.name, "-");
  }
}
