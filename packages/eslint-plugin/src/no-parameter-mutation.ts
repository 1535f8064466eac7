import type { Step } from '@tenure/readonly';
import type { Rule } from 'eslint';
import { analysisMessages, analysisOf, type SourceParameter } from './analysis.js';

interface Options {
  /** Patterns for the whole names of parameters that are meant to be changed. */
  readonly allow: readonly string[];
  /** Report only parameters whose annotation promises no change. */
  readonly onlyDeclaredReadonly: boolean;
}

export const noParameterMutation: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow changing what a parameter refers to, through any alias or call',
    },
    schema: [
      {
        type: 'object',
        properties: {
          allow: { type: 'array', items: { type: 'string' } },
          onlyDeclaredReadonly: { type: 'boolean' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], onlyDeclaredReadonly: false }],
    messages: { ...analysisMessages, mutated: "Parameter '{{name}}' is mutated: {{chain}}." },
  },

  create(context) {
    const [options] = context.options as [Options];
    const allowed = options.allow.map((pattern) => new RegExp(`^(?:${pattern})$`, 'u'));
    return {
      Program() {
        const analysis = analysisOf(context);
        if (!analysis) return;
        const { env, readonly, parameters } = analysis;
        const describe = ({ kind, span, symbol }: Step): string => {
          const { line } = context.sourceCode.getLocFromIndex(span.start);
          return `${phraseOf(kind, symbol === null ? null : env.nameOf(symbol))} (line ${line})`;
        };
        for (const parameter of parameters) {
          const { symbol, name, node } = parameter;
          if (allowed.some((pattern) => pattern.test(name))) continue;
          if (options.onlyDeclaredReadonly && !isDeclaredReadonly(parameter)) continue;
          // The array of a rest parameter is the function's own; only its elements are the caller's.
          const { chain } = readonly.mutationOf(
            symbol,
            node.type === 'RestElement' ? 'part' : undefined,
          );
          if (chain.length === 0) continue;
          const steps = chain.filter((step) => step.kind !== 'alias' || !isWithin(step, parameter));
          const data = { name, chain: steps.map(describe).join(', then ') };
          context.report({ loc: node.loc, messageId: 'mutated', data });
        }
      },
    };
  },
};

function phraseOf(kind: Step['kind'], name: string | null): string {
  const fn = name === '(anonymous)' ? 'a callback' : `'${name}'`;
  switch (kind) {
    case 'alias':
      return `bound to '${name}'`;
    case 'call':
      return `passed to ${fn}`;
    case 'return':
      return `returned by ${fn}`;
    case 'capture':
      return `captured by ${fn}`;
    case 'write':
      // A native's name has its owner in front, and may have a variant behind.
      return name === null
        ? 'assigned to'
        : `changed by '${name.replace(/^(globalThis\.|operator |\.)|\/.*/g, '')}'`;
  }
}

/** A default value or a pattern binds names inside the parameter itself. */
function isWithin({ span }: Step, { node }: SourceParameter): boolean {
  return span.start >= node.range[0] && span.end <= node.range[1];
}

function isDeclaredReadonly({ node }: SourceParameter): boolean {
  const target = node.type === 'AssignmentPattern' ? node.left : node;
  const annotation = 'typeAnnotation' in target ? target.typeAnnotation : undefined;
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
  if (type?.type === 'TSTypeOperator') return type.operator === 'readonly';
  return (
    type?.type === 'TSTypeReference' &&
    type.typeName.type === 'Identifier' &&
    type.typeName.name.startsWith('Readonly')
  );
}
