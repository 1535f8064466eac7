import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CommanderError } from 'commander';
import { format } from 'prettier';
import { loadCatalog, loadEveryday } from './catalog.js';
import { speedChart } from './chart.js';
import { chartFile, updatePage } from './docs.js';
import { readJson, writeAtomically } from './files.js';
import { Journal } from './journal.js';
import { measure } from './measure.js';
import { parseOptions, type Options } from './options.js';
import { planRun } from './plan.js';
import { paragraphs, reportSections } from './report.js';
import { resultsSchema, type Results } from './results.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Gives the exit status. */
async function main(options: Options): Promise<number> {
  const results =
    options.from === undefined ? await run(options) : readJson(options.from, resultsSchema);
  process.stdout.write(await aligned(paragraphs(...Object.values(reportSections(results)))));
  if (options.json !== undefined)
    writeAtomically(options.json, `${JSON.stringify(results, null, 2)}\n`);
  if (options.writeDocs) await writeDocs(results);
  return results.problems.some(({ fatal }) => fatal) ? 1 : 0;
}

async function run(options: Options): Promise<Results> {
  const journal = new Journal((line) => console.error(line));
  const catalog =
    options.everyday === undefined
      ? loadCatalog(join(root, 'benchmarks'))
      : loadEveryday(options.everyday);
  const plan = planRun(options, catalog, journal);
  const results = await measure(plan, {
    root,
    tenure: options.tenure ?? join(root, 'node_modules/.bin/tenure'),
    buildFlags: options.grow ? ['--overflow', 'grow'] : [],
    searchPath: process.env.PATH ?? '',
    scratch: makeScratchFolder(),
    journal,
  });
  return { ...results, programs: options.programs ?? options.everyday };
}

function makeScratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tenure-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  return folder;
}

async function writeDocs(results: Results): Promise<void> {
  const page = join(root, 'docs/performance.md');
  writeAtomically(page, await aligned(updatePage(readFileSync(page, 'utf8'), results)));
  if (results.everyday.length > 0) {
    writeAtomically(join(root, 'docs', chartFile), speedChart(results.everyday));
  }
}

function aligned(markdown: string): Promise<string> {
  return format(markdown, { parser: 'markdown' });
}

try {
  process.exitCode = await main(parseOptions(process.argv.slice(2)));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
