// Reads what one place, transition or arc says of itself, in any tool's dialect.
import { shorten } from "../../language/syntax/cursor";
import {
  type ByColour,
  NO_COLOUR,
  type PlainNode,
  type PlainPlace,
  type PlainTransition,
  uncoloured,
} from "../plain/plain";
import { Report } from "../report";
import { captionOf, type Dialect, positionOf } from "./graphics";
import type { Found } from "./structure";
import { childOf, childrenOf, labelOf, nameOf, spanOfTag, type Tag } from "./xml";

export const OUR_TOOL = "BTW Studio";

/** Labels that are read, or that change nothing about which runs a net has. */
const KNOWN =
  `name graphics toolspecific initialMarking capacity inscription type arctype arcpath tagged orientation rate timed
  infiniteServer priority description invariant guard condition readVariable writeVariable hlinitialMarking hlinscription
  colorinvariant markingOffset`.split(/\s+/);

/** Renew writes each plain token as an empty tuple. */
const TUPLES = /^\[\s*\](?:[\s;,]*\[\s*\])*[\s;]*$/;

export const toolOf = (tag: Tag | undefined, tool: string) =>
  childrenOf(tag, "toolspecific").find(({ attributes }) => attributes.tool === tool);

const propertyOf = (tag: Tag, key: string) =>
  childrenOf(toolOf(tag, "StochasticPetriNet"), "property")
    .find(({ attributes }) => attributes.key === key)
    ?.text.trim()
    .toLowerCase();

const isSilent = (tag: Tag) =>
  childrenOf(tag, "toolspecific").some(({ attributes }) => attributes.activity?.includes("$invisible$")) ||
  propertyOf(tag, "invisible") === "true";

const isTimed = (tag: Tag) =>
  labelOf(tag, "timed") === "true" ||
  childOf(tag, "delay") !== undefined ||
  (propertyOf(tag, "distributionType") ?? "immediate") !== "immediate" ||
  childOf(toolOf(tag, "WoPeD"), "trigger")?.attributes.type === "202" ||
  Number(labelOf(toolOf(tag, "WoPeD"), "time")) > 0;

export class Labels {
  /** TAPAAL's named numbers. */
  private readonly constants: Map<string | undefined, string | undefined>;

  constructor(
    root: Tag,
    private readonly dialect: Dialect,
    private readonly report: Report,
  ) {
    this.constants = new Map(childrenOf(root, "constant").map(({ attributes }) => [attributes.name, attributes.value]));
  }

  place(found: Found): PlainPlace {
    const { tag } = found;
    const node = this.node(found, "place");
    const invariant = labelOf(tag, "invariant");
    if (invariant && !/^<\s*inf$/.test(invariant)) this.drop("time", node, `time invariant ${invariant}`);
    return { ...node, tokens: this.counts(tag, "initialMarking", 0n), capacity: this.counts(tag, "capacity", 0n) };
  }

  transition(found: Found): PlainTransition {
    const { tag } = found;
    const node = this.node(found, "transition");
    const guard = labelOf(tag, "guard") ?? labelOf(tag, "condition");
    if (guard && guard !== "true") this.drop("guard", node, `guard ${guard}`, ", so it can fire more often here");
    const written = childrenOf(tag, "writeVariable").map(({ text }) => text.trim());
    if (written.length > 0) this.drop("data", node, `writing of ${written.join(", ")}`);
    if (tag.attributes.urgent === "true") this.drop("time", node, "urgency");
    if ((tag.attributes.player ?? "0") !== "0") this.drop("game", node, "control by the environment");
    this.readWoped(toolOf(tag, "WoPeD"), node);
    const stochastic = childrenOf(toolOf(tag, "StochasticPetriNet"), "property").map(
      ({ attributes, text }) => `${attributes.key} ${text.trim()}`,
    );
    if (stochastic.length > 0) this.drop("time", node, `stochastic timing (${stochastic.join(", ")})`);

    const rate = labelOf(tag, "rate") ?? labelOf(toolOf(tag, OUR_TOOL), "rate") ?? "1";
    if (!(Number(rate) >= 0 && Number.isFinite(Number(rate)))) this.drop("time", node, `rate ${rate}`);
    else if (Number(rate) !== 1) node.extras.rate = Number(rate);
    if (isTimed(tag)) node.mark = "timed";
    if (isSilent(tag)) node.mark = "silent";
    return node;
  }

  /** TAPAAL has the weight in an attribute, and a time interval for the inscription. */
  weight(tag: Tag, transition: PlainTransition): ByColour {
    const interval = /^[[(][^:]*/.exec(labelOf(tag, "inscription") ?? "")?.[0];
    if (interval && interval.replace(/\s/g, "") !== "[0,inf)") {
      this.drop("time", transition, `time interval ${interval}`, ", so tokens of any age will do", tag);
      transition.mark ??= "timed";
    }
    this.dropUnknown(tag, transition, ["weight"]);
    // Tools fill in an arc's name with its weight or its id.
    const name = labelOf(tag, "name") ?? "";
    if (/\p{L}/u.test(name) && name !== tag.attributes.id) this.drop("label", transition, `arc label ${name}`, "", tag);
    if (labelOf(tag, "tagged") === "true") this.drop("label", transition, "tagged arc", "", tag);
    return this.counts(tag, interval || labelOf(tag, "weight") ? "weight" : "inscription", 1n);
  }

  /** A number, or PIPE's `Red,1,Blue,2`. */
  counts(tag: Tag, label: string, otherwise: bigint): ByColour {
    const written = labelOf(tag, label);
    if (written === undefined) return uncoloured(otherwise);
    if (TUPLES.test(written)) {
      const all = childrenOf(tag, label).map((each) => labelOf(each, "text") ?? written);
      return uncoloured(BigInt(all.join("").split("[").length - 1));
    }
    const words = (this.constants.get(written) ?? written).split(",").map((word) => word.trim());
    const pairs = words.length === 1 ? [NO_COLOUR, ...words] : words;
    const counts = new Map<string, bigint>();
    for (let index = 0; index < pairs.length; index += 2) {
      const [colour = "", digits = ""] = pairs.slice(index, index + 2);
      const whole = /^\+?(\d{1,77})(?:\.0+)?$/.exec(digits)?.[1];
      if (whole === undefined || /^\d*$/.test(colour)) {
        this.report.error(
          spanOfTag(childOf(tag, label) ?? tag),
          `The ${label} of this ${nameOf(tag)} must be a whole number, not ${shorten(written)}.`,
        );
        break;
      }
      counts.set(colour, BigInt(whole));
    }
    return counts;
  }

  private node({ tag, page }: Found, kind: "place" | "transition"): PlainNode {
    const { id, name } = tag.attributes;
    const node: PlainNode = {
      id: (id ?? name ?? "").trim(),
      label: labelOf(tag, "name"),
      ownName: labelOf(toolOf(tag, OUR_TOOL), "name"),
      description: labelOf(toolOf(tag, OUR_TOOL), "description") ?? labelOf(tag, "description"),
      position: positionOf(tag),
      caption: captionOf(tag, kind, this.dialect),
      page,
      origin: spanOfTag(tag),
      notes: [],
      extras: {},
    };
    this.dropUnknown(tag, node);
    return node;
  }

  private readWoped(tool: Tag | undefined, node: PlainNode): void {
    const trigger = { "200": "resource", "201": "message", "202": "time" }[
      childOf(tool, "trigger")?.attributes.type ?? ""
    ];
    const resource = childOf(tool, "transitionResource")?.attributes.roleName;
    const time = Number(labelOf(tool, "time") ?? 0);
    if (trigger) this.drop("trigger", node, `${trigger} trigger${resource ? ` (${resource})` : ""}`);
    if (time > 0) this.drop("time", node, `service time ${time}`);
  }

  private dropUnknown(tag: Tag, node: PlainNode, also: string[] = []): void {
    for (const child of childrenOf(tag).filter(
      (each) => !KNOWN.includes(nameOf(each)) && !also.includes(nameOf(each)),
    )) {
      const said = [...Object.entries(child.attributes).map((pair) => pair.join("=")), child.text.trim()].join(" ");
      this.drop("label", node, `label <${nameOf(child)}> ${said}`.trim(), "", child);
    }
  }

  drop(code: string, node: PlainNode, what: string, consequence = "", at?: Tag): void {
    this.report.drop(code, node, at ? spanOfTag(at) : node.origin, what, shorten(node.label ?? node.id), consequence);
  }
}
