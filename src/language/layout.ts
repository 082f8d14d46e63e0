import { type LayoutLine, type Name, nodesOf, type SourceFile } from "./syntax/tree";

/**
 * The layout line of each node that has one. When a name is retyped by hand, its line is left with the old name:
 * if there are as many such lines as nodes without one, they are paired in order, and the nodes stay where they were.
 */
export function layoutLines(file: SourceFile): Map<string, LayoutLine> {
  const names = new Set(nodesOf(file).map((node) => node.name.text));
  const lines = new Map(file.layout.filter((line) => names.has(line.name.text)).map((line) => [line.name.text, line]));
  const orphans = file.layout.filter((line) => !names.has(line.name.text));
  const unplaced = [...names].filter((name) => !lines.has(name));
  if (orphans.length === unplaced.length) orphans.forEach((line, index) => lines.set(unplaced[index] ?? "", line));
  return lines;
}

/** Every name of a node in the lines of the drawing. */
export const drawnNames = ({ layout, drawing }: SourceFile): Name[] => [
  ...layout.map(({ name }) => name),
  ...drawing.flatMap(({ names }) => names),
];

/** Gives the node that a name in the drawing stands for, which may have been retyped by hand since. */
export function presentNames(file: SourceFile): (written: string) => string | undefined {
  const names = new Set(nodesOf(file).map((node) => node.name.text));
  const retyped = new Map([...layoutLines(file)].map(([name, line]) => [line.name.text, name]));
  return (written) => (names.has(written) ? written : retyped.get(written));
}
