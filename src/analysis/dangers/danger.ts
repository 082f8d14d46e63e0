// What the search for dangers reports. It is plain data, and light enough for the main thread.
import type { Span } from "../../net/diagnostic";
import type { Value } from "../../net/types";
import { counted, listed } from "../../net/words";
import type { Step } from "../runs/run";

export type DangerKind = "theft" | "overwrite" | "takeover" | "freeze";

export interface Danger {
  kind: DangerKind;
  /** The one that is blamed. */
  transition: string;
  span: Span;
  message: string;
  /** The reason after `@accept`, if the transition has one. */
  accepted?: string;
  /** Whom a `requires` could name, if that would shut out nobody who has something at stake. */
  rightfulCaller?: string;
  /** A run from deployment that the interpreter has confirmed, and each of its steps in words. */
  steps: Step[];
  lines: string[];
}

export interface Dangers {
  /** At most one for each transition, in the order of the text. */
  found: Danger[];
  /** How many runs with the stranger were tried. Missing if the net has nothing that she could take. */
  runs?: number;
  /** The one deployment that was searched, if the net has `param`s. */
  params?: ReadonlyMap<string, Value>;
  /** The transitions that fired in none of them. */
  unreached: string[];
}

export const isOpen = ({ accepted }: Danger) => accepted === undefined;

/** What was looked at, to follow "Dangers:". A search that finds nothing proves nothing, so this never says "safe". */
export function extentOf({ found, runs, unreached, params }: Dangers): string {
  if (runs === undefined)
    return "not searched for, since the net has no money, and no cell that belongs to an account.";
  const missed = unreached.length > 0 ? ` The search never fired ${listed(unreached)}.` : "";
  const open = found.filter(isOpen).length;
  const tally = [
    ...(open > 0 ? [`${open} open`] : []),
    ...(found.length > open ? [`${found.length - open} accepted`] : []),
  ];
  return `${tally.length > 0 ? `${tally.join(" and ")},` : "none"} found in ${counted(runs, "run")}${params ? ", with one value of each param" : ""}.${missed}`;
}
