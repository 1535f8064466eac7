import { type Stmt, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Statement } from '../syntax/tree.js';
import { lowerHear, lowerSpawn, lowerTell } from './agents.js';
import { lowerAssertion, refine } from './assertions.js';
import { lowerForEach, lowerForRange, lowerIf, lowerJump, lowerWhile } from './control.js';
import type { Draft } from './draft.js';
import { lowerEscape } from './escape.js';
import { lowerRead, lowerWrite, lowerZone } from './files.js';
import { lowerReturn } from './functions.js';
import { lowerInspect } from './inspect.js';
import { dimensionTest } from './measures.js';
import {
  lowerAdd,
  lowerAssignment,
  lowerPop,
  lowerPush,
  lowerRemove,
  lowerUpdate,
} from './mutation.js';
import { declarePattern, declareRefused } from './patterns.js';
import { lowerMerge, lowerMount } from './shared.js';
import {
  lowerAwait,
  lowerReceive,
  lowerSend,
  lowerSleep,
  lowerStop,
  lowerTogether,
} from './tasks.js';
import { show } from './text.js';

export function lowerStatement(cx: Draft, node: Statement): Stmt | readonly Stmt[] {
  const { b } = cx;
  switch (node.kind) {
    case 'let':
      return lowerLet(cx, node);
    case 'set': {
      const { target } = node;
      if (!node.declares || target.kind !== 'name' || cx.scopes.has(target.name.text))
        return lowerAssignment(cx, node);
      return lowerLet(cx, { ...node, kind: 'let', pattern: target, type: null, refinement: null });
    }
    case 'update':
      return lowerUpdate(cx, node);
    case 'push':
      return lowerPush(cx, node);
    case 'pop':
      return lowerPop(cx, node);
    case 'add':
      return lowerAdd(cx, node);
    case 'remove':
      return lowerRemove(cx, node);
    case 'show':
      return b.evaluate(show(cx, cx.foreignExpression(node.value)));
    case 'evaluate': {
      const { value } = node;
      if (value.kind === 'escape') return b.evaluate(lowerEscape(cx, value, types.unit));
      const call = cx.expression(value);
      const name = cx.program.pureLibraryCall(call);
      if (name === undefined) return b.evaluate(call);
      return refuse(
        'unused-result',
        node.span,
        `\`${name}\` gives a new value, which this line drops.`,
        {
          hint: `It changes no argument. Keep the result: \`Set x to ${name}(x, …)\`.`,
        },
      );
    }
    case 'if':
      return lowerIf(cx, node);
    case 'while':
      return lowerWhile(cx, node);
    case 'forRange':
      return lowerForRange(cx, node);
    case 'forEach':
      return lowerForEach(cx, node);
    case 'inspect':
      return lowerInspect(cx, node);
    case 'jump':
      return lowerJump(cx, node);
    case 'return':
      return lowerReturn(cx, node);
    case 'assert':
      return lowerAssertion(cx, node);
    case 'zone':
      return lowerZone(cx, node);
    case 'read':
      return lowerRead(cx, node);
    case 'write':
      return lowerWrite(cx, node);
    case 'sleep':
      return lowerSleep(cx, node);
    case 'merge':
      return lowerMerge(cx, node);
    case 'mount':
      return lowerMount(cx, node);
    case 'together':
      return lowerTogether(cx, node);
    case 'stop':
      return lowerStop(cx, node);
    case 'send':
      return lowerSend(cx, node);
    case 'receive':
      return lowerReceive(cx, node);
    case 'await':
      return lowerAwait(cx, node);
    case 'spawn':
      return lowerSpawn(cx, node);
    case 'tell':
      return lowerTell(cx, node);
    case 'hear':
      return lowerHear(cx, node);
    case 'definition':
      return [];
  }
}

function lowerLet(cx: Draft, node: Statement<'let'>): Stmt[] {
  const lowered = cx.attempt(() => {
    const value = node.type
      ? cx.check(node.value, cx.readType(node.type), node.type.span)
      : cx.foreignExpression(node.value);
    const unpacking: Stmt[] = [];
    const symbol = declarePattern(cx, node.pattern, value.type, unpacking);
    return [
      cx.b.let(symbol, value),
      ...unpacking,
      ...[dimensionTest(node.type, value.type), node.refinement].flatMap((test) =>
        test ? refine(cx, symbol, test) : [],
      ),
    ];
  });
  if (!lowered) declareRefused(cx, node.pattern);
  return lowered ?? [];
}
