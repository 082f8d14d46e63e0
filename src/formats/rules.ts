// The rules of a transition in words, and what they read.
import type { Detail } from "../drawing/diagram";
import { clipped, FONT, textWidth, wrapped } from "../drawing/text";
import type { StepsOutline } from "../language/definitions";
import type { ArcOutline, Outline, TransitionOutline } from "../language/outline";
import { NAME } from "../language/syntax/lex";

const WIDTH = { rules: 170, all: 230 };
const MOST_LINES = 5;

const partsOf = ({ requires, ownerOnlyByName }: TransitionOutline) =>
  (requires?.parts ?? (ownerOnlyByName ? [["owner"]] : [])).filter((part) => !part.includes("anyone"));

export const isRestricted = (transition: TransitionOutline) => partsOf(transition).length > 0;

/** What the words of a transition depend on, besides itself. */
export interface Surroundings {
  /** The transition, after those that it extends. */
  lineage: TransitionOutline[];
  /** The outside contracts that it reads. */
  outsiders: string[];
  /** For a net in which some transitions are not for anyone. */
  saysAnyone: boolean;
}

export function ruleLines(transition: TransitionOutline, detail: Detail, surroundings: Surroundings): string[] {
  if (detail === "flow") return [];
  const { base, guards, lets, loops } = transition;
  const clauses = guards.flatMap(({ text, error }) =>
    detail === "all" && error ? `${text}, or else ${error}` : clausesIn(text),
  );
  const rules = [
    ...(base ? [`extends ${base.text}`] : []),
    ...whoMayFire(surroundings),
    ...clauses.map((clause, index) => `${index === 0 ? "if" : "and"} ${clause}`),
    ...loops.map(({ text }) => `for ${text}`),
    ...lets.map(({ name, value }) => `${name.text} = ${value}`),
  ];
  const dealings = dealingsOf(transition, detail, surroundings.outsiders);
  const widthOf = (line: string) => textWidth(line, FONT.small);
  const lines = (rule: string, most: number) => wrapped(clipped(rule, 400), WIDTH[detail], most, widthOf);
  if (detail === "all") return [...rules, ...effectsOf(transition), ...dealings].flatMap((rule) => lines(rule, 6));
  const shown =
    rules.length > MOST_LINES
      ? [...rules.slice(0, MOST_LINES - 1), `and ${rules.length - MOST_LINES + 1} more`]
      : rules;
  return [
    ...shown.flatMap((rule) => lines(rule, rules.length > 3 ? 1 : 2)),
    ...dealings.flatMap((one) => lines(one, 1)),
  ];
}

/** With the access that it has from a base, since leaving that out would make it look open. */
function whoMayFire({ lineage, saysAnyone }: Surroundings): string[] {
  const parts = lineage.flatMap((transition) => {
    const hidesOwner = lineage.some(({ parameters }) => parameters.some(({ name }) => name.text === "owner"));
    const party = (name: string) => (name === "owner" && !hidesOwner ? "the owner" : name);
    return partsOf(transition).map((part) => part.map(party).join(" or "));
  });
  return parts.length > 0 ? [`only ${[...new Set(parts)].join(", and ")}`] : saysAnyone ? ["anyone"] : [];
}

const effectsOf = ({ emissions, result, abiName }: TransitionOutline) => [
  ...emissions.map(({ event }) => `emits ${event}`),
  ...(result ? [`returns ${result.text}`] : []),
  ...(abiName ? [`called as ${abiName.text}`] : []),
];

/** What it has to do with the world outside. No arc shows that, so it is never cut off. */
const dealingsOf = ({ receive, notice }: TransitionOutline, detail: Detail, outsiders: string[]) => [
  ...(outsiders.length > 0 ? [`asks ${outsiders.join(", ")}`] : []),
  ...(notice ? [`then notifies ${detail === "all" ? notice.text : `‘${notice.recipient}’`}`] : []),
  ...(receive ? ["plain ether fires it too"] : []),
];

/** The sides of each `&&` that stands in no brackets, unless something looser stands there too. */
function clausesIn(condition: string): string[] {
  const clauses = [""];
  let depth = 0;
  for (const [token] of condition.matchAll(/"[^"]*"|'[^']*'|&&|\|\||[^]/g)) {
    depth += Number("([".includes(token)) - Number(")]".includes(token));
    if (depth === 0 && (token === "||" || token === "?")) return [condition];
    if (depth === 0 && token === "&&") clauses.push("");
    else clauses[clauses.length - 1] += token;
  }
  return clauses.map((clause) => clause.trim());
}

const WORDS = new RegExp(String.raw`"[^"]*"|'[^']*'|#.*|//.*|/\*[^]*?\*/|(?<![.\d])(${NAME.source})`, "gu");

export interface Reads {
  places: string[];
  outsiders: string[];
}

const stepTexts = ({ guards, lets }: StepsOutline) => [
  ...guards.map(({ text }) => text),
  ...lets.map(({ value }) => value),
];

/** Gives what a transition's guards, keys, weights, `let`s, `notify` and `requires` read, also through views. */
export function readsIn(outline: Outline): (transition: TransitionOutline, arcs: ArcOutline[]) => Reads {
  const places = new Set(outline.nodes.flatMap(({ kind, name }) => (kind === "place" ? name.text : [])));
  const outsiders = new Set(outline.outsiders.map(({ name }) => name.text));
  const views = new Map(outline.views.map((view) => [view.name.text, [...stepTexts(view), view.value]]));
  const isDeclared = (word: string) => places.has(word) || views.has(word) || outsiders.has(word);
  return (transition, arcs) => {
    const { requires, parameters, notice } = transition;
    const texts = new Set([
      ...(requires?.parts.flat() ?? []),
      ...stepTexts(transition),
      ...arcs.flatMap(({ keys, weight }) => [...keys, weight]).map(({ text }) => text),
      notice?.text ?? "",
    ]);
    const found = new Set<string>();
    for (const text of texts) {
      for (let [, word = ""] of text.matchAll(WORDS)) {
        // In a dotted name the longest declared one wins, and the rest is fields.
        while (word.includes(".") && !isDeclared(word)) word = word.slice(0, word.lastIndexOf("."));
        if (isDeclared(word) && !parameters.some(({ name }) => name.text === word)) found.add(word);
        for (const inner of views.get(word) ?? []) texts.add(inner);
      }
    }
    return {
      places: [...found].filter((word) => places.has(word)),
      outsiders: [...found].filter((word) => outsiders.has(word)),
    };
  };
}
