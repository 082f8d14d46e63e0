// The rules of a transition in words, and the places that they read.
import type { Detail } from "../drawing/diagram";
import { clipped, FONT, textWidth, wrapped } from "../drawing/text";
import type { ArcOutline, Outline, TransitionOutline } from "../language/outline";
import { NAME } from "../language/syntax/lex";

const WIDTH = { rules: 170, all: 230 };
const MOST_LINES = 5;

const partsOf = ({ requires, ownerOnlyByName }: TransitionOutline) =>
  (requires?.parts ?? (ownerOnlyByName ? [["owner"]] : [])).filter((part) => !part.includes("anyone"));

export const isRestricted = (transition: TransitionOutline) => partsOf(transition).length > 0;

/** `saysAnyone` is for a net in which some transitions are not for anyone. */
export function ruleLines(transition: TransitionOutline, detail: Detail, saysAnyone: boolean): string[] {
  if (detail === "flow") return [];
  const { guards, lets, loops, emissions, result } = transition;
  const party = (name: string) =>
    name === "owner" && !transition.parameters.some((one) => one.name.text === name) ? "the owner" : name;
  const who = partsOf(transition).map((part) => part.map(party).join(" or "));
  const clauses = guards.flatMap(({ text }) => clausesIn(text));
  const rules = [
    ...(who.length > 0 ? [`only ${who.join(", and ")}`] : saysAnyone ? ["anyone"] : []),
    ...clauses.map((clause, index) => `${index === 0 ? "if" : "and"} ${clause}`),
    ...loops.map(({ text }) => `for ${text}`),
    ...lets.map(({ name, value }) => `${name.text} = ${value}`),
  ];
  const widthOf = (line: string) => textWidth(line, FONT.small);
  const lines = (rule: string, most: number) => wrapped(clipped(rule, 400), WIDTH[detail], most, widthOf);
  if (detail === "all") {
    const effects = [...emissions.map(({ event }) => `emits ${event}`), ...(result ? [`returns ${result.text}`] : [])];
    return [...rules, ...effects].flatMap((rule) => lines(rule, 6));
  }
  const shown =
    rules.length > MOST_LINES
      ? [...rules.slice(0, MOST_LINES - 1), `and ${rules.length - MOST_LINES + 1} more`]
      : rules;
  return shown.flatMap((rule) => lines(rule, rules.length > 3 ? 1 : 2));
}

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

const WORDS = new RegExp(String.raw`"[^"]*"|'[^']*'|(?<![.\d])(${NAME.source})`, "gu");

/** Gives the places that a transition's guards, keys, weights, `let`s and `requires` read, also through views. */
export function placesRead({
  nodes,
  views,
}: Outline): (transition: TransitionOutline, arcs: ArcOutline[]) => Set<string> {
  const places = new Set(nodes.flatMap(({ kind, name }) => (kind === "place" ? name.text : [])));
  const values = new Map(views.map(({ name, value }) => [name.text, value]));
  return ({ requires, guards, lets, parameters }, arcs) => {
    const texts = new Set([
      ...(requires?.parts.flat() ?? []),
      ...[...guards, ...arcs.flatMap(({ keys, weight }) => [...keys, weight])].map(({ text }) => text),
      ...lets.map(({ value }) => value),
    ]);
    const found = new Set<string>();
    for (const text of texts) {
      for (let [, word = ""] of text.matchAll(WORDS)) {
        // In a dotted name the longest declared one wins, and the rest is fields.
        while (word.includes(".") && !places.has(word) && !values.has(word))
          word = word.slice(0, word.lastIndexOf("."));
        if (places.has(word) && !parameters.some(({ name }) => name.text === word)) found.add(word);
        texts.add(values.get(word) ?? text);
      }
    }
    return found;
  };
}
