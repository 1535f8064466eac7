import { join } from 'node:path';
import { Workspace } from '../workspace.js';

export const workspace = new Workspace(join(import.meta.dirname, '../../../..'));

export function exitOnFaults(faults: readonly string[]): void {
  for (const fault of faults) console.error(`error: ${fault}`);
  if (faults.length > 0) process.exit(1);
}
