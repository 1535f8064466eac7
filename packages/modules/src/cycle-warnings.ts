import { defined, type Diagnostic, type Program } from '@tenure/ast';
import type { ModuleId } from './exports.js';
import { analyzeModules } from './module-graph.js';

/** A warning for each cycle of imports, with a label on every import along it. */
export function cycleWarnings(program: Program, graph = analyzeModules(program)): Diagnostic[] {
  const moduleAt = (id: ModuleId) => defined(program.modules[id], 'module');
  const nameOf = (id: ModuleId): string => program.files[moduleAt(id).file]?.path ?? `module ${id}`;

  return graph.cycles.map(({ path }) => {
    const start = defined(path[0], 'module of a cycle');
    const [first, ...others] = path.map((id, position) => {
      const next = path[position + 1] ?? start;
      const link = moduleAt(id).imports.find(({ module }) => module === next);
      return { span: defined(link, 'import on a cycle').span, text: `imports ${nameOf(next)}` };
    });
    return {
      severity: 'warning',
      code: 'import-cycle',
      message: `These imports go round in a cycle: ${[...path, start].map(nameOf).join(' -> ')}.`,
      labels: [defined(first, 'import on a cycle'), ...others],
      hint:
        others.length === 0
          ? 'Remove the import: a file sees its own definitions.'
          : 'Move what these files share into a file of its own.',
    };
  });
}
