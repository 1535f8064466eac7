import type { Respelling } from '../results.js';
import { count, ratio, table } from '../table.js';

const tolerance = 0.15;

function isSteady({ instructions, original }: Respelling): boolean {
  return Math.abs(instructions - original) <= tolerance * original;
}

export function respellingSummary(rows: readonly Respelling[]): string {
  const tally = (some: readonly Respelling[]): string =>
    `${some.filter(isSteady).length} of ${some.length}`;
  const share = Math.floor((1000 * rows.filter(isSteady).length) / rows.length) / 10;
  const byWay = [...new Set(rows.map(({ way }) => way))]
    .sort()
    .map((way) => `\`${way}\` ${tally(rows.filter((row) => row.way === way))}`);
  return [
    `- Within 15% of the original's instructions: **${share}%**, ${tally(rows)} respellings.`,
    `- By way: ${byWay.join(', ')}.`,
  ].join('\n');
}

/** Those beyond the tolerance on either side, the costliest first. */
export function respellingOutliers(rows: readonly Respelling[]): string | undefined {
  const growth = ({ instructions, original }: Respelling): number => instructions / original;
  const outliers = rows.filter((row) => !isSteady(row)).sort((a, b) => growth(b) - growth(a));
  if (outliers.length === 0) return undefined;
  return table(outliers, [
    { title: 'Way', cell: ({ way }) => way },
    { title: 'n', cell: ({ n }) => count(n) },
    { title: 'Original', cell: ({ original }) => count(original) },
    { title: 'Respelled', cell: ({ instructions }) => count(instructions) },
    { title: 'Ratio', cell: (row) => ratio(growth(row)) },
  ]);
}
