import { isName } from "../language/syntax/lex";

const LONGEST_NAME = 80;

/** The nearest thing to a text that is a `.btw` name. */
export function asName(text: string, fallback = "unnamed"): string {
  if (isName(text) && !/^(msg|block|tx|user)\./.test(text)) return text;
  const words = text
    .normalize()
    .split(/[^\p{L}\p{M}\p{Nd}]+/u)
    .filter(Boolean);
  const name = Array.from(words.join("_")).slice(0, LONGEST_NAME).join("");
  return name === "" ? fallback : isName(name) ? name : `_${name}`;
}

const wordsOf = (text: string) =>
  text
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1 $2")
    .split(/[^\p{L}\p{M}\p{Nd}]+/u)
    .filter(Boolean);

export const titleCase = (text: string) =>
  wordsOf(text)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join("");

export const schemaName = (text: string) => asName(titleCase(text), "Imported");

/** As the JSON model's patterns want it: lower-case ASCII, with `joint` between the words. */
export function asId(name: string, joint: "_" | "-" = "_"): string {
  if (joint === "_" && /^[a-z][a-z\d_]*$/.test(name)) return name;
  const id = wordsOf(name)
    .map((word) =>
      word
        .normalize("NFKD")
        .toLowerCase()
        .replace(/[^a-z\d]/g, ""),
    )
    .filter(Boolean)
    .join(joint);
  return /^[a-z]/.test(id) ? id : `x${id}`;
}

/** Hands out names that differ from each other, and from those that mean something already. */
export class NamePool {
  private readonly taken: Set<string>;
  private readonly repeats = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name)) {
      const repeat = (this.repeats.get(wanted) ?? 1) + 1;
      this.repeats.set(wanted, repeat);
      name = `${wanted}_${repeat}`;
    }
    this.taken.add(name);
    return name;
  }

  /** A name for each text. Those that are names as they stand go first, so that they are kept. */
  claimAll(texts: string[], spell: (text: string) => string = asName): string[] {
    const kept = texts.map((text) => (spell(text) === text && !this.taken.has(text) ? this.claim(text) : undefined));
    return texts.map((text, index) => kept[index] ?? this.claim(spell(text)));
  }

  claimById(ids: string[]): Map<string, string> {
    const names = this.claimAll(ids);
    return new Map(ids.map((id, index) => [id, names[index] ?? id]));
  }
}
