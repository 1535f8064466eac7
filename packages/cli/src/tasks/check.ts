import { isCostly } from '@tenure/compiler';
import { copyMessage } from '../explain/copies.js';
import type { Findings } from '../failure.js';
import { checkFile, compileFile, type Job } from './front-end.js';

export default function check(job: Job & { readonly denyCopies: boolean }): Findings {
  if (!job.denyCopies) return checkFile(job).findings;
  const { explain, findings } = compileFile(job);
  const denied = explain()
    .copies.filter(isCostly)
    .map((copy) => ({ ...copyMessage(copy), severity: 'error' as const }));
  return { ...findings, messages: [...findings.messages, ...denied] };
}
