// LoLA's place/transition nets.
import { closest, didYouMean } from "../../language/suggest";
import { shorten } from "../../language/syntax/cursor";
import { bareNode, emptyPlainNet, NO_COLOUR, type PlainNet, type PlainPlace, uncoloured } from "../plain/plain";
import { Report } from "../report";
import { refuse, untilRefused, type Word, Words } from "./words";

const WORD = /\{[^}]*\}?|\/\*[^]*?(?:\*\/|$)|([^\s,;:(){}]+|\S)/g;
const NAME = /^(?!(PLACE|MARKING|TRANSITION|CONSUME|PRODUCE|SAFE)$)[^,;:(){}]/;
const COUNT = /^\d{1,77}$/;

const HIGH_LEVEL = "It is a high-level net. Have LoLA unfold it to a place/transition net first.";

/** What follows the net in files that hold their question too. */
const QUESTION = /^(FORMULA|ANALYSE|AUTOMATON)$/;

export const readLola = (text: string, report: Report): PlainNet | undefined =>
  untilRefused("LoLA", report, () => new LolaReader(new Words(text, WORD), report).read());

class LolaReader {
  private readonly net = emptyPlainNet({ byLabel: false });
  private readonly places = new Map<string, PlainPlace>();
  private readonly transitions = new Set<string>();

  constructor(
    private readonly words: Words,
    private readonly report: Report,
  ) {}

  read(): PlainNet {
    const { words, net } = this;
    if (words.at(/^(SORT|FUNCTION)$/)) refuse(words.next, HIGH_LEVEL);
    words.expect("PLACE");
    do this.readPlaces();
    while (!words.accept("MARKING"));
    for (const { place, count } of this.counts())
      place.tokens = uncoloured((place.tokens.get(NO_COLOUR) ?? 0n) + count);
    while (!words.isDone && !words.at(QUESTION)) this.readTransition();
    if (!words.isDone) this.report.warn("question", words.next.span, "The question after the net is not imported.");
    net.places = [...this.places.values()];
    return net;
  }

  /** Up to the semicolon. */
  private list<Item>(item: () => Item): Item[] {
    const items = [];
    while (!this.words.accept(";")) {
      items.push(item());
      if (!this.words.at(";")) this.words.expect(",", '"," or ";"');
    }
    return items;
  }

  private readPlaces(): void {
    const { words } = this;
    const bound = words.accept("SAFE") && (words.accept(COUNT)?.text ?? "1");
    if (bound) words.expect(":");
    this.list(() => {
      const name = words.expect(NAME, "a place, or MARKING");
      if (words.at(":")) refuse(words.next, HIGH_LEVEL);
      if (this.places.has(name.text)) refuse(name, `The place ${shorten(name.text)} is declared twice.`);
      const place = { ...bareNode(name.text, name.span), tokens: uncoloured(0n), capacity: uncoloured(0n) };
      // It says how many tokens to expect, and never holds a transition back as a capacity does.
      if (bound) this.report.drop("bound", place, name.span, `promise SAFE ${bound}`, shorten(name.text));
      this.places.set(name.text, place);
    });
  }

  private counts(): { place: PlainPlace; count: bigint; name: Word }[] {
    const { words, places } = this;
    return this.list(() => {
      const name = words.expect(NAME, "a place");
      const place =
        places.get(name.text) ??
        refuse(name, `${shorten(name.text)} is not a place.${didYouMean(closest(name.text, places.keys()))}`);
      return { place, name, count: words.accept(":") ? BigInt(words.expect(COUNT, "a whole number").text) : 1n };
    });
  }

  private readTransition(): void {
    const { words, net } = this;
    words.expect("TRANSITION");
    const name = words.expect(NAME, "the name of a transition");
    if (this.transitions.has(name.text)) refuse(name, `The transition ${shorten(name.text)} is declared twice.`);
    this.transitions.add(name.text);
    const transition = bareNode(name.text, name.span);
    const fairness = words.accept(/^(WEAK|STRONG)$/);
    if (fairness) {
      words.expect("FAIR");
      this.report.drop(
        "fairness",
        transition,
        fairness.span,
        `${fairness.text.toLowerCase()} fairness`,
        shorten(name.text),
      );
    }
    if (words.at(/^(VAR|GUARD)$/)) refuse(words.next, HIGH_LEVEL);
    for (const [keyword, kind] of [
      ["CONSUME", "input"],
      ["PRODUCE", "output"],
    ] as const) {
      words.expect(keyword);
      for (const {
        place,
        count,
        name: { span },
      } of this.counts())
        net.arcs.push({ kind, place, transition, weight: uncoloured(count), origin: span });
    }
    net.transitions.push(transition);
  }
}
