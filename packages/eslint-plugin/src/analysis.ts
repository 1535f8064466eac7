import { allFunctions, type SymbolId, TypeEnv } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { type Lowered, lowerEstree, lowerTypeScriptProgram } from '@tenure/estree';
import { type FollowOptions, ReadonlyParams } from '@tenure/readonly';
import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Rule, SourceCode } from 'eslint';
import { type TypeScriptProgram, typeServicesOf } from './type-services.js';

/**
 * - `names`: calls that name their function, within the file.
 * - `everything`: also what objects and promises hold, and other files where there are types.
 */
export type Follow = 'names' | 'everything';

export const followOption = { type: 'string', enum: ['names', 'everything'] } as const;

export interface SourceParameter {
  readonly symbol: SymbolId;
  readonly name: string;
  readonly node: ES.Node;
}

export interface FileAnalysis {
  readonly env: TypeEnv;
  readonly readonly: ReadonlyParams;
  /** The index of the linted file among the program's. */
  readonly file: number;
  /** Those that the source spells out. */
  readonly parameters: readonly SourceParameter[];
}

/** Each rule has these among its messages. */
export const analysisMessages = {
  tooDeep: 'This file was not checked: it is nested too deeply, or has too long a switch.',
};

/** The parameters of each file, with no syntax tree kept alive. */
interface Findings extends Pick<FileAnalysis, 'env' | 'readonly'> {
  readonly parameters: readonly (readonly { symbol: SymbolId; type: string }[])[];
}

const analyses = new WeakMap<SourceCode, Map<Follow, FileAnalysis>>();
const tooDeep = new WeakSet<SourceCode>();

/** Null if `work` overflows the stack, which the first rule to find out reports. */
export function unlessTooDeep<T>(context: Rule.RuleContext, work: () => T): T | null {
  if (tooDeep.has(context.sourceCode)) return null;
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    tooDeep.add(context.sourceCode);
    context.report({ loc: { line: 1, column: 0 }, messageId: 'tooDeep' });
    return null;
  }
}

/** Analyses the file that is being linted, once for all rules. */
export function analysisOf(context: Rule.RuleContext, follow: Follow): FileAnalysis | null {
  const known = analyses.get(context.sourceCode) ?? new Map<Follow, FileAnalysis>();
  analyses.set(context.sourceCode, known);
  const analysis = known.get(follow) ?? unlessTooDeep(context, () => analyze(context, follow));
  if (analysis) known.set(follow, analysis);
  return analysis;
}

/** The linted file alone. What it imports is unknown. */
export function lowerFile({ sourceCode, filename }: Rule.RuleContext, follow: Follow): Lowered {
  const { text, ast, scopeManager } = sourceCode;
  const library = follow === 'names' ? 'basic' : 'full';
  return lowerEstree([{ file: { path: filename, text }, ast, scopeManager }], { library });
}

function analyze(context: Rule.RuleContext, follow: Follow): FileAnalysis {
  const { sourceCode, filename } = context;
  const program = follow === 'everything' ? typeServicesOf(sourceCode)?.program : undefined;
  const project = program && findingsOfProject(program);
  const path = program?.getSourceFile(filename)?.fileName;
  const index =
    project?.env.program.files.findIndex((f) => f.path === path && f.text === sourceCode.text) ??
    -1;
  const isInProject = project && index >= 0;
  const { env, readonly, parameters } = isInProject
    ? project
    : findingsOf(lowerFile(context, follow), { cautious: follow === 'names' });
  const file = isInProject ? index : 0;
  return {
    env,
    readonly,
    file,
    parameters: (parameters[file] ?? []).flatMap(({ symbol, type }) => {
      const { name, span } = env.symbol(symbol);
      let node = sourceCode.getNodeByRangeIndex(span.start) as ES.Node | null | undefined;
      while (node && (node.type !== type || node.range[1] !== span.end)) node = node.parent;
      return node ? [{ symbol, name, node }] : [];
    }),
  };
}

function findingsOf({ program, declarationOf }: Lowered, options: FollowOptions): Findings {
  const env = TypeEnv.of(program);
  const parameters = program.files.map((): { symbol: SymbolId; type: string }[] => []);
  for (const { symbol } of allFunctions(program).flatMap((fn) => fn.params)) {
    const type = declarationOf(symbol)?.type;
    if (type) parameters[env.symbol(symbol).span.file]?.push({ symbol, type });
  }
  const readonly = ReadonlyParams.analyze(program, CallGraph.build(program), options);
  return { env, readonly, parameters };
}

/** By `tsconfig.json`. A language service makes new programs of the same files. */
const projects = new Map<unknown, { sources: readonly object[]; findings: Findings | null }>();

/** Null if a file of the project does not parse. */
function findingsOfProject(program: TypeScriptProgram): Findings | null {
  const key = program.getCompilerOptions().configFilePath;
  const sources = program.getSourceFiles();
  const known = projects.get(key);
  if (known?.sources.length === sources.length && known.sources.every((s, i) => s === sources[i]))
    return known.findings;
  let findings: Findings | null = null;
  try {
    const { lowered } = lowerTypeScriptProgram(program);
    findings = lowered && findingsOf(lowered, { hasAllCallers: true });
  } catch (error) {
    // One such file should not keep the others from being checked alone.
    if (!isStackOverflow(error)) throw error;
  }
  projects.set(key, { sources, findings });
  return findings;
}

/** The error may come from another realm, where `instanceof` fails. */
function isStackOverflow(error: unknown): boolean {
  return /^RangeError: .*call stack/.test(String(error));
}
