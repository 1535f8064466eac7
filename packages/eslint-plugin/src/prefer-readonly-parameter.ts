import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Rule } from 'eslint';
import { analysisMessages, analysisOf, type Follow, followOption } from './analysis.js';
import { makeReadonly, nameIn } from './array-types.js';
import { Declarations } from './declarations.js';
import { annotationsToChange } from './readonly-fix.js';

export const preferReadonlyParameter: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a readonly type for an array parameter that is never mutated' },
    hasSuggestions: true,
    schema: [{ type: 'object', properties: { follow: followOption }, additionalProperties: false }],
    defaultOptions: [{ follow: 'names' }],
    messages: {
      ...analysisMessages,
      neverMutated: "Parameter '{{name}}' is never mutated, so its type can be readonly.",
      makeReadonly: "Make '{{name}}' readonly.",
      makeAllReadonly: "Make '{{name}}', and what it is handed to, readonly.",
    },
  },

  create(context) {
    const file = new Declarations(context.sourceCode);
    return {
      'AssignmentExpression > MemberExpression.left, [superClass] > ClassBody > PropertyDefinition'(
        member: Rule.Node,
      ) {
        file.noteReplaced(member as ES.MemberExpression | ES.PropertyDefinition);
      },
      'Program:exit'() {
        const analysis = analysisOf(context, (context.options[0] as { follow: Follow }).follow);
        if (!analysis) return;
        const { readonly, parameters } = analysis;
        for (const { symbol, name, node } of parameters) {
          const identifier = nameIn(node);
          if (!identifier || readonly.mutationOf(symbol).verdict !== 'readonly') continue;
          if (!file.variableOf(identifier)?.references.some((use) => use.isRead())) continue;
          const annotations = annotationsToChange(file, identifier);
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
