import { distance } from 'fastest-levenshtein';

/** The `count` candidates most like `typed`, best first. One that contains it beats any that does not. */
export function nearest(typed: string, candidates: readonly string[], count = 1): string[] {
  const wanted = typed.slice(0, 100).toLowerCase();
  const cost = (candidate: string): number =>
    distance(wanted, candidate) - (candidate.includes(wanted) ? 1000 : 0);
  return candidates
    .map((candidate) => ({ candidate, cost: cost(candidate.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}
