import { isInHeadline } from './catalog.js';
import { respellingOutliers, respellingSummary } from './respell/report.js';
import { memoryLimit, speed, type Comparison, type Compilation, type Results } from './results.js';
import { geometricMean, median } from './statistics.js';
import { count, megabytes, milliseconds, ratio, table, type Column } from './table.js';

/** Markdown for each part of the results; nothing for a part that was not measured. */
export function reportSections(results: Results) {
  const { everyday, c, twins, library, compile, respell, problems } = results;
  const withNoOpt = [...everyday, ...c, ...twins].filter((row) => row.noOpt !== undefined);
  return {
    everyday: everyday.length > 0 ? everydayTable(everyday) : undefined,
    c: c.length > 0 ? againstC(c) : undefined,
    twins: twins.length > 0 ? againstTwins(twins) : undefined,
    library: library.length > 0 ? table(library, comparisonColumns('Rust')) : undefined,
    'no-opt': withNoOpt.length > 0 ? withoutOptimization(withNoOpt) : undefined,
    compile: compile.length > 0 ? compileTimes(compile) : undefined,
    respell:
      respell.length > 0
        ? paragraphs(respellingOutliers(respell), respellingSummary(respell))
        : undefined,
    problems:
      problems
        .map(
          ({ step, message, fatal }) => `- ${fatal ? 'FAILED ' : ''}${step}: ${firstLine(message)}`,
        )
        .join('\n') || undefined,
  };
}

function everydayTable(rows: readonly Comparison[]): string {
  const isOver = (row: Comparison): boolean => row.tenure.peakBytes > memoryLimit(row);
  const over = rows.filter(isOver).map(({ name }) => `\`${name}\``);
  const limit: Column<Comparison> = {
    title: 'Limit MB',
    cell: (row) => `${isOver(row) ? 'over ' : ''}${megabytes(memoryLimit(row))}`,
  };
  const slowest = rows.reduce((a, b) => (speed(b) < speed(a) ? b : a));
  const longest = rows.reduce((a, b) => (b.buildSeconds > a.buildSeconds ? b : a));
  return paragraphs(
    table(rows, [...comparisonColumns('C'), limit, buildColumn]),
    [
      ...meanItem('Headline', rows, 'C'),
      `- Median: ${ratio(median(rows.map(speed)))}.`,
      `- Slowest: \`${slowest.name}\`, at ${ratio(speed(slowest))}.`,
      `- Within 2.5 times C's memory plus 8 MB: ${rows.length - over.length} of ${rows.length}.${over.length > 0 ? ` Over: ${over.join(', ')}.` : ''}`,
      `- Longest cold build: \`${longest.name}\`, ${longest.buildSeconds.toFixed(2)} s.`,
    ].join('\n'),
  );
}

function againstC(rows: readonly Comparison[]): string {
  return paragraphs(
    table(rows, [...comparisonColumns('C'), buildColumn], classicLabel),
    classicMeans(rows),
  );
}

export function classicLabel({ name }: Comparison): string {
  return `\`${name}\`${isInHeadline(name) ? '' : ' †'}`;
}

export function classicMeans(rows: readonly Comparison[]): string {
  const headline = rows.filter(({ name }) => isInHeadline(name));
  const marked = headline.length < rows.length;
  return paragraphs(
    marked ? '† An optimiser can change the algorithm, so the classic mean leaves it out.' : '',
    [
      ...meanItem('Classic', headline, 'C'),
      ...(marked ? meanItem('With those marked †', rows, 'C') : []),
    ].join('\n'),
  );
}

function againstTwins(rows: readonly Comparison[]): string {
  const copyColumns: Column<Comparison>[] = [
    { title: 'Rust copies', cell: ({ copies }) => copies && count(copies.twin) },
    { title: 'Tenure copies', cell: ({ copies }) => copies && count(copies.tenure) },
  ];
  return paragraphs(
    table(rows, [...comparisonColumns('Rust'), buildColumn, ...copyColumns]),
    twinMeans(rows),
  );
}

export function twinMeans(rows: readonly Comparison[]): string {
  const counted = rows.flatMap(({ copies }) => copies ?? []);
  const frugal = counted.filter(({ tenure, twin }) => tenure <= twin);
  return [
    ...meanItem('Mean', rows, 'the twins'),
    `- No more copies than the twin: ${frugal.length} of ${counted.length}.`,
  ].join('\n');
}

const buildColumn: Column<Comparison> = {
  title: 'Cold build s',
  cell: (row) => row.buildSeconds.toFixed(2),
};

function comparisonColumns(rival: string): Column<Comparison>[] {
  return [
    { title: `${rival} ms`, cell: (row) => milliseconds(row.baseline.seconds) },
    { title: 'Tenure ms', cell: (row) => milliseconds(row.tenure.seconds) },
    { title: 'Speed', cell: (row) => ratio(speed(row)) },
    { title: 'largo speed', cell: (row) => largoSpeed(row).map(ratio)[0] },
    { title: `${rival} MB`, cell: (row) => megabytes(row.baseline.peakBytes) },
    { title: 'Tenure MB', cell: (row) => megabytes(row.tenure.peakBytes) },
  ];
}

/** Empty if largo has no result for the program. */
function largoSpeed({ baseline, largo }: Comparison): number[] {
  return largo === undefined ? [] : [baseline.seconds / largo.seconds];
}

/** Each mean says how many programs it covers, since a subset or a failure changes that. */
function meanItem(title: string, rows: readonly Comparison[], rival: string): string[] {
  if (rows.length === 0) return [];
  const ours = ratio(geometricMean(rows.map(speed)));
  const theirs = rows.flatMap(largoSpeed);
  const largo =
    theirs.length === 0 ? '' : ` largo: ${ratio(geometricMean(theirs))} over ${theirs.length}.`;
  const programs = rows.length === 1 ? '1 program' : `${rows.length} programs`;
  return [`- ${title}: **${ours}** times the speed of ${rival}, over ${programs}.${largo}`];
}

function withoutOptimization(rows: readonly Comparison[]): string {
  return table(rows, [
    { title: 'n', cell: ({ noOpt }) => noOpt && count(noOpt.n) },
    {
      title: '`--no-opt` ms',
      cell: ({ noOpt }) => noOpt && milliseconds(noOpt.unoptimized.seconds),
    },
    { title: 'Default ms', cell: ({ noOpt }) => noOpt && milliseconds(noOpt.optimized.seconds) },
    {
      title: 'Gain',
      cell: ({ noOpt }) => noOpt && ratio(noOpt.unoptimized.seconds / noOpt.optimized.seconds),
    },
  ]);
}

export function compileTimes(rows: readonly Compilation[]): string {
  const growth = (row: Compilation, figure: 'seconds' | 'peakBytes'): string | undefined => {
    const smaller = rows.find(({ name }) => name === row.scaledFrom);
    return smaller && ratio(row.emit[figure] / smaller.emit[figure]);
  };
  return table(rows, [
    { title: 'Lines', cell: (row) => count(row.lines) },
    { title: '`emit rust` ms', cell: (row) => milliseconds(row.emit.seconds) },
    { title: 'MB', cell: (row) => megabytes(row.emit.peakBytes) },
    { title: 'Time over 10k', cell: (row) => growth(row, 'seconds') },
    { title: 'Memory over 10k', cell: (row) => growth(row, 'peakBytes') },
  ]);
}

export function paragraphs(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

function firstLine(text: string): string {
  return text.replace(/\n.*/s, '');
}
