import { ClassHierarchy } from '@tenure/callgraph';
import type { Picture } from '../picture.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function classes(subject: Subject): Report {
  const hierarchy = ClassHierarchy.build(subject.program);
  const decls = subject.program.types
    .filter((decl) => decl.kind === 'class')
    .filter(({ symbol }) => subject.includes(subject.name(symbol)));

  const entries = decls.map(({ symbol, parent, methods }) => ({
    name: subject.name(symbol),
    location: subject.locate(subject.env.symbol(symbol).span),
    parent: typeof parent === 'number' ? subject.name(parent) : parent && '(unknown)',
    children: subject.names(hierarchy.childrenOf(symbol)),
    final: hierarchy.isFinal(symbol),
    instantiated: hierarchy.isInstantiated(symbol),
    instantiations: hierarchy.instantiationCount(symbol),
    methods: methods.map(({ name }) => ({
      name,
      final: hierarchy.isFinalMethod(symbol, name),
      singleTarget: hierarchy.singleTarget(symbol, name) !== undefined,
    })),
  }));

  const picture = (): Picture => ({
    boxes: decls.map(({ symbol, methods }) => ({
      id: `${symbol}`,
      title: subject.name(symbol),
      lines: methods.map(({ name }) => `${name}()`),
      tone: hierarchy.isInstantiated(symbol) ? undefined : 'faint',
    })),
    arrows: decls.flatMap(({ symbol }) =>
      hierarchy.childrenOf(symbol).map((child) => ({ from: `${symbol}`, to: `${child}` })),
    ),
  });
  return { of: 'classes', entries, picture };
}
