import type { Diagnostic, Program, SourceFile } from '@tenure/ast';
import { parseForESLint } from '@typescript-eslint/parser';
import type ts from 'typescript';
import { lowerEstree } from './lower.js';
import { candidatePaths, normalizePath } from './paths.js';
import { childNodes, type ES, type ParsedFile, stringOf } from './syntax.js';

export interface SourceHost {
  /** The text of a file, or undefined if there is none at that path. */
  read(path: string): string | undefined;
}

export interface LoweredSources {
  /** Null if any file has an error. */
  readonly program: Program | null;
  readonly diagnostics: Diagnostic[];
  /** The files that the spans refer to. */
  readonly files: SourceFile[];
}

/**
 * Parses and lowers JavaScript and TypeScript files. With a host it also takes in the files that
 * they import by a relative path.
 */
export function lowerSources(sources: readonly SourceFile[], host?: SourceHost): LoweredSources {
  const files = new Map(sources.map((file) => [normalizePath(file.path), file]));
  const parsed: ParsedFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const load = (path: string): boolean => {
    const text = files.has(path) ? undefined : host?.read(path);
    if (text !== undefined) files.set(path, { path, text });
    return files.has(path);
  };
  for (const file of files.values()) {
    const index = parsed.length + diagnostics.length;
    let unit: ReturnType<typeof parse>;
    try {
      unit = parse(file);
    } catch (error) {
      diagnostics.push(syntaxError(error, index));
      continue;
    }
    parsed.push({ file, ...unit });
    for (const { specifier } of host ? specifiersIn(unit) : [])
      candidatePaths(file.path, specifier).some(load);
  }
  return {
    program: diagnostics.length === 0 ? lowerEstree(parsed).program : null,
    diagnostics,
    files: [...files.values()],
  };
}

/** With a `program`, the tree is made from its copy of the file, and has its types. */
export function parse({ path, text }: SourceFile, program?: ts.Program): Omit<ParsedFile, 'file'> {
  const typed = program && { programs: [program], tsconfigRootDir: program.getCurrentDirectory() };
  const { ast, scopeManager, services } = parseForESLint(text, {
    filePath: path,
    sourceType: 'module',
    lib: [],
    ...typed,
  });
  return { ast, scopeManager, ...(program && { services }) };
}

export function syntaxError(error: unknown, file: number): Diagnostic {
  if (!(error instanceof Error)) throw error;
  const start = 'index' in error && typeof error.index === 'number' ? error.index : 0;
  return {
    severity: 'error',
    code: 'syntax',
    message:
      error instanceof RangeError ? 'The code is nested too deeply to parse.' : error.message,
    labels: [{ span: { file, start, end: start + 1 }, text: '' }],
  };
}

/** Every module that a file names. */
export function specifiersIn(
  file: Pick<ParsedFile, 'ast'> | undefined,
): { specifier: string; how: 'import' | 'require' }[] {
  const nodes = file ? [file.ast as ES.Node] : [];
  for (const node of nodes) for (const child of childNodes(node)) nodes.push(child);
  const named = (source: ES.Node | undefined, how: 'import' | 'require') => {
    const specifier = stringOf(source);
    return specifier ? [{ specifier, how }] : [];
  };
  return nodes.flatMap((node) => {
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier')
      return node.callee.name === 'require' ? named(node.arguments[0], 'require') : [];
    if (node.type === 'TSExternalModuleReference') return named(node.expression, 'require');
    return 'source' in node && node.source ? named(node.source, 'import') : [];
  });
}
