import { defined } from '@tenure/ast';
import type { Case } from '../case.js';
import { programOfSeed, type Theme } from '../generator/programs.js';
import { examine, type ExamineOptions, type Fault, kindOf } from './examine.js';
import { judgeMutant, mutantsOf } from './mutation.js';
import { shrink } from './shrink.js';

export interface Finding extends Fault {
  readonly seed: number;
  readonly subject: Case;
  readonly isMutant: boolean;
}

export interface Tally {
  readonly outcomes: Record<'finished' | 'failed' | 'too costly' | 'accepted' | 'refused', number>;
  readonly findings: Finding[];
}

export interface CampaignOptions extends Pick<ExamineOptions, 'build' | 'costs'> {
  /** The first program's. The others have the seeds after it. */
  readonly seed: number;
  readonly count: number;
  readonly themes?: readonly Theme[];
  /** How many damaged copies of each program to give the front end. */
  readonly mutants?: number;
}

export function emptyTally(): Tally {
  const outcomes = { finished: 0, failed: 0, 'too costly': 0, accepted: 0, refused: 0 };
  return { outcomes, findings: [] };
}

/** Examines the programs of some seeds as one batch. */
export async function runCampaign(options: CampaignOptions): Promise<Tally> {
  const { seed: first, count, themes, mutants = 0 } = options;
  const { outcomes, findings } = emptyTally();
  const cases = Array.from({ length: count }, (_, i) => programOfSeed(first + i, themes));
  const verdicts = await examine(cases, options);
  cases.forEach((subject, i) => {
    const seed = first + i;
    const verdict = defined(verdicts[i], 'verdict');
    if (typeof verdict === 'string') outcomes[verdict]++;
    else findings.push({ ...verdict, seed, subject, isMutant: false });
    for (const mutant of mutantsOf(subject, seed, mutants)) {
      const answer = judgeMutant(mutant);
      if (typeof answer === 'string') outcomes[answer]++;
      else findings.push({ ...answer, stage: 'front end', seed, subject: mutant, isMutant: true });
    }
  });
  return { outcomes, findings };
}

/** The finding, with a small program that has the same kind of fault. */
export async function reduced(finding: Finding, { build }: ExamineOptions): Promise<Finding> {
  // The model's output is that of the whole program only.
  if (finding.stage === 'model') return finding;
  const faultsOf = async (cases: readonly Case[]): Promise<(Fault | null)[]> => {
    const verdicts = finding.isMutant
      ? cases.map(judgeMutant)
      : await examine(cases, { build, only: finding.stage });
    return verdicts.map((verdict) => {
      const fault = typeof verdict === 'string' ? null : { stage: finding.stage, ...verdict };
      return fault && kindOf(fault) === kindOf(finding) ? fault : null;
    });
  };
  const subject = await shrink(finding.subject, async (candidates) =>
    (await faultsOf(candidates)).map((fault) => fault !== null),
  );
  const [fault] = await faultsOf([subject]);
  return fault ? { ...finding, ...fault, subject } : finding;
}

export function describeCase({ source, imports = {} }: Case): string {
  const others = Object.entries(imports).map(([path, text]) => `--- ${path}\n${text}`);
  return [source, ...others].join('\n');
}

export function describeFinding({ seed, stage, detail, subject }: Finding): string {
  const head = `Seed ${seed} (overflow: ${subject.overflow ?? 'implied'}; arguments: ${subject.args.join(' ')})`;
  return `${head}\n\n${describeCase(subject)}\n${stage}: ${detail.trimEnd()}\n`;
}
