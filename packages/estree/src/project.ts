import type { Diagnostic, SourceFile } from '@tenure/ast';
import ts from 'typescript';
import { type Lowered, lowerEstree } from './lower.js';
import { type LoweredSources, parse, specifiersIn, syntaxError } from './parse.js';
import { normalizePath } from './paths.js';
import { packageOf, readConfig, Resolver } from './resolver.js';
import type { ParsedFile } from './syntax.js';

export interface ProjectOptions {
  /** Whether to ask the checker for types. By default it is asked if a `tsconfig.json` lists the files. */
  readonly types?: boolean;
}

export interface LoweredProject extends LoweredSources {
  /** The imports that name no file, each with its index in `files`. */
  readonly missing: readonly { readonly file: number; readonly specifier: string }[];
  /** Null if any file has an error. */
  readonly lowered: Lowered | null;
}

const extensions = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/**
 * Lowers a file, a folder or a `tsconfig.json` from the disk, with all that it imports from outside
 * `node_modules`. A folder stands for its `tsconfig.json`, or else for every script in it.
 */
export function lowerProject(path: string, options: ProjectOptions = {}): LoweredProject {
  const start = realPath(path);
  const isFolder = ts.sys.directoryExists(start);
  const config = isFolder
    ? [`${start}/tsconfig.json`, `${start}/jsconfig.json`].find(ts.sys.fileExists)
    : start.endsWith('.json')
      ? start
      : undefined;
  const chosen = new Map<string, ts.CompilerOptions>();
  const programs: ts.Program[] = [];
  // A set's iterator also visits the references that are added meanwhile.
  const configs = new Set(config ? [config] : []);
  for (const next of configs) {
    const { parsed, problem } = readConfig(next);
    if (!parsed || problem)
      return refusal(next === start ? path : next, 'bad-config', problem ?? '');
    for (const reference of parsed.projectReferences ?? [])
      configs.add(ts.resolveProjectReferencePath(reference));
    for (const file of parsed.fileNames) if (!chosen.has(file)) chosen.set(file, parsed.options);
    if (options.types !== false && parsed.fileNames.length > 0)
      programs.push(ts.createProgram(parsed.fileNames, parsed.options));
  }
  const listed = config
    ? [...chosen.keys()]
    : isFolder
      ? ts.sys.readDirectory(start, extensions, ['**/node_modules'])
      : [start];
  const roots = listed.filter((file) => file === start || isCode(file) || isAmbient(file));
  if (roots.length === 0)
    return refusal(path, 'no-files', 'It has no JavaScript or TypeScript files.');
  const resolver = new Resolver(chosen);
  if (options.types && !config)
    programs.push(ts.createProgram(roots, resolver.optionsOf(roots[0] ?? start)));
  // Paths are spelled from the one that was given.
  const [real, given] = isFolder ? [start, path] : [normalizePath(`${start}/..`), `${path}/..`];
  const nameOf = (file: string): string =>
    file === start ? path : normalizePath(`${given}/${relative(real, file)}`);
  return load(roots, resolver, programs, nameOf);
}

/** Lowers the source files of a program that TypeScript has made, with its types. Paths are absolute. */
export function lowerTypeScriptProgram(program: object): LoweredProject {
  const checked = program as ts.Program;
  const packages = new Set(['', ...checked.getRootFileNames().filter(isCode).map(packageOf)]);
  const roots = checked
    .getSourceFiles()
    .map(({ fileName }) => fileName)
    .filter((file) => isCode(file) && packages.has(packageOf(file)));
  const resolver = new Resolver(new Map(roots.map((file) => [file, checked.getCompilerOptions()])));
  return load(roots, resolver, [checked], (file) => file);
}

function load(
  roots: readonly string[],
  resolver: Resolver,
  programs: readonly ts.Program[],
  nameOf: (file: string) => string,
): LoweredProject {
  const files: SourceFile[] = [];
  const parsed: ParsedFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const missing: { file: number; specifier: string }[] = [];
  const targets = new Map<string, string>();
  const keeping = new Set<string>();
  const paths = new Set(roots);
  for (const path of paths) {
    const program = programs.find((candidate) => candidate.getSourceFile(path));
    const text = program?.getSourceFile(path)?.text ?? ts.sys.readFile(path);
    const file = { path: nameOf(path), text: text ?? '' };
    const index = files.push(file) - 1;
    try {
      if (text === undefined) throw new Error('The file cannot be read.');
      parsed.push({ file, ...parse({ path, text }, program) });
    } catch (error) {
      diagnostics.push(syntaxError(error, index));
      continue;
    }
    if (resolver.optionsOf(path).verbatimModuleSyntax) keeping.add(file.path);
    for (const { specifier, how } of specifiersIn(parsed.at(-1))) {
      const found = resolver.resolve(path, specifier, how);
      if (found === 'missing') missing.push({ file: index, specifier });
      if (typeof found === 'string') continue;
      paths.add(found.path);
      targets.set(`${file.path} ${how} ${specifier}`, nameOf(found.path));
    }
  }
  const lowered =
    diagnostics.length > 0
      ? null
      : lowerEstree(parsed, {
          resolve: (importer, specifier, how) => targets.get(`${importer} ${how} ${specifier}`),
          keepsImports: (path) => keeping.has(path),
        });
  return { program: lowered?.program ?? null, lowered, diagnostics, files, missing };
}

function refusal(path: string, code: string, message: string): LoweredProject {
  const labels = [{ span: { file: 0, start: 0, end: 0 }, text: '' }] as const;
  const diagnostics = [{ severity: 'error', code, message, labels } as const];
  return { program: null, lowered: null, diagnostics, files: [{ path, text: '' }], missing: [] };
}

function isCode(path: string): boolean {
  return extensions.some((end) => path.endsWith(end)) && !/\.d\.[cm]?ts$/.test(path);
}

/** Declarations that describe no script beside them. They may be all that uses an exported type. */
function isAmbient(path: string): boolean {
  const script = path.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return script !== path && !ts.sys.fileExists(script);
}

function realPath(path: string): string {
  const absolute = ts.sys.resolvePath(path);
  return normalizePath(ts.sys.realpath?.(absolute) ?? absolute);
}

function relative(folder: string, path: string): string {
  const [from, to] = [folder.split('/'), path.split('/')];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
