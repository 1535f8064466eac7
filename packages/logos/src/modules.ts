import type { Diagnostic, Import, SourceFile } from '@tenure/ast';
import { limits } from './limits.js';
import { didYouMean, error, quotedList, refuse } from './problems.js';
import { parseDocument } from './syntax/document.js';
import type { Document, FunctionSyntax, Link, Name, TypeDefinition } from './syntax/tree.js';

export interface ImportHost {
  /**
   * The file that the link `target` (without its `file:`) names in the file at `importer`.
   * One file has one `path`, however it is reached.
   */
  load(importer: string, target: string): SourceFile | { error: string };
}

/** A definition, and the module whose names it sees. */
export interface Defined<Syntax> {
  readonly syntax: Syntax;
  readonly module: SourceModule;
}

interface Namespaces {
  function: FunctionSyntax;
  type: TypeDefinition;
  constant: FunctionSyntax;
}

/** One file's definitions, and those that its links bring in. */
export class SourceModule {
  readonly imports: Import[] = [];
  readonly linked: { readonly name: string; readonly module: SourceModule }[] = [];
  private readonly own: { [Space in keyof Namespaces]: Map<string, Defined<Namespaces[Space]>> };
  private readonly enumsByVariant = new Map<string, Defined<TypeDefinition>[]>();

  constructor(
    readonly index: number,
    readonly file: SourceFile,
    readonly document: Document,
    diagnostics: Diagnostic[],
  ) {
    const byName = <S extends { name: Name }>(
      all: readonly S[],
      errors = diagnostics,
    ): Map<string, Defined<S>> => {
      reportDuplicates(
        all.map(({ name }) => name),
        errors,
      );
      return new Map(
        all.toReversed().map((syntax) => [syntax.name.text, { syntax, module: this }]),
      );
    };
    this.own = {
      function: byName(document.functions),
      type: byName(document.types),
      constant: byName(document.constants, document.constantErrors),
    };
    for (const type of this.own.type.values()) {
      for (const { name } of type.syntax.variants) {
        this.enumsByVariant.set(name.text, [type, ...(this.enumsByVariant.get(name.text) ?? [])]);
      }
    }
  }

  /** The module's own definition, or else the one that a linked module has. */
  find<Space extends keyof Namespaces>(
    space: Space,
    name: Name,
  ): Defined<Namespaces[Space]> | undefined {
    const found = this.search(name, (module) => {
      const definition = module.own[space].get(name.text);
      return definition ? [definition] : [];
    });
    if (found.length > 1) {
      const owners = this.linked.filter(({ module }) => found.some((one) => one.module === module));
      refuse('ambiguous-name', name.span, `More than one import defines \`${name.text}\`.`, {
        hint: `Say which: ${quotedList(owners.map((owner) => `${owner.name}::${name.text}`))}.`,
      });
    }
    return found[0];
  }

  enumsWithVariant(name: Name): Defined<TypeDefinition>[] {
    return this.search(name, (module) => module.enumsByVariant.get(name.text) ?? []);
  }

  /** What `find` or `enumsWithVariant` would accept, for suggestions. */
  names(space: keyof Namespaces | 'variant'): string[] {
    return [this, ...this.linked.map(({ module }) => module)].flatMap((module) => [
      ...(space === 'variant' ? module.enumsByVariant : module.own[space]).keys(),
    ]);
  }

  private search<T>(name: Name, within: (module: SourceModule) => T[]): T[] {
    const own = name.module === undefined ? within(this) : [];
    if (own.length > 0) return own;
    const links = this.linked.filter((link) => (name.module ?? link.name) === link.name);
    if (name.module !== undefined && links.length === 0) {
      refuse('unknown-name', name.span, `No import is named \`${name.module}\`.`, {
        hint:
          didYouMean(
            name.module,
            this.linked.map((link) => link.name),
          ) ?? `Link to its file in the prose: \`[${name.module}](file:path.lg)\`.`,
      });
    }
    return [...new Set(links.flatMap(({ module }) => within(module)))];
  }
}

export function reportDuplicates(names: readonly Name[], diagnostics: Diagnostic[]): void {
  const seen = new Map<string, Name>();
  for (const name of names) {
    const first = seen.get(name.text);
    if (!first) {
      seen.set(name.text, name);
      continue;
    }
    diagnostics.push(
      error('duplicate-definition', name.span, `\`${name.text}\` is defined twice.`, {
        label: 'defined again here',
        related: { span: first.span, text: 'first defined here' },
        hint: 'Rename or remove one of them.',
      }),
    );
  }
}

function parseFile({ text }: SourceFile, file: number, diagnostics: Diagnostic[]): Document {
  const at = (start: number) => ({ file, start, end: start + 1 });
  const unreadable = text.search(/[\0\p{Surrogate}]/u);
  if (text.length > limits.sourceLength) {
    const message = `This file is longer than ${limits.sourceLength} characters.`;
    diagnostics.push(
      error('limit-exceeded', at(0), message, {
        hint: 'Split it into files that link to each other.',
      }),
    );
  } else if (unreadable >= 0) {
    const message = 'This file holds a NUL or half a character, so it is not plain text.';
    diagnostics.push(
      error('bad-encoding', at(unreadable), message, { hint: 'Save the file as UTF-8.' }),
    );
  } else {
    return parseDocument({ file, text }, diagnostics);
  }
  return parseDocument({ file, text: '' }, diagnostics);
}

function follow(
  link: Link,
  importer: SourceFile,
  host: ImportHost | undefined,
): ReturnType<ImportHost['load']> {
  if (!link.target.startsWith('file:')) return { error: 'imports never come from the network' };
  return (
    host?.load(importer.path, link.target.slice('file:'.length)) ?? {
      error: 'there are no files to import from',
    }
  );
}

/** Parses `entry` and every file that it links to, each once. The entry comes first. */
export function loadModules(
  entry: SourceFile,
  host: ImportHost | undefined,
  diagnostics: Diagnostic[],
): SourceModule[] {
  const byPath = new Map<string, SourceModule>();
  const load = (file: SourceFile): SourceModule => {
    const index = byPath.size;
    const module =
      byPath.get(file.path) ??
      new SourceModule(index, file, parseFile(file, index, diagnostics), diagnostics);
    byPath.set(file.path, module);
    return module;
  };
  load(entry);
  // A map's iterator also visits the entries that are added meanwhile.
  for (const importer of byPath.values()) {
    for (const link of importer.document.links) {
      const file = follow(link, importer.file, host);
      if ('error' in file) {
        const message = `Cannot import \`${link.name}\`: ${file.error.replace(/\.$/, '')}.`;
        diagnostics.push(
          error('bad-import', link.span, message, {
            hint: 'A `file:` path is relative to the file that holds the link.',
          }),
        );
        continue;
      }
      const module = load(file);
      importer.linked.push({ name: link.name, module });
      importer.imports.push({
        specifier: link.target,
        span: link.span,
        module: module.index,
        names: 'all',
      });
    }
  }
  return [...byPath.values()];
}
