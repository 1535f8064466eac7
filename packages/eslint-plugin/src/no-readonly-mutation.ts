import type { Rule } from 'eslint';
import { analysisMessages, analysisOf } from './analysis.js';
import { chainOf, describeChain } from './mutations.js';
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
      if (!analysis) return;
      for (const parameter of analysis.parameters) {
        const { name, node } = parameter;
        const steps = chainOf(analysis, parameter);
        if (steps.length === 0 || !isDeclaredReadonly(node, context.sourceCode)) continue;
        const chain = describeChain(analysis, parameter, steps);
        context.report({ loc: node.loc, messageId: 'mutated', data: { name, chain } });
      }
    },
  }),
};
