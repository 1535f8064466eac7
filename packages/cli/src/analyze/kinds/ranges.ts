import { type Expr, type Node, walk } from '@tenure/ast';
import { type Interval, Ranges } from '@tenure/ranges';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

const overflowing: ReadonlySet<string> = new Set(['+', '-', '*', '/', '//', '%', '**']);

export function ranges(subject: Subject): Report {
  const ranges = Ranges.analyze(subject.program);
  // Bounds are strings, since JSON's numbers cannot hold every 64-bit integer.
  const bounds = ({ min, max }: Interval) => ({ min: `${min}`, max: `${max}` });

  const entries = subject.entries(({ body }) => {
    const nodes: Node[] = [];
    walk(body, (node) => nodes.push(node));
    return {
      integers: nodes.flatMap((node) => {
        if (node.kind !== 'let' && node.kind !== 'assign' && node.kind !== 'return') return [];
        if (node.value?.type.kind !== 'int') return [];
        return { ...subject.cite(node), ...bounds(ranges.rangeOf(node.value)) };
      }),
      arithmetic: nodes.filter(isIntArithmetic).map((node) => ({
        ...subject.cite(node),
        ...bounds(ranges.rangeOf(node)),
        mayOverflow: ranges.mayOverflow(node),
      })),
      indexing: nodes
        .filter((node) => node.kind === 'index')
        .filter(({ object }) => object.type.kind === 'seq')
        .map((node) => ({
          ...subject.cite(node),
          ...bounds(ranges.rangeOf(node.index)),
          inBounds: ranges.isInBounds(node),
        })),
    };
  });
  return { of: 'functions', entries };
}

function isIntArithmetic(node: Node): node is Expr {
  return 'operator' in node && node.type.kind === 'int' && overflowing.has(node.operator);
}
