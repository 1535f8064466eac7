import { ReadonlyParams, type Step } from '@tenure/readonly';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function readonly(subject: Subject): Report {
  const analysis = ReadonlyParams.analyze(subject.program);
  const describe = ({ kind, symbol, span }: Step): string =>
    [kind, ...subject.names(symbol === null ? [] : [symbol])].join(' ') + subject.at(span);

  const entries = subject.entries((fn) => ({
    params: fn.params.map(({ symbol }) => {
      const { verdict, chain } = analysis.mutationOf(symbol);
      return {
        name: subject.name(symbol),
        readonly: analysis.isReadonly(fn.symbol, symbol),
        verdict,
        kept: analysis.usageOf(symbol).kept,
        chain: chain.map(describe),
      };
    }),
  }));
  return { of: 'functions', entries };
}
