import type { NodeId, Program, SymbolId } from '@tenure/ast';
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

/** Lowers files to one program, a library with one module for each. */
export function lowerEstree(files: readonly ParsedFile[]): Lowered {
  for (const { file, ast } of files) {
    if (ast.type !== 'Program' || !('range' in ast))
      throw new TypeError(`${file.path}: expected an ESTree Program that was parsed with ranges`);
  }
  const emit = new Emitter();
  const units: Unit[] = [];
  const modules = new Map(files.map(({ file }, index) => [normalizePath(file.path), index]));
  const project: Project = {
    emit,
    units,
    ownMethods: findOwnMethods(files.map(({ ast }) => ast as ES.Program)),
    resolve(importer, specifier) {
      const candidates = candidatePaths(files[importer]?.file.path ?? '', specifier);
      return modules.get(candidates.find((path) => modules.has(path)) ?? '') ?? null;
    },
  };
  files.forEach((file, index) => units.push(new Unit(project, index, file)));
  for (const unit of units) unit.linkClasses();
  // Top levels come first, since they give their constants types that the functions rely on.
  const topLevels = units.map((unit) => ({ unit, initializer: unit.lowerTopLevel() }));
  const functions = topLevels.flatMap(({ unit, initializer }) => [
    ...unit.lowerFunctions(),
    initializer,
  ]);
  const program = emit.finish({
    files: files.map(({ file }) => file),
    functions,
    modules: topLevels.map(({ unit, initializer }) => unit.toModule(initializer.symbol)),
    types: units.flatMap((unit) => unit.classes.map((declared) => declared.toDecl())),
  });
  return {
    program,
    sourceOf: (node) => emit.sources[node],
    declarationOf: (symbol) => emit.declarations.get(symbol),
  };
}
