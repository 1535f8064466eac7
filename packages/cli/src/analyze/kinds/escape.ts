import { Escape } from '@tenure/escape';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function escape(subject: Subject): Report {
  const frame = Escape.analyze(subject.program, { policy: 'frame' });
  const request = Escape.analyze(subject.program, { policy: 'request' });
  const entries = subject.entries(({ symbol }) => ({
    sites: frame.sitesIn(symbol).map(({ node, kind, size, escape, loop, outlivesIteration }) => ({
      ...subject.cite(node),
      kind,
      size,
      escapesFrame: escape !== null,
      reason: escape?.reason ?? null,
      through: subject.locate(escape?.node.span),
      escapesRequest: request.escapes(node.id),
      outlivesIteration: loop === null ? null : outlivesIteration,
    })),
  }));
  return { of: 'functions', entries };
}
