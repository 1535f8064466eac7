import { type Binary, lineAt, type Loop, type NodeId, walk } from '@tenure/ast';
import { isLockstep } from '@tenure/optimize';
import { type Doc, line } from './doc.js';
import type { Scope } from './scope.js';

/**
 * A branch on overflow keeps a loop from using vector instructions. Where nothing else does, the
 * loop only notes its overflows, and they are reported after it. Nothing that such a loop does
 * is visible, and no wrong value can steer it to another element or make it run longer.
 */
export function deferChecks(scope: Scope, loop: Loop): { before: Doc[]; after: Doc[] } {
  const { cx } = scope;
  const before: Doc[] = [];
  const after: Doc[] = [];
  if (
    loop.kind !== 'forRange' ||
    cx.overflow === 'wrap' ||
    !cx.enabled('late-checks') ||
    !isLockstep(loop, cx.env)
  ) {
    return { before, after };
  }
  const checked: Binary[] = [];
  const subscripts = new Set<NodeId>();
  walk(loop.body, (node) => {
    if (node.kind === 'index') walk(node.index, (part) => subscripts.add(part.id));
    const mayFail =
      node.kind === 'binary' && node.type.kind === 'int' && ['+', '-', '*'].includes(node.operator);
    if (mayFail && !subscripts.has(node.id) && (cx.ranges?.mayOverflow(node) ?? true))
      checked.push(node);
  });
  if (checked.some(({ operator }) => operator === '*')) return { before, after };
  // One flag for each source line, so that the message still names the line.
  const flags = new Map<number, string>();
  for (const { id, span } of checked) {
    const file = cx.plan.program.files[span.file];
    const sourceLine = file ? lineAt(file, span.start) : 0;
    let flag = flags.get(sourceLine);
    if (!flag) {
      flags.set(sourceLine, (flag = cx.names.claim('overflows')));
      before.push(line(`let mut ${flag}: i64 = 0;`, loop.span));
      after.push(line(`${cx.item('arithmetic', 'report')}(${flag});`, span));
      cx.note('late-checks', span, 'an overflow here is reported when the loop ends');
    }
    scope.overflowFlags.set(id, flag);
  }
  return { before, after };
}
