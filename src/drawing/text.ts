// How wide words are, with no browser to measure them. The fonts that are asked for all have Helvetica's widths.

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif";

export const FONT = { name: 13, small: 12 };
export const LINE_HEIGHT = 15;

/** In ems, by the group of letters that are about that wide. */
const WIDTHS: [string, number][] = [
  ["'ijl|", 0.24],
  [" !,./:;I[\\]ft", 0.29],
  ['"()*-`r{}', 0.35],
  ["Jcksvxyz", 0.51],
  ["+<=>FTZ~", 0.6],
  ["&ABEKPSVXY", 0.68],
  ["CDGHNOQRUw", 0.75],
  ["Mm", 0.84],
  ["%@W…", 0.98],
];

const WIDTH_OF = new Map(
  WIDTHS.flatMap(([letters, width]) => Array.from(letters, (letter) => [letter, width] as const)),
);

/** Past this come the East Asian scripts and the emoji, whose letters are square. */
const LAST_NARROW = "\u2e7f";

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) ems += WIDTH_OF.get(letter) ?? (letter > LAST_NARROW ? 1 : letter > "~" ? 0.64 : 0.56);
  return ems * fontSize;
}

/** Names are bold. */
export const nameWidth = (text: string) => 1.08 * textWidth(text, FONT.name);

export function clipped(text: string, longest = 34): string {
  if (text.length <= longest && !/\s\s|[^\S ]/.test(text)) return text;
  const letters = Array.from(text.slice(0, 4 * longest).replace(/\s+/g, " "));
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : letters.join("");
}

/** Breaks at line ends and spaces, and within a word only if it is twice too wide. What does not fit ends in "…". */
export function wrapped(text: string, width: number, mostLines: number, widthOf: (line: string) => number): string[] {
  const lines: string[] = [];
  for (const paragraph of text
    .slice(0, 200 * mostLines)
    .trim()
    .split(/\r\n?|\n/)) {
    let line = "";
    for (const word of paragraph.split(/\s+/).flatMap((whole) => piecesOf(whole, 2 * width, widthOf))) {
      const longer = line === "" ? word : `${line} ${word}`;
      if (line !== "" && widthOf(longer) > width) lines.push(line);
      line = line !== "" && widthOf(longer) > width ? word : longer;
    }
    lines.push(line);
  }
  return lines.length > mostLines ? [...lines.slice(0, mostLines - 1), `${lines[mostLines - 1]} …`] : lines;
}

function piecesOf(word: string, width: number, widthOf: (line: string) => number): string[] {
  if (widthOf(word) <= width) return [word];
  const pieces = [""];
  for (const letter of word) {
    if (widthOf(pieces.at(-1) + letter) > width) pieces.push(letter);
    else pieces[pieces.length - 1] += letter;
  }
  return pieces;
}

const LABEL = { width: 86, mostLines: 5 };

/** The lines of a node's label. A short one stays whole. */
export const labelLines = (label: string): string[] =>
  wrapped(label, nameWidth(label) <= 1.2 * LABEL.width ? Infinity : LABEL.width, LABEL.mostLines, nameWidth);
