import type { TSESTree as ES } from '@typescript-eslint/types';
import type { SourceCode } from 'eslint';
import type { SourceParameter } from './analysis.js';
import { typeNamesOf } from './type-services.js';

/** Libraries hand these functions' callbacks an object that is there to be changed. */
const producers =
  /^(produce|produceWithPatches|createNextState|addCase|addMatcher|addDefaultCase)$/;

/** Whether a parameter is a draft, or the accumulator of a `reduce` that the analysis cannot see into. */
export function isMeantToChange({ name, node }: SourceParameter, source: SourceCode): boolean {
  if (name === 'draft' || typeNamesOf(node, source).some((type) => /^(Writable)?Draft$/.test(type)))
    return true;
  const fn = node.parent;
  if (!fn || !('params' in fn) || fn.params[0] !== node) return false;
  const holder = fn.parent;
  if (holder?.type === 'Property') {
    const section = holder.parent.parent;
    return section.type === 'Property' && nameOf(section.key) === 'reducers';
  }
  if (holder?.type !== 'CallExpression') return false;
  const callee = nameOf(holder.callee);
  return (
    producers.test(callee) || (/^reduce(Right)?$/.test(callee) && isMade(holder.arguments.at(-1)))
  );
}

function nameOf(node: ES.Node): string {
  if (node.type === 'MemberExpression') return nameOf(node.property);
  return node.type === 'Identifier' ? node.name : '';
}

function isMade(node: ES.Node | undefined): boolean {
  if (
    node?.type === 'TSAsExpression' ||
    node?.type === 'TSSatisfiesExpression' ||
    node?.type === 'TSTypeAssertion'
  )
    return isMade(node.expression);
  return /^(Object|Array|New)Expression$/.test(node?.type ?? '');
}
