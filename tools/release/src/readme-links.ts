import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { ParserOptions } from 'prettier';
import { parsers } from 'prettier/plugins/markdown';
import type { Repository } from './repository.js';

/** The part of a Markdown syntax tree that is used here. */
interface Node {
  readonly type: string;
  readonly position: Record<'start' | 'end', { readonly offset: number }>;
  readonly children?: readonly Node[];
  readonly url?: string;
  readonly alt?: string;
  readonly value?: string;
}

interface Link {
  readonly node: Node;
  readonly url: string;
  /** Of the address in the text. */
  readonly offset: number;
  readonly isImage: boolean;
}

const descendants = (node: Node): Node[] => [node, ...(node.children ?? []).flatMap(descendants)];

async function nodesOf(markdown: string): Promise<Node[]> {
  return descendants((await parsers.markdown.parse(markdown, {} as ParserOptions)) as Node);
}

/** The links and images with no scheme or host, in the order of their addresses. */
async function localLinks(markdown: string): Promise<Link[]> {
  const links = (await nodesOf(markdown)).flatMap((node): Link[] => {
    const { type, url, position } = node;
    const text = markdown.slice(position.start.offset, position.end.offset);
    if (type === 'html') {
      return Array.from(text.matchAll(/(?<=\b(href|src|srcset)=["'])[^"']+/g), (match) => ({
        node,
        url: match[0],
        offset: position.start.offset + match.index,
        isImage: match[1] !== 'href',
      }));
    }
    if (!url) return [];
    const opener = text.lastIndexOf(type === 'definition' ? ']:' : '](');
    const isImage = type === 'image' || (type === 'definition' && /\.(png|svg|gif|jpg)$/.test(url));
    return [{ node, url, offset: position.start.offset + text.indexOf(url, opener), isImage }];
  });
  return links
    .filter(({ url }) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url))
    .sort((a, b) => a.offset - b.offset);
}

/** `folder` and the result's `path` are from the top of the repository. */
function targetOf(folder: string, url: string): { path: string; fragment: string } {
  const [, file = '', fragment = ''] = /^([^#]*)(.*)$/.exec(url) ?? [];
  const path = posix.join(file.startsWith('/') ? '.' : folder, file || 'README.md');
  return { path, fragment };
}

/** As GitHub names them. */
async function anchorsOf(markdown: string): Promise<string[]> {
  const slugs = (await nodesOf(markdown))
    .filter(({ type }) => type === 'heading')
    .map((heading) => descendants(heading).map(({ value = '' }) => value))
    .map((words) => words.join('').toLowerCase())
    .map((title) => `#${title.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-')}`);
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

const readmeIn = (root: string, folder: string): string =>
  readFileSync(join(root, folder, 'README.md'), 'utf8');

/** The addresses in a folder's README that lead to no file of the repository, or to no heading. */
export async function brokenLinks(root: string, folder: string): Promise<string[]> {
  const broken: string[] = [];
  for (const { url } of await localLinks(readmeIn(root, folder))) {
    const { path, fragment } = targetOf(folder, url);
    const file = join(root, decodeURI(path));
    const resolves =
      !path.startsWith('..') &&
      existsSync(file) &&
      (fragment === '' ||
        !path.endsWith('.md') ||
        (await anchorsOf(readFileSync(file, 'utf8'))).includes(decodeURI(fragment)));
    if (!resolves) broken.push(url);
  }
  return broken;
}

/**
 * A folder's README, for a page that has no other file of the repository beside it. Its links lead
 * to the repository; if that is not known, they become words that name the file.
 */
export async function standaloneReadme(
  root: string,
  folder: string,
  repository: Repository | undefined,
): Promise<string> {
  const markdown = readmeIn(root, folder);
  const parts: string[] = [];
  let at = 0;
  const replace = (start: number, end: number, text: string): void => {
    parts.push(markdown.slice(at, start), text);
    at = end;
  };
  for (const { node, url, offset, isImage } of await localLinks(markdown)) {
    if (url.startsWith('#')) continue;
    const { path, fragment } = targetOf(folder, url);
    const { start, end } = node.position;
    if (repository) {
      const stats = statSync(join(root, decodeURI(path)), { throwIfNoEntry: false });
      const view = isImage ? 'raw' : stats?.isDirectory() ? 'tree' : 'blob';
      const address = `${repository.url}/${view}/${repository.commit}/${path}${fragment}`;
      replace(offset, offset + url.length, address);
    } else if ((node.type === 'link' || node.type === 'image') && start.offset >= at) {
      const words =
        node.alt ?? markdown.slice(start.offset + 1, markdown.lastIndexOf('](', offset));
      replace(start.offset, end.offset, `${words} (\`${path}\` in Tenure's repository)`);
    }
  }
  return parts.join('') + markdown.slice(at);
}
