/** What a file is written in, going by its extension. Any that is not known means LOGOS. */
export function languageOf(path: string): 'logos' | 'script' | 'tree' {
  if (/\.json$/i.test(path)) return 'tree';
  return /\.([cm]?[jt]s|[jt]sx)$/i.test(path) ? 'script' : 'logos';
}
