// Tina's `.net`. The net is the sum of its declarations, and a node is declared by being named.
import { shorten } from "../../language/syntax/cursor";
import type { ArcKind } from "../../net/net";
import { bareNode, emptyPlainNet, type PlainNet, type PlainNode, type PlainPlace, uncoloured } from "../plain/plain";
import { Report } from "../report";
import { untilRefused, type Word, Words } from "./words";

const WORD = /#[^\r\n]*|(\{(?:[^\\{}]|\\[^])*\}|[\p{L}\p{N}_']+|->|[?!]-|\S)/gu;
const KEYWORD = /^(net|tr|pl|lb|nt|pr)$/;
const NAME = /^(?!(net|tr|pl|lb|nt|pr)$)([\p{L}\p{N}_']|\{[^]*\}$)/u;
const COUNT = /^\d{1,70}[KM]?$/;
const BRACKET = /^[[\]]$/;

/** A stopwatch arc decides only whether time passes for its transition. */
const ARC_KINDS = new Map<string, ArcKind | "stopwatch">([
  ["*", "input"],
  ["?", "read"],
  ["?-", "inhibit"],
  ["!", "stopwatch"],
  ["!-", "stopwatch"],
]);

export const readTina = (text: string, report: Report): PlainNet | undefined =>
  untilRefused("Tina", report, () => new TinaReader(new Words(text, WORD), report).read());

const unbraced = ({ text }: Word) => (text.startsWith("{") ? text.slice(1, -1).replace(/\\([\\{}])/g, "$1") : text);

class TinaReader {
  private readonly net = emptyPlainNet({ byLabel: false });
  private readonly places = new Map<string, PlainPlace>();
  private readonly transitions = new Map<string, PlainNode>();
  /** An `lb` may come before its node. */
  private readonly labels = new Map<string, string>();

  constructor(
    private readonly words: Words,
    private readonly report: Report,
  ) {}

  read(): PlainNet {
    const { words, net } = this;
    while (!words.isDone) {
      const keyword = words.expect(KEYWORD, "tr, pl, net, lb, nt or pr");
      if (keyword.text === "net") net.name = unbraced(this.name());
      else if (keyword.text === "tr") this.readTransition();
      else if (keyword.text === "pl") this.readPlace();
      else if (keyword.text === "lb") this.labels.set(unbraced(this.name()), unbraced(this.name()));
      else if (keyword.text === "nt") this.readNote();
      else this.readPriority(keyword);
    }
    [net.places, net.transitions] = [[...this.places.values()], [...this.transitions.values()]];
    for (const node of [...net.places, ...net.transitions]) node.label ||= this.labels.get(node.id) || undefined;
    return net;
  }

  private name(): Word {
    return this.words.expect(NAME, "a name");
  }

  private count(): bigint {
    return BigInt(this.words.expect(COUNT, "a whole number").text.replace("K", "000").replace("M", "000000"));
  }

  private place(word = this.name()): PlainPlace {
    const id = unbraced(word);
    const place = this.places.get(id) ?? {
      ...bareNode(id, word.span),
      tokens: uncoloured(0n),
      capacity: uncoloured(0n),
    };
    this.places.set(id, place);
    return place;
  }

  private transition(word = this.name()): PlainNode {
    const id = unbraced(word);
    const transition = this.transitions.get(id) ?? bareNode(id, word.span);
    this.transitions.set(id, transition);
    return transition;
  }

  private readTransition(): void {
    const transition = this.transition();
    if (this.words.accept(":")) transition.label = unbraced(this.name());
    while (this.words.at(BRACKET)) this.readInterval(transition);
    this.readSides((other, isBefore) => this.readArc(this.place(other), transition, isBefore, other));
  }

  private readPlace(): void {
    const place = this.place();
    if (this.words.accept(":")) place.label = unbraced(this.name());
    if (this.words.accept("(")) {
      place.tokens = uncoloured(this.count());
      this.words.expect(")");
    }
    this.readSides((other, isBefore) => this.readArc(place, this.transition(other), !isBefore, other));
  }

  /** The nodes before an arrow and after it, if there is one. */
  private readSides(readOne: (other: Word, isBefore: boolean) => void): void {
    const { words } = this;
    if (!words.at(NAME) && !words.at("->")) return;
    while (words.at(NAME)) readOne(this.name(), true);
    words.expect("->");
    while (words.at(NAME)) readOne(this.name(), false);
  }

  private readArc(place: PlainPlace, transition: PlainNode, isFromPlace: boolean, { span: origin }: Word): void {
    const sign = this.words.accept(isFromPlace ? /^(\*|[?!]-?)$/ : "*")?.text;
    const [kind = "input", count] = [ARC_KINDS.get(sign ?? "*"), sign ? this.count() : 1n];
    if (kind === "stopwatch")
      this.report.drop("time", transition, origin, `stopwatch arc ${place.id}${sign}${count}`, shorten(transition.id));
    else
      this.net.arcs.push({ kind: isFromPlace ? kind : "output", place, transition, weight: uncoloured(count), origin });
  }

  private readInterval(transition: PlainNode): void {
    const { words } = this;
    const { span } = words.next;
    const interval = [
      words.expect(BRACKET, "an interval"),
      words.expect(COUNT, "the earliest time"),
      words.expect(","),
      words.accept("w") ?? words.expect(COUNT, "the latest time, or w"),
      words.expect(BRACKET, "the end of the interval"),
    ]
      .map(({ text }) => text)
      .join("");
    if (interval === "[0,w[") return;
    transition.mark = "timed";
    const what = `time interval ${interval}`;
    this.report.drop("time", transition, span, what, shorten(transition.id), ", so it can fire at any time here");
  }

  private readNote(): void {
    const { span: origin } = this.name();
    this.words.expect(/^[01]$/, "0 or 1");
    this.net.canvasNotes.push({ text: unbraced(this.name()).replace(/\\+n/g, "\n"), page: 0, origin });
  }

  private readPriority({ span }: Word): void {
    const side = () => {
      const names = [this.transition().id];
      while (this.words.at(NAME)) names.push(this.transition().id);
      return names.join(" ");
    };
    const what = `priority ${side()} ${this.words.expect(/^[<>]$/, "< or >").text} ${side()}`;
    this.report.drop("priority", this.net, span, what, "the net", ", so either can fire while the other is enabled");
  }
}
