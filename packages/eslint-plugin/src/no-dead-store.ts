import { Liveness } from '@tenure/liveness';
import type { Rule } from 'eslint';
import { analysisMessages, lowerFile, unlessTooDeep } from './analysis.js';

export const noDeadStore: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow giving a variable a value that nothing reads' },
    schema: [],
    messages: { ...analysisMessages, dead: "The value given to '{{name}}' here is never read." },
  },
  create: (context) => ({
    Program() {
      // A variable that is written once, or never read, is for `no-unused-vars`.
      const writes = context.sourceCode.scopeManager.scopes
        .flatMap((scope) => scope.variables)
        .filter(
          ({ defs, references }) =>
            defs.length > 0 &&
            references.some((use) => use.isRead()) &&
            references.some((use) => use.isWrite() && !use.init),
        )
        .flatMap(({ references }) => references.filter((use) => use.isWrite()));
      const dead = writes.length > 0 && unlessTooDeep(context, () => deadOffsets(context));
      for (const identifier of new Set(writes.map((use) => use.identifier))) {
        if (dead && dead.has(identifier.range?.[0] ?? -1))
          context.report({ node: identifier, messageId: 'dead', data: { name: identifier.name } });
      }
    },
  }),
};

/** Where the names start that are given a dead value. */
function deadOffsets(context: Rule.RuleContext): Set<number | undefined> {
  const { program } = lowerFile(context, 'everything');
  return new Set(
    Liveness.analyze(program)
      .deadStores()
      .filter(({ symbol }) => program.symbols[symbol]?.kind !== 'temporary')
      .map(
        ({ node, symbol }) =>
          (node.kind === 'assign' ? node.target : program.symbols[symbol])?.span.start,
      ),
  );
}
