import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';
import { basename } from 'node:path';
import { execute } from './launcher.js';
import type { Machine } from './results.js';

export async function describeMachine(tools: readonly string[]): Promise<Machine> {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${arch()}`,
    tools: [...(await Promise.all(tools.map(versionOf))), `Node ${process.versions.node}`],
  };
}

async function versionOf(tool: string): Promise<string> {
  const { stdout } = await execute(tool, ['--version']).catch(() => ({ stdout: '' }));
  return `${basename(tool)} ${/\d+\.\d+\.\d+/.exec(stdout)?.[0] ?? '(version unknown)'}`;
}
