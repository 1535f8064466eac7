import type { Rule } from 'eslint';
import { analysisOf } from './analysis.js';
import { makeReadonly, nameIn } from './array-types.js';
import { annotationsToChange } from './readonly-fix.js';

export const preferReadonlyParameter: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a readonly type for an array parameter that is never mutated' },
    hasSuggestions: true,
    schema: [],
    messages: {
      neverMutated: "Parameter '{{name}}' is never mutated, so its type can be readonly.",
      makeReadonly: "Make '{{name}}' readonly.",
      makeAllReadonly: "Make '{{name}}', and what it is handed to, readonly.",
    },
  },

  create(context) {
    return {
      Program() {
        const { readonly, parameters } = analysisOf(context);
        for (const { symbol, name, node } of parameters) {
          const identifier = nameIn(node);
          if (!identifier || readonly.mutationOf(symbol).verdict !== 'readonly') continue;
          const annotations = annotationsToChange(context.sourceCode, identifier);
          if (!annotations) continue;
          const suggestion = {
            messageId: annotations.length === 1 ? 'makeReadonly' : 'makeAllReadonly',
            data: { name },
            fix: (fixer: Rule.RuleFixer) => annotations.map((type) => makeReadonly(type, fixer)),
          };
          context.report({
            loc: identifier.loc,
            messageId: 'neverMutated',
            data: { name },
            suggest: [suggestion],
          });
        }
      },
    };
  },
};
