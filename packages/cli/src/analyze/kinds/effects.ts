import { Effects } from '@tenure/effects';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function effects(subject: Subject): Report {
  const effects = Effects.analyze(subject.program);
  const entries = subject.entries(({ symbol }) => ({
    pure: effects.isPure(symbol),
    readOnly: effects.isReadOnly(symbol),
    effects: Object.entries(effects.of(symbol)).flatMap(([name, has]) => (has ? [name] : [])),
    reads: subject.names(effects.outerReads(symbol)),
    writes: subject.names(effects.outerWrites(symbol)),
  }));
  return { of: 'functions', entries };
}
