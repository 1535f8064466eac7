/** Counts by name. Those of several packages add up. */
export type Tally = Record<string, number>;

export function sum(tallies: readonly Tally[]): Tally {
  const total: Tally = {};
  for (const [name, count] of tallies.flatMap((tally) => Object.entries(tally)))
    total[name] = (total[name] ?? 0) + count;
  return total;
}

export const whole = (count = 0): string => Math.round(count).toLocaleString('en-US');

export const share = (part = 0, all = 0): string =>
  `${((100 * part) / Math.max(all, 1)).toFixed(1)}%`;
