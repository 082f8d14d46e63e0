// The colours of an exported picture, which is always on white.
import type { Colour } from "../net/look";
import type { Shape, ShapeRole } from "./shapes";

export const INKS = {
  ink: "#1d2230",
  faint: "#596174",
  pale: "#a3aab9",
  paper: "#ffffff",
  wash: "#f4f6fa",
  sheet: "#fdf7df",
  error: "#c62a2f",
  warning: "#9a5b00",
  ...{ blue: "#2c5fd0", green: "#1c7a45", amber: "#a86a00", red: "#c23a3a", violet: "#7a45c2" },
  ...{ blueTint: "#dde8fd", greenTint: "#daf2e2", amberTint: "#fcebc6", redTint: "#fbdfdd", violetTint: "#ebe0fb" },
};

export type Ink = keyof typeof INKS;

export interface Paint {
  fill?: Ink;
  stroke?: Ink;
  width?: number;
  dashes?: string;
  isBold?: boolean;
}

export const PAINTS: Record<ShapeRole, Paint> = {
  place: { fill: "paper", stroke: "ink", width: 1.75 },
  ring: { stroke: "ink", width: 1 },
  bar: { fill: "ink" },
  silent: { fill: "pale" },
  timed: { fill: "paper", stroke: "ink", width: 1.75 },
  token: { fill: "ink" },
  count: { fill: "ink", isBold: true },
  name: { fill: "ink", isBold: true },
  detail: { fill: "faint" },
  line: { stroke: "faint", width: 1.4 },
  tie: { stroke: "pale", width: 1.2, dashes: "2 4" },
  extension: { stroke: "faint", width: 1.2, dashes: "7 4" },
  head: { fill: "faint" },
  hollow: { fill: "paper", stroke: "faint", width: 1.4 },
  plate: { fill: "paper" },
  label: { fill: "faint" },
  frame: { fill: "wash", stroke: "pale", width: 1 },
  fold: { fill: "wash", stroke: "ink", width: 1.75 },
  sheet: { fill: "sheet", stroke: "pale", width: 0.75 },
  prose: { fill: "ink" },
  error: { fill: "error" },
  warning: { fill: "warning" },
  mark: { stroke: "paper", width: 1.8 },
};

const coloured = ({ stroke }: Paint, colour: Colour): Paint =>
  stroke ? { stroke: colour, fill: `${colour}Tint` } : { fill: colour };

export const paintOf = ({ role, colour }: Shape): Paint | undefined =>
  role && { ...PAINTS[role], ...(colour && coloured(PAINTS[role], colour)) };
