import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(__dirname, '../../..');

export const read = (path: string) => readFileSync(join(root, path), 'utf8');

export const list = (folder: string) =>
  readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export const exists = (path: string) => existsSync(join(root, path));

/** Each `NAME.lg` of a folder that reads no `NAME.in`, with its `NAME.out` and any `NAME.args`. */
export function casesIn(folder: string) {
  return list(folder)
    .filter((path) => path.endsWith('.lg'))
    .map((path) => path.slice(0, -'.lg'.length))
    .filter((name) => !exists(`${name}.in`))
    .map((name) => ({
      name,
      source: read(`${name}.lg`),
      args: exists(`${name}.args`) ? read(`${name}.args`).trim().split(' ') : [],
      output: read(`${name}.out`),
    }));
}

/** The Markdown files at the top of the repository and in its manual. */
export const manual = [...list('.'), ...list('docs')].filter((path) => path.endsWith('.md'));
