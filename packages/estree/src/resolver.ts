import ts from 'typescript';
import { normalizePath } from './paths.js';

export type Resolution = { readonly path: string } | 'outside' | 'missing';

const scripts = /\.([cm]?[jt]s|[jt]sx)$/;

/** TypeScript's codes for an `extends` that is unreadable, missing or circular. Its `paths` would be lost. */
const brokenExtends: ReadonlySet<number> = new Set([5083, 6053, 18000]);

/** Finds imported files as TypeScript does, under the `tsconfig.json` that governs the importer. */
export class Resolver {
  private readonly byFolder = new Map<string, ts.CompilerOptions>();
  private readonly caches = new Map<ts.CompilerOptions, ts.ModuleResolutionCache>();
  private readonly lenient = new Map<ts.CompilerOptions, ts.CompilerOptions>();
  private readonly none: ts.CompilerOptions = {};

  /** `chosen` has the options of the files that a named project lists. */
  constructor(private readonly chosen: ReadonlyMap<string, ts.CompilerOptions> = new Map()) {}

  optionsOf(path: string): ts.CompilerOptions {
    const chosen = this.chosen.get(path);
    if (chosen) return chosen;
    const folder = normalizePath(`${path}/..`);
    let options = this.byFolder.get(folder);
    if (!options) {
      const config = [`${folder}/tsconfig.json`, `${folder}/jsconfig.json`].find(ts.sys.fileExists);
      const isTop = !folder.includes('/') || folder.endsWith('/node_modules');
      options = config
        ? (readConfig(config).parsed?.options ?? this.none)
        : isTop
          ? this.none
          : this.optionsOf(folder);
      this.byFolder.set(folder, options);
    }
    return options;
  }

  /** `importer` is an absolute path. A package that is installed, and not linked, is outside. */
  resolve(importer: string, specifier: string, how: 'import' | 'require'): Resolution {
    const options = this.optionsOf(importer);
    const mode = how === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    const find = (under: ts.CompilerOptions): string | undefined =>
      ts.resolveModuleName(
        specifier,
        importer,
        under,
        ts.sys,
        this.cacheFor(under),
        undefined,
        mode,
      ).resolvedModule?.resolvedFileName;
    const found = find(this.lenientFor(options)) ?? find(options);
    const isRelative = /^\.\.?(\/|$)/.test(specifier);
    if (found) {
      // The resolver prefers declarations, and a source to what it compiles to.
      const code = found.replace(/\.d\.([cm]?)ts$/, '.$1js');
      const path = code !== found && ts.sys.fileExists(code) ? code : found;
      const isInside =
        isRelative || packageOf(path) === packageOf(importer) || packageOf(path) === '';
      return isInside && scripts.test(path) ? { path } : 'outside';
    }
    if (isRelative) {
      const asset = normalizePath(`${importer}/../${specifier.replace(/[?#].*/, '')}`);
      return ['', '.json', '.node'].some((end) => ts.sys.fileExists(asset + end))
        ? 'outside'
        : 'missing';
    }
    const isAlias = Object.keys(options.paths ?? {}).some((pattern) => {
      const [start = '', end] = pattern.split('*');
      return end === undefined ? specifier === start : start !== '' && specifier.startsWith(start);
    });
    const mayBeAsset = /\.\w+([?#].*)?$/.test(specifier) && !scripts.test(specifier);
    return (isAlias || specifier.startsWith('#')) && !mayBeAsset ? 'missing' : 'outside';
  }

  /** A bundler's rules take in those of Node, old and new, and JavaScript counts too. */
  private lenientFor(options: ts.CompilerOptions): ts.CompilerOptions {
    let lenient = this.lenient.get(options);
    if (!lenient) {
      const { ModuleResolutionKind, ModuleKind } = ts;
      const isBundled = options.moduleResolution === ModuleResolutionKind.Bundler;
      lenient = {
        ...options,
        allowJs: true,
        module: ModuleKind.Preserve,
        moduleResolution: ModuleResolutionKind.Bundler,
        customConditions: [...(options.customConditions ?? []), ...(isBundled ? [] : ['node'])],
      };
      this.lenient.set(options, lenient);
    }
    return lenient;
  }

  private cacheFor(options: ts.CompilerOptions): ts.ModuleResolutionCache {
    let cache = this.caches.get(options);
    if (!cache)
      this.caches.set(
        options,
        (cache = ts.createModuleResolutionCache(
          ts.sys.getCurrentDirectory(),
          (name) => name,
          options,
        )),
      );
    return cache;
  }
}

/** The folder of the installed package that holds a file; empty if none does. */
export function packageOf(path: string): string {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? '';
}

export function readConfig(path: string): { parsed?: ts.ParsedCommandLine; problem?: string } {
  const describe = ({ messageText }: ts.Diagnostic): string =>
    ts.flattenDiagnosticMessageText(messageText, ' ');
  const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
  if (error) return { problem: describe(error) };
  const folder = normalizePath(`${path}/..`);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, folder, undefined, path);
  const lostBase = parsed.errors.find(({ code }) => brokenExtends.has(code));
  return lostBase ? { parsed, problem: describe(lostBase) } : { parsed };
}
