import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { importsOf, isRelative } from './imports.js';
import type { Package, Workspace } from './workspace.js';

/** One program for all packages, so that each source file is read once. */
export function declarationProgram({ root, packages }: Workspace): ts.Program {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, files: [] }, ts.sys, root);
  return ts.createProgram(
    packages.map(({ folder }) => join(folder, 'src/index.ts')),
    // Checking is the job of `npm run typecheck`.
    { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true },
  );
}

/** The declaration files that a package's index leads to, by their paths below `src`. */
export function declarationsOf(program: ts.Program, { folder }: Package): Map<string, string> {
  const src = join(folder, 'src');
  const declarations = new Map<string, string>();
  const reached = new Set([join(src, 'index.ts')]);
  for (const path of reached) {
    const name = relative(src, path).replace(/\.ts$/, '.d.ts');
    if (name.startsWith('..')) throw new Error(`${folder} needs a type that ${path} keeps private`);
    const text = declarationOf(program, path);
    declarations.set(name, text);
    for (const specifier of importsOf(text).filter(isRelative))
      reached.add(join(dirname(path), specifier.replace(/\.js$/, '.ts')));
  }
  return declarations;
}

function declarationOf(program: ts.Program, path: string): string {
  const file = program.getSourceFile(path);
  if (!file) throw new Error(`${path} is imported, but missing`);
  let declaration = '';
  const { diagnostics } = program.emit(file, (_, text) => (declaration = text));
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return declaration;
}
