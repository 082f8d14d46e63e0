// What an author can choose about how a node looks. It never changes what the net means.

export const COLOURS = ["blue", "green", "amber", "red", "violet"] as const;

export type Colour = (typeof COLOURS)[number];

/** A silent transition stands for no step of the process. A timed one takes time, in the tool that the net came from. */
export const MARKS = ["silent", "timed"] as const;

export type Mark = (typeof MARKS)[number];
