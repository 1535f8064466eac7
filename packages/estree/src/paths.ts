const extensions = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The files that a relative specifier may name, best first; none for a package. */
export function candidatePaths(importer: string, specifier: string): string[] {
  if (!/^\.\.?(\/|$)/.test(specifier)) return [];
  const path = normalizePath(`${importer}/../${specifier}`);
  const written = /\.[cm]?[jt]sx?$/.test(path) ? [path, path.replace(/j(sx?)$/, 't$1')] : [];
  const completed = [path, normalizePath(`${path}/index`)].flatMap((stem) =>
    extensions.map((e) => stem + e),
  );
  return [...written, ...completed];
}

export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    const last = parts.at(-1);
    if (part === '..' && last && last !== '..') parts.pop();
    else if (part !== '.' && (part !== '' || parts.length === 0)) parts.push(part);
  }
  return parts.join('/');
}
