/** Whether two names differ only by letter case, or by one edit or swap. */
export function isNearMiss(a: string, b: string): boolean {
  return a !== b && (a.toLowerCase() === b.toLowerCase() || distance(a, b, 1) <= 1);
}

/** The candidate that `word` most likely stands for, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let allowed = Math.min(3, Math.floor((word.length + 1) / 4) + (word.length > 1 ? 1 : 0), word.length >> 1);
  for (const candidate of candidates) {
    const found = distance(lower, candidate.toLowerCase(), allowed);
    if (found > allowed || candidate === word) continue;
    if (found === 0) return candidate;
    [best, allowed] = [candidate, found - 1];
  }
  return best;
}

export const didYouMean = (likely: string | undefined) => (likely === undefined ? "" : ` Did you mean ${likely}?`);

const LONGEST_COMPARED = 200;

/** Edit distance in which a swap of neighbours is one edit. Any result above `limit` only means "too far". */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit || a.length > LONGEST_COMPARED) return Infinity;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  if (restA === "" || restB === "") return restA.length + restB.length;
  if (limit <= 0) return Infinity;
  const after = (dropA: number, dropB: number) => 1 + distance(restA.slice(dropA), restB.slice(dropB), limit - 1);
  const swapped = restA[0] === restB[1] && restA[1] === restB[0];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : Infinity);
}
