import { analyzeModules, type ExportName, type ModuleId } from '@tenure/modules';
import type { Picture } from '../picture.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function modules(subject: Subject): Report {
  const { program } = subject;
  const graph = analyzeModules(program);
  const pathOf = (id: ModuleId): string =>
    program.files[program.modules[id]?.file ?? -1]?.path ?? `module ${id}`;
  const cycles = new Map(graph.cycles.flatMap(({ modules }) => modules.map((id) => [id, modules])));
  const reachable = new Set(graph.order);
  const [unused, reexports, broken] = [
    graph.unusedExports,
    graph.reexports,
    graph.brokenImports,
  ].map(byModule);

  const chosen = [...program.modules.entries()].filter(([id]) => subject.includes(pathOf(id)));
  const missing = new Map<number, Set<string>>();
  for (const { file, specifier } of subject.missing)
    missing.set(file, (missing.get(file) ?? new Set<string>()).add(specifier));
  const entries = chosen.map(([id, { file, imports, exports }]) => ({
    name: pathOf(id),
    location: null,
    reachable: reachable.has(id),
    imports: graph.dependencies[id]?.map(pathOf) ?? [],
    outsideImports: [
      ...new Set(
        imports
          .filter((i) => i.module === null && !missing.get(file)?.has(i.specifier))
          .map((i) => i.specifier),
      ),
    ],
    importedBy: graph.dependents[id]?.map(pathOf) ?? [],
    cycle: cycles.get(id)?.map(pathOf) ?? [],
    exports: exports.map((item) =>
      item.kind === 'forwardAll' ? `* from ${imports[item.from]?.specifier}` : item.name,
    ),
    reexports: reexports?.get(id) ?? [],
    unusedExports: unused?.get(id) ?? [],
    brokenImports: [...(broken?.get(id) ?? []), ...(missing.get(file) ?? [])],
  }));

  const picture = (): Picture => ({
    boxes: chosen.map(([id]) => ({
      id: `${id}`,
      title: pathOf(id),
      tone: cycles.has(id) ? 'marked' : reachable.has(id) ? undefined : 'faint',
    })),
    arrows: chosen.flatMap(([id]) =>
      (graph.dependencies[id] ?? []).map((imported) => ({ from: `${id}`, to: `${imported}` })),
    ),
  });
  return { of: 'modules', entries, picture };
}

function byModule(items: readonly ExportName[]): Map<ModuleId, string[]> {
  const names = new Map<ModuleId, string[]>();
  for (const { module, name } of items) {
    if (!names.has(module)) names.set(module, []);
    names.get(module)?.push(name);
  }
  return names;
}
