import { allFunctions, type SymbolId, TypeEnv } from '@tenure/ast';
import { lowerEstree } from '@tenure/estree';
import { ReadonlyParams } from '@tenure/readonly';
import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Rule, SourceCode } from 'eslint';

export interface SourceParameter {
  readonly symbol: SymbolId;
  readonly name: string;
  readonly node: ES.Node;
}

export interface FileAnalysis {
  readonly env: TypeEnv;
  readonly readonly: ReadonlyParams;
  /** Those that the source spells out. */
  readonly parameters: readonly SourceParameter[];
}

/** Each rule has these among its messages. */
export const analysisMessages = {
  tooDeep: 'This file was not checked: it is nested too deeply, or has too long a switch.',
};

const analyses = new WeakMap<SourceCode, FileAnalysis | null>();

/**
 * Analyses the file that is being linted, once for all rules. What it imports is unknown. Null if
 * that overflows the stack, which the first rule to ask reports.
 */
export function analysisOf(context: Rule.RuleContext): FileAnalysis | null {
  const { sourceCode } = context;
  if (!analyses.has(sourceCode)) {
    try {
      analyses.set(sourceCode, analyze(context));
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      analyses.set(sourceCode, null);
      context.report({ loc: { line: 1, column: 0 }, messageId: 'tooDeep' });
    }
  }
  return analyses.get(sourceCode) ?? null;
}

function analyze({ sourceCode, filename }: Rule.RuleContext): FileAnalysis {
  const { text, ast, scopeManager } = sourceCode;
  const lowered = lowerEstree([{ file: { path: filename, text }, ast, scopeManager }]);
  const { program } = lowered;
  const env = TypeEnv.of(program);
  const parameters = allFunctions(program)
    .flatMap((fn) => fn.params)
    .flatMap(({ symbol }) => {
      const node = lowered.declarationOf(symbol);
      return node ? [{ symbol, name: env.nameOf(symbol), node }] : [];
    });
  return { env, readonly: ReadonlyParams.analyze(program), parameters };
}

/** The error may come from another realm, where `instanceof` fails. */
function isStackOverflow(error: unknown): boolean {
  return /^RangeError: .*call stack/.test(String(error));
}
