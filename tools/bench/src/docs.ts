import {
  classicLabel,
  classicMeans,
  compileTimes,
  paragraphs,
  reportSections,
  twinMeans,
} from './report.js';
import { respellingSummary } from './respell/report.js';
import { speed, type Comparison, type Results } from './results.js';
import { foldedTable, ratio } from './table.js';
import { gccFlags, rustcFlags } from './toolchain.js';

export const chartFile = 'performance.svg';

/**
 * The page, with new text between each `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. A run
 * that timed anything rewrites every timed part, so that no table outlives the description of the
 * machine it came from. The respellings are counted, not timed, and are rewritten on their own.
 */
export function updatePage(page: string, results: Results): string {
  if (results.size !== 'bench' || results.programs !== undefined) {
    throw new Error('the docs take only results for our own programs at the benchmark size');
  }
  if (results.problems.some(({ fatal }) => fatal)) {
    throw new Error('the docs take only results in which nothing of ours failed');
  }
  const { everyday, c, twins, library, compile, respell } = results;
  const parts = {
    ...([everyday, c, twins, library, compile].some((rows) => rows.length > 0) &&
      timedParts(results)),
    ...(respell.length > 0 && { respell: respellingSummary(respell) }),
  };
  return Object.entries(parts).reduce(
    (updated, [name, text]) => replacePart(updated, name, text ?? 'Not measured in this run.'),
    page,
  );
}

function timedParts(results: Results): Record<string, string | undefined> {
  const { c, twins, compile } = results;
  const { everyday, library, problems } = reportSections(results);
  const large = compile.filter(({ lines }) => lines >= 10_000);
  return {
    everyday: everyday && paragraphs(`![Each program's speed against C](${chartFile})`, everyday),
    c: c.length > 0 ? paragraphs(speeds(c, classicLabel), classicMeans(c)) : undefined,
    twins: twins.length > 0 ? paragraphs(speeds(twins), twinMeans(twins)) : undefined,
    library,
    compile: large.length > 0 ? compileTimes(large) : undefined,
    method: paragraphs(method(results), problems && `Left out of this run:\n\n${problems}`),
    hardware: hardware(results),
  };
}

function speeds(
  rows: readonly Comparison[],
  label = ({ name }: Comparison): string => `\`${name}\``,
): string {
  return foldedTable(
    'Speed',
    rows.map((row) => [label(row), ratio(speed(row))]),
    4,
  );
}

function replacePart(page: string, name: string, text: string): string {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const start = page.indexOf(opening);
  const end = page.indexOf(closing, start);
  if (start < 0 || end < 0) throw new Error(`the page lacks ${opening} followed by ${closing}`);
  return paragraphs(page.slice(0, start + opening.length), text, page.slice(end));
}

function method({ runs }: Results): string {
  return [
    "Speed is the baseline's wall time over ours, so higher is better. Means are geometric.",
    `Each time is the median of ${runs} whole-process ${runs === 1 ? 'run' : 'runs'}. The sides take turns, and every run's output is checked.`,
    'Tenure has its default settings, so overflow and bounds checks are on.',
    `C is built with \`gcc ${gccFlags.join(' ')}\`.`,
    `A twin is built with \`rustc ${rustcFlags.join(' ')}\`, so it has bounds checks but no overflow checks.`,
    'MB is the highest peak resident size of any run, as `wait4` reports it, in millions of bytes.',
    'A cold build is one `tenure build` with an empty cache.',
    '`tenure` runs with `NODE_EXTRA_CA_CERTS` empty. A bundle of certificates there slows the start of any Node program.',
    'Copies are deep copies, counted in a separate build of each side; a nested value counts once.',
  ]
    .map((item) => `- ${item}`)
    .join('\n');
}

function hardware({ date, machine: { cpu, cores, memoryBytes, system, tools } }: Results): string {
  const memory = Math.round(memoryBytes / 2 ** 30);
  return `Measured on ${date.slice(0, 10)}: ${cpu}, ${cores} cores, ${memory} GiB, ${system}; ${tools.join(', ')}.`;
}
