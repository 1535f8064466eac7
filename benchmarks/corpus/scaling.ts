import type { SourceFile } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { lowerEstree, type ParsedFile } from '@tenure/estree';
import { PointsTo } from '@tenure/points-to';
import { ReadonlyParams } from '@tenure/readonly';
import { lint } from './measure.js';

/** CPU seconds, and the bytes that the results keep, the solved heap included. */
function cost(parsed: readonly ParsedFile[]): { seconds: number; bytes: number; kept: unknown } {
  globalThis.gc?.();
  const [heap, cpu] = [process.memoryUsage().heapUsed, process.cpuUsage()];
  const { program } = lowerEstree(parsed);
  const pointsTo = PointsTo.analyze(program);
  const readonly = ReadonlyParams.analyze(program, CallGraph.build(program, pointsTo));
  const { user, system } = process.cpuUsage(cpu);
  globalThis.gc?.();
  const bytes = process.memoryUsage().heapUsed - heap;
  return { seconds: (user + system) / 1e6, bytes, kept: [pointsTo, readonly] };
}

/** Analyses 2 and 20 copies of a package as one program, after a run that warms the engine up. */
export function reportScaling(files: readonly SourceFile[]): void {
  const parsed = files.map(lint);
  const copies = (count: number): ParsedFile[] =>
    Array.from({ length: count }, (_, copy) =>
      parsed.map((unit) => ({
        ...unit,
        file: { ...unit.file, path: `${copy}/${unit.file.path}` },
      })),
    ).flat();
  const rows = [2, 2, 20].map((count) => {
    const { seconds, bytes } = cost(copies(count));
    return { copies: count, 'CPU seconds': seconds.toFixed(2), MB: (bytes / 2 ** 20).toFixed(1) };
  });
  console.table(rows.slice(1));
}
