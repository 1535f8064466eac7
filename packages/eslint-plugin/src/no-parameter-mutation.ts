import type { Rule } from 'eslint';
import { analysisMessages, analysisOf, type Follow, followOption } from './analysis.js';
import { isMeantToChange } from './meant-to-change.js';
import { chainOf, describeChain } from './mutations.js';
import { isAnnotatedReadonly, isDeclaredReadonly, typeNamesOf } from './type-services.js';

interface Options {
  /** Patterns for the whole names of parameters that are meant to be changed. */
  readonly allow: readonly string[];
  /** The same for the names of their types. */
  readonly allowTypes: readonly string[];
  /** Report only parameters whose annotation promises no change. */
  readonly onlyDeclaredReadonly: boolean;
  /** Leave those to `no-readonly-mutation`. */
  readonly ignoreDeclaredReadonly: boolean;
  readonly follow: Follow;
}

const patterns = { type: 'array', items: { type: 'string', format: 'regex' } } as const;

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
          allow: patterns,
          allowTypes: patterns,
          onlyDeclaredReadonly: { type: 'boolean' },
          ignoreDeclaredReadonly: { type: 'boolean' },
          follow: followOption,
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [
      {
        allow: [],
        allowTypes: [],
        onlyDeclaredReadonly: false,
        ignoreDeclaredReadonly: false,
        follow: 'names',
      },
    ],
    messages: { ...analysisMessages, mutated: "Parameter '{{name}}' is mutated: {{chain}}." },
  },
  create(context) {
    const { sourceCode } = context;
    const [options] = context.options as [Options];
    const isAllowedName = matcherOf('allow', options.allow);
    const isAllowedType = matcherOf('allowTypes', options.allowTypes);
    return {
      Program() {
        const analysis = analysisOf(context, options.follow);
        if (!analysis) return;
        for (const parameter of analysis.parameters) {
          const { symbol, name, node } = parameter;
          const steps = chainOf(analysis, parameter);
          if (steps.length === 0 || isAllowedName(name)) continue;
          if (typeNamesOf(node, sourceCode).some(isAllowedType)) continue;
          if (options.ignoreDeclaredReadonly && isDeclaredReadonly(node, sourceCode)) continue;
          const isExpected = (): boolean =>
            analysis.readonly.isGivenFresh(symbol) ||
            isMeantToChange(parameter, steps, analysis.env, sourceCode);
          if (!isAnnotatedReadonly(node) && (options.onlyDeclaredReadonly || isExpected()))
            continue;
          const chain = describeChain(analysis, parameter, steps);
          context.report({ loc: node.loc, messageId: 'mutated', data: { name, chain } });
        }
      },
    };
  },
};

function matcherOf(option: string, sources: readonly string[]): (name: string) => boolean {
  const expressions = sources.map((source) => {
    try {
      return new RegExp(`^(?:${source})$`, 'u');
    } catch (cause) {
      throw new Error(
        `The option "${option}" takes regular expressions, and ${JSON.stringify(source)} is none.`,
        { cause },
      );
    }
  });
  return (name) => expressions.some((expression) => expression.test(name));
}
