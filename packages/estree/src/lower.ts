import type { NodeId, Program, SymbolId } from '@tenure/ast';
import { CheckedTypes } from './checked-types.js';
import { Emitter } from './emitter.js';
import { findOwnMethods } from './own-methods.js';
import { candidatePaths, normalizePath } from './paths.js';
import type { ES, ParsedFile } from './syntax.js';
import { type Project, Unit } from './unit.js';

export interface Lowered {
  readonly program: Program;
  /** The innermost ESTree node that a core node stands for. */
  sourceOf(node: NodeId): ES.Node | undefined;
  /** The name or the parameter that declares a symbol; undefined if the source has none. */
  declarationOf(symbol: SymbolId): ES.Node | undefined;
}

export interface LowerOptions {
  /** The path of the file that an import names. By default only relative imports are followed. */
  resolve?(importer: string, specifier: string, how: 'import' | 'require'): string | undefined;
  /** Whether a TypeScript file runs the imports that it uses only as types. By default none does. */
  keepsImports?(path: string): boolean;
  /** With `basic`, promises, Node's library, template tags and `thisArg` are unseen code. The default is `full`. */
  readonly library?: 'basic' | 'full';
}

/** Lowers files to one program, a library with one module for each. */
export function lowerEstree(files: readonly ParsedFile[], options: LowerOptions = {}): Lowered {
  for (const { file, ast } of files) {
    if (ast.type !== 'Program' || !('range' in ast))
      throw new TypeError(`${file.path}: expected an ESTree Program that was parsed with ranges`);
  }
  const emit = new Emitter();
  const units: Unit[] = [];
  const modules = new Map(files.map(({ file }, index) => [normalizePath(file.path), index]));
  const pathOf = (index: number): string => files[index]?.file.path ?? '';
  const project: Project = {
    emit,
    units,
    ownMethods: findOwnMethods(files.map(({ ast }) => ast as ES.Program)),
    hasFullLibrary: options.library !== 'basic',
    checker: new CheckedTypes(),
    keepsImports: (importer) =>
      !/\.[cm]?tsx?$/.test(pathOf(importer)) || !!options.keepsImports?.(pathOf(importer)),
    resolve(importer, specifier, how) {
      const resolved = options.resolve?.(pathOf(importer), specifier, how);
      const candidates = resolved
        ? [normalizePath(resolved)]
        : candidatePaths(pathOf(importer), specifier);
      return modules.get(candidates.find((path) => modules.has(path)) ?? '') ?? null;
    },
  };
  files.forEach((file, index) => units.push(new Unit(project, index, file)));
  for (const unit of units) unit.declareTopLevel();
  for (const unit of units) unit.linkClasses();
  // Top levels come first, since they give their constants types that the functions rely on.
  const topLevels = units.map((unit) => ({ unit, topLevel: unit.lowerTopLevel() }));
  const lowered = topLevels.map((part) => ({ ...part, functions: part.unit.lowerFunctions() }));
  for (const unit of units) unit.modules.settle();
  const finished = lowered.map((part) => ({ ...part, ...part.unit.finish(part.topLevel) }));
  const program = emit.finish({
    files: files.map(({ file }) => file),
    functions: finished.flatMap(({ functions, initializer }) => [...functions, initializer]),
    modules: finished.map(({ module }) => module),
    types: units.flatMap((unit) => unit.classes.map((declared) => declared.toDecl())),
  });
  return {
    program,
    sourceOf: (node) => emit.sources[node],
    declarationOf: (symbol) => emit.declarations.get(symbol),
  };
}
