import type { TSESTree as ES } from '@typescript-eslint/types';
import type { TypeEnv } from '@tenure/ast';
import type { Step } from '@tenure/readonly';
import type { Rule, SourceCode } from 'eslint';
import type { SourceParameter } from './analysis.js';
import { isEventSource, isInstance, typeNamesOf } from './type-services.js';

/** Libraries hand these functions' callbacks an object that is there to be changed. */
const producers =
  /^(produce|produceWithPatches|createNextState|addCase|addMatcher|addDefaultCase)$/;

const writableTypes = /^((Writable)?Draft|(Mutable)?RefObject)$/;

/** Whether the change at the end of `chain` is what the parameter is there for. */
export function isMeantToChange(
  parameter: SourceParameter,
  chain: readonly Step[],
  env: TypeEnv,
  source: SourceCode,
): boolean {
  const { name, node } = parameter;
  return (
    // What an object's own methods do to it is its own affair: a cache, or a change that was asked for.
    chain.some((step) => step.asReceiver) ||
    /^(draft|ref|.*Ref)$/.test(name) ||
    typeNamesOf(node, source).some((type) => writableTypes.test(type)) ||
    isEventSource(node, source) ||
    isHandedOver(node) ||
    (isAppend(chain.at(-1), env) && isInstance(node, source) && isOnlyFilled(node, source))
  );
}

function isAppend(write: Step | undefined, env: TypeEnv): boolean {
  return typeof write?.symbol === 'number' && /^\.(push|add)(\/|$)/.test(env.nameOf(write.symbol));
}

/** Whether the function does nothing with the parameter but add to it and pass it on, as with a collector of errors. */
function isOnlyFilled(parameter: ES.Node, source: SourceCode): boolean {
  const variables = source.getDeclaredVariables(parameter.parent as Rule.Node);
  const variable = variables.find(({ identifiers }) => identifiers[0] === parameter);
  return !!variable?.references.every(({ identifier }) => {
    let use = identifier as ES.Node;
    while (use.parent?.type === 'MemberExpression' && use.parent.object === use) use = use.parent;
    const call = use.parent;
    if (call?.type !== 'CallExpression') return false;
    return call.callee === use ? call.parent.type === 'ExpressionStatement' : use === identifier;
  });
}

/** Whether it is the state of a reducer or a producer, or the accumulator of a `reduce` that the analysis cannot see into. */
function isHandedOver(node: ES.Node): boolean {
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
