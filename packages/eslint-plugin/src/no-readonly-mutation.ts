import type { Rule } from 'eslint';
import { analysisMessages, analysisOf } from './analysis.js';
import { describeMutation } from './mutations.js';
import { isDeclaredReadonly } from './type-services.js';

export const noReadonlyMutation: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow changing a parameter that is declared readonly, at any depth' },
    schema: [],
    messages: {
      ...analysisMessages,
      mutated: "Parameter '{{name}}' is declared readonly, but is mutated: {{chain}}.",
    },
  },
  create: (context) => ({
    Program() {
      const analysis = analysisOf(context, 'everything');
      for (const parameter of analysis?.parameters ?? []) {
        const { name, node } = parameter;
        const chain = analysis && describeMutation(analysis, parameter);
        if (chain && isDeclaredReadonly(node, context.sourceCode))
          context.report({ loc: node.loc, messageId: 'mutated', data: { name, chain } });
      }
    },
  }),
};
