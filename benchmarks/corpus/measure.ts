import { AliasInfo } from '@tenure/alias';
import { allFunctions, lineAt, type Program, type SourceFile, verify, walk } from '@tenure/ast';
import { checkProgram } from '@tenure/borrowck';
import { CallGraph } from '@tenure/callgraph';
import { Cfg } from '@tenure/cfg';
import { Effects } from '@tenure/effects';
import { Escape } from '@tenure/escape';
import { type Lowered, lowerEstree } from '@tenure/estree';
import { Liveness } from '@tenure/liveness';
import { analyzeModules, reachableDefinitions } from '@tenure/modules';
import { Ranges } from '@tenure/ranges';
import { ReadonlyParams } from '@tenure/readonly';
import { Ssa } from '@tenure/ssa';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import type { Tally } from './tally.js';

export interface Measurement {
  readonly counts: Tally;
  /** CPU seconds for each stage. */
  readonly seconds: Tally;
  /** The verifier's complaints, and the dead stores that only ESLint found. */
  readonly problems: readonly string[];
}

export function measure(files: readonly SourceFile[]): Measurement {
  const seconds: Tally = {};
  const timed = <T>(stage: string, run: () => T): T => {
    const before = process.cpuUsage();
    const result = run();
    const { user, system } = process.cpuUsage(before);
    seconds[stage] = (user + system) / 1e6;
    return result;
  };

  const linted = files.map(lint);
  const lowered = timed('estree', () => lowerEstree(linted));
  const { program } = lowered;
  const functions = allFunctions(program);
  const callGraph = timed('callgraph', () => CallGraph.build(program));
  const readonly = timed('readonly', () => ReadonlyParams.analyze(program, callGraph));
  timed('effects', () => Effects.analyze(program, { callGraph }));
  timed('modules', () => reachableDefinitions(program, analyzeModules(program)));
  const cfgs = timed('cfg', () => functions.map((fn) => Cfg.build(program, fn)));
  timed('ssa', () => cfgs.map((cfg) => Ssa.of(cfg)));
  const liveness = Liveness.analyze(program);
  const deadStores = timed('liveness', () => liveness.deadStores());
  timed('alias', () => functions.map((fn) => AliasInfo.analyze(program, fn)));
  timed('borrowck', () => checkProgram(program, liveness));
  timed('escape', () => Escape.analyze(program, { callGraph }));
  timed('ranges', () => Ranges.analyze(program));

  const ours = new Set(
    deadStores.map(({ node, symbol }) => {
      const span = node.kind === 'assign' ? node.target.span : program.symbols[symbol]?.span;
      return `${span?.file} ${span?.start}`;
    }),
  );
  const theirs = linted.flatMap(({ file, useless }, index) =>
    useless.map((offset) => ({ file, offset, isFound: ours.has(`${index} ${offset}`) })),
  );
  const missed = theirs.filter(({ isFound }) => !isFound);
  const counts = {
    lines: files.reduce((sum, file) => sum + lineAt(file, file.text.trimEnd().length), 0),
    ...countOperations(program, callGraph),
    ...countParameters(lowered, readonly),
    eslintDeadStores: theirs.length,
    missedDeadStores: missed.length,
  };
  const describe = ({ file, offset }: (typeof missed)[number]): string =>
    `${file.path}:${lineAt(file, offset)}: only ESLint finds this dead store`;
  return { counts, seconds, problems: [...verify(program), ...missed.map(describe)] };
}

/** Runs `no-useless-assignment`, and keeps the tree that ESLint parsed: espree's, for JavaScript. */
export function lint(file: SourceFile) {
  const linter = new Linter();
  const languageOptions = file.path.endsWith('.ts') ? { parser: typescript.parser } : {};
  const messages = linter.verify(
    file.text,
    { files: ['**/*.{js,ts}'], languageOptions, rules: { 'no-useless-assignment': 'error' } },
    { filename: file.path, allowInlineConfig: false },
  );
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${file.path}:${fatal.line}: ${fatal.message}`);
  const source = linter.getSourceCode();
  const useless = messages.map(({ line, column }) =>
    source.getIndexFromLoc({ line, column: column - 1 }),
  );
  return { file, ast: source.ast, scopeManager: source.scopeManager, useless };
}

/** An operation is an expression that computes something, or an assignment. */
function countOperations(program: Program, callGraph: CallGraph): Tally {
  const counts = { operations: 0, opaque: 0, calls: 0, unresolved: 0 };
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      const isPlumbing =
        node.kind === 'variable' || node.kind === 'literal' || node.kind === 'sequence';
      if (node.kind === 'assign' || ('type' in node && !isPlumbing)) counts.operations++;
      if (node.kind === 'opaque') counts.opaque++;
    });
    for (const { targets, unresolved } of callGraph.sitesIn(fn.symbol)) {
      const isOperator = program.symbols[targets[0] ?? -1]?.name.startsWith('operator ');
      if (!isOperator) counts.calls++;
      if (unresolved) counts.unresolved++;
    }
  }
  return counts;
}

/** Only the source's parameters that may be objects: one that is annotated as a primitive is left out. */
export function countParameters(
  { program, declarationOf }: Lowered,
  readonly: ReadonlyParams,
): Tally {
  const counts = { parameters: 0, readonly: 0, mutated: 0, unknown: 0 };
  for (const { symbol } of allFunctions(program).flatMap((fn) => fn.params)) {
    if (program.symbols[symbol]?.type.kind !== 'reference' || !declarationOf(symbol)) continue;
    counts.parameters++;
    counts[readonly.mutationOf(symbol).verdict]++;
  }
  return counts;
}
