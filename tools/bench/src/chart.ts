import { isInHeadline } from './catalog.js';
import { speed, type Comparison } from './results.js';
import { geometricMean } from './statistics.js';
import { ratio } from './table.js';

const width = 720;
const rowHeight = 20;
const plot = { left: 170, right: 660, top: 76 };
const colors = {
  faster: '#2166ac',
  slower: '#c2571a',
  marked: '#9aa4af',
  grid: '#dde1e6',
  ink: '#24292f',
};

/** A bar for each program's speed against C. The scale is logarithmic, and bars start at 1. */
export function speedChart(rows: readonly Comparison[]): string {
  const sorted = rows.toSorted((a, b) => speed(b) - speed(a));
  const headline = sorted.filter(({ name }) => isInHeadline(name));
  const ordered = [...headline, ...sorted.filter(({ name }) => !isInHeadline(name))];

  // A changed algorithm can be any number of times faster, so such bars may leave the scale.
  const lowest = Math.floor(Math.log2(Math.min(0.5, ...rows.map(speed))));
  const highest = Math.ceil(Math.log2(Math.max(2, ...headline.map(speed))));
  const x = (value: number): number => {
    const share = (Math.min(Math.log2(value), highest) - lowest) / (highest - lowest);
    return Math.round(plot.left + share * (plot.right - plot.left));
  };
  const bottom = plot.top + ordered.length * rowHeight;
  const height = bottom + 36;

  const gridLine = (value: number): string[] => [
    `<path d="M${x(value)} ${plot.top - 4}V${bottom}" stroke="${value === 1 ? colors.ink : colors.grid}"/>`,
    text(x(value), plot.top - 10, value === 1 ? 'C' : `${value}×`, 'text-anchor="middle"'),
  ];
  const bar = (row: Comparison, index: number): string[] => {
    const value = speed(row);
    const y = plot.top + index * rowHeight;
    const [start, end] = [x(Math.min(value, 1)), x(Math.max(value, 1))];
    const counts = isInHeadline(row.name);
    const fill = !counts ? colors.marked : value < 1 ? colors.slower : colors.faster;
    const tip = Math.log2(value) > highest ? 'l7 7l-7 7' : 'v14';
    return [
      text(16, y + 14, counts ? row.name : `${row.name} †`),
      `<path d="M${start} ${y + 3}H${end}${tip}H${start}z" fill="${fill}"/>`,
      value < 1
        ? text(start - 5, y + 14, ratio(value), 'text-anchor="end"')
        : text(end + 10, y + 14, ratio(value)),
    ];
  };

  const mean =
    headline.length > 0 ? `: geometric mean ${ratio(geometricMean(headline.map(speed)))}` : '';
  const title = `Tenure's speed against C${mean}`;
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, step) => 2 ** (lowest + step));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="${colors.ink}">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(16, 26, title, 'font-size="16" font-weight="bold"'),
    text(16, 44, "C's time over ours, on a logarithmic scale; longer to the right is better"),
    ...ticks.flatMap(gridLine),
    ...ordered.flatMap(bar),
    text(16, bottom + 22, '† An optimiser can change the algorithm, so the mean leaves it out.'),
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, ...attributes: string[]): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text ${[`x="${x}"`, `y="${y}"`, ...attributes].join(' ')}>${escaped}</text>`;
}
