// What is stored in the browser, and the rule by which a text replaces another.
import type { Point } from "../../net/point";

export const FORMAT = 1;

export interface StoredDocument {
  format: typeof FORMAT;
  id: string;
  name: string;
  text: string;
  /** Where the nodes are that the text does not place. */
  positions: [string, Point][];
  /** In milliseconds since 1970. It rises with each change of the text. */
  changedAt: number;
  /** The page load that made the change. */
  writer: string;
  /** The `changedAt` of the last text by another writer that this one had seen. */
  seenAt: number;
}

export interface StoredVersion {
  format: typeof FORMAT;
  document: string;
  text: string;
  changedAt: number;
}

const VERSION_INTERVAL = 2 * 60_000;
const LARGE_LOSS = 200;

/**
 * The newer text wins. The other is kept as a version if another writer made it, if much of it is about to go,
 * or if no version has been kept for a while.
 */
export function settle(stored: StoredDocument | undefined, incoming: StoredDocument, lastVersionAt: number) {
  if (!stored) return { winner: incoming };
  const [winner, loser] = stored.changedAt > incoming.changedAt ? [stored, incoming] : [incoming, stored];
  if (winner.text === loser.text) return { winner };
  const isOwn = winner.writer === loser.writer;
  const isWorthKeeping =
    !isOwn ||
    loser.text.length - winner.text.length >= LARGE_LOSS ||
    winner.changedAt - lastVersionAt >= VERSION_INTERVAL;
  return { winner, kept: isWorthKeeping ? loser : undefined, isConflict: !isOwn && winner.seenAt < loser.changedAt };
}
