import { speed, type Comparison } from './results.js';
import { geometricMean } from './statistics.js';
import { ratio } from './table.js';

const width = 720;
const rowHeight = 20;
const plot = { left: 170, right: 660, top: 76 };
const colors = {
  faster: '#2166ac',
  slower: '#c2571a',
  grid: '#dde1e6',
  ink: '#24292f',
};

/** A bar for each program's speed against C. The scale is logarithmic, and bars start at 1. */
export function speedChart(rows: readonly Comparison[]): string {
  const ordered = rows.toSorted((a, b) => speed(b) - speed(a));
  const lowest = Math.floor(Math.log2(Math.min(0.5, ...rows.map(speed))));
  const highest = Math.ceil(Math.log2(Math.max(2, ...rows.map(speed))));
  const x = (value: number): number => {
    const share = (Math.log2(value) - lowest) / (highest - lowest);
    return Math.round(plot.left + share * (plot.right - plot.left));
  };
  const bottom = plot.top + ordered.length * rowHeight;
  const height = bottom + 16;

  const gridLine = (value: number): string[] => [
    `<path d="M${x(value)} ${plot.top - 4}V${bottom}" stroke="${value === 1 ? colors.ink : colors.grid}"/>`,
    text(x(value), plot.top - 10, value === 1 ? 'C' : `${value}×`, 'text-anchor="middle"'),
  ];
  const bar = (row: Comparison, index: number): string[] => {
    const value = speed(row);
    const y = plot.top + index * rowHeight;
    const [start, end] = [x(Math.min(value, 1)), x(Math.max(value, 1))];
    const fill = value < 1 ? colors.slower : colors.faster;
    return [
      text(16, y + 14, row.name),
      `<path d="M${start} ${y + 3}H${end}v14H${start}z" fill="${fill}"/>`,
      value < 1
        ? text(start - 5, y + 14, ratio(value), 'text-anchor="end"')
        : text(end + 10, y + 14, ratio(value)),
    ];
  };

  const mean = ratio(geometricMean(rows.map(speed)));
  const title = `Everyday programs, Tenure's speed against C: geometric mean ${mean}`;
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, step) => 2 ** (lowest + step));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="${colors.ink}">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(16, 26, title, 'font-size="16" font-weight="bold"'),
    text(16, 44, "C's time over ours, on a logarithmic scale; longer to the right is better"),
    ...ticks.flatMap(gridLine),
    ...ordered.flatMap(bar),
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, ...attributes: string[]): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text ${[`x="${x}"`, `y="${y}"`, ...attributes].join(' ')}>${escaped}</text>`;
}
