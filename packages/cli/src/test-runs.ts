import { counted } from './wording.js';

export interface TestRun {
  readonly name: string;
  /** Null if a signal ended it. */
  readonly status: number | null;
  /** All that it printed, and how it failed. */
  readonly output: string;
}

export function isChosen(name: string, filter: string): boolean {
  return name.toLowerCase().includes(filter.toLowerCase());
}

/** What a test has printed is shown only if it fails. */
export function describeRun({ name, status, output }: TestRun): string {
  if (status === 0) return `ok    ${name}\n`;
  const ending =
    status === 1 ? [] : [status === null ? 'stopped by a signal' : `ended with status ${status}`];
  const lines = [...(output === '' ? [] : output.trimEnd().split('\n')), ...ending];
  return `FAIL  ${name}\n${lines.map((line) => `      ${line}\n`).join('')}`;
}

export function describeTotals(runs: readonly TestRun[], count: number): string {
  const failed = runs.filter(({ status }) => status !== 0).length;
  const skipped = count > runs.length ? `, ${count - runs.length} left out by the filter` : '';
  return `${counted(runs.length - failed, 'test')} passed, ${failed} failed${skipped}\n`;
}
