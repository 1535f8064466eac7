import { asyncProperty, check } from 'fast-check';
import type { Case } from '../case.js';
import { programOfSeed, programs } from '../generator/programs.js';
import { mapInParallel } from '../pool.js';
import { examine, type Fault, kindOf, type Verdict } from './examine.js';

export interface Finding extends Fault {
  readonly seed: number;
  readonly subject: Case;
}

export interface Tally {
  readonly outcomes: Record<Exclude<Verdict, Fault>, number>;
  readonly findings: Finding[];
}

export interface CampaignOptions {
  /** The first program's. The others have the seeds after it. */
  readonly seed: number;
  readonly count: number;
  readonly optLevel?: number;
  readonly onProgress?: (tally: Tally) => void;
}

const batchSize = 75;

export async function runCampaign({
  seed,
  count,
  optLevel,
  onProgress,
}: CampaignOptions): Promise<Tally> {
  const tally: Tally = { outcomes: { finished: 0, failed: 0, 'too costly': 0 }, findings: [] };
  const starts = Array.from({ length: Math.ceil(count / batchSize) }, (_, i) => i * batchSize);
  await mapInParallel(starts, async (start) => {
    const length = Math.min(batchSize, count - start);
    const cases = Array.from({ length }, (_, i) => programOfSeed(seed + start + i));
    const verdicts = await examine(cases, { optLevel });
    verdicts.forEach((verdict, i) => {
      if (typeof verdict === 'string') tally.outcomes[verdict]++;
      else tally.findings.push({ ...verdict, seed: seed + start + i, subject: cases[i] as Case });
    });
    onProgress?.(tally);
  });
  return tally;
}

/** The smallest program that fast-check finds with the same kind of fault. */
export async function shrink(finding: Finding, optLevel?: number): Promise<Finding> {
  let smallest = finding;
  const isSound = asyncProperty(programs, async (subject) => {
    const [verdict] = await examine([subject], { optLevel, only: finding.stage });
    if (typeof verdict !== 'object' || kindOf(verdict) !== kindOf(finding)) return true;
    smallest = { ...finding, ...verdict, subject };
    return false;
  });
  await check(isSound, { seed: finding.seed, numRuns: 1 });
  return smallest;
}

export function describeFinding({ seed, stage, detail, subject }: Finding): string {
  const { overflow, args, source } = subject;
  const head = `Seed ${seed} (overflow: ${overflow}; arguments: ${args.join(' ')})`;
  return `${head}\n\n${source}\n${stage}: ${detail.trimEnd()}\n`;
}
