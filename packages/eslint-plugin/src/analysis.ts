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

const analyses = new WeakMap<SourceCode, FileAnalysis>();

/** Analyses the file that is being linted, once for all rules. What it imports is unknown. */
export function analysisOf({ sourceCode, filename }: Rule.RuleContext): FileAnalysis {
  let analysis = analyses.get(sourceCode);
  if (!analysis) {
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
    analysis = { env, readonly: ReadonlyParams.analyze(program), parameters };
    analyses.set(sourceCode, analysis);
  }
  return analysis;
}
