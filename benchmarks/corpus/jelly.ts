/** Reads the call graphs that Jelly (github.com/cs-au-dk/jelly) writes, and runs it. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { addEdge, type Edges, type Found, placeOf } from './edges.js';
import { isCall, isFunction, type SyntaxNode, visitSyntax } from './syntax.js';

export interface JellyGraph {
  readonly files?: readonly string[];
  /** Some records have `package:file` here instead. */
  readonly modules?: readonly string[];
  /** Each is `file:line:column:line:column`, counted from 1. */
  readonly functions: Readonly<Record<number, string>>;
  readonly calls: Readonly<Record<number, string>>;
  readonly call2fun: readonly (readonly [number, number])[];
}

interface Index {
  readonly text: string;
  readonly lines: readonly number[];
  /** By the offset at which they end, each with the offset at which Jelly says that it starts. */
  readonly nodes: Map<number, { readonly start: number; readonly node: SyntaxNode }[]>;
}

/** The edges of a graph whose paths start in `folder`. */
export function edgesOf(graph: JellyGraph, folder: string): Edges {
  const indices = new Map<string, Index>();
  const placeAt = (location: string | undefined, test: (node: SyntaxNode) => boolean): string => {
    const [file = 0, line = 0, column = 0, endLine = 0, endColumn = 0] = `${location}`
      .split(':')
      .map(Number);
    const path = resolve(
      folder,
      graph.files?.[file] ?? graph.modules?.[file]?.replace(/^.*:/, '') ?? '',
    );
    if (!indices.has(path)) indices.set(path, indexOf(path));
    const { text = '', lines = [], nodes } = indices.get(path) ?? {};
    const start = (lines[line - 1] ?? 0) + column - 1;
    let end = (lines[endLine - 1] ?? 0) + endColumn - 1;
    const at = (offset: number) => nodes?.get(offset)?.filter(({ node }) => test(node)) ?? [];
    // Its records take in the parentheses around a node.
    while (at(end).length === 0 && /[\s);]/.test(text[end - 1] ?? '') && end > start) end--;
    const [best] = at(end).sort((a, b) => Math.abs(a.start - start) - Math.abs(b.start - start));
    return best ? placeOf(path, ...best.node.range) : `${path}:${location}`;
  };
  const edges: Edges = new Map();
  const isSite = (node: SyntaxNode): boolean =>
    isCall(node) || node.type === 'TaggedTemplateExpression';
  for (const [call, fn] of graph.call2fun)
    addEdge(edges, placeAt(graph.calls[call], isSite), placeAt(graph.functions[fn], isFunction));
  return edges;
}

function indexOf(path: string): Index {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const lines = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const nodes: Index['nodes'] = new Map();
  const add = ([start, end]: SyntaxNode['range'], node: SyntaxNode): unknown =>
    nodes.set(end, [...(nodes.get(end) ?? []), { start, node }]);
  visitSyntax(path, text, (node, parent) => {
    add(node.range, node);
    if (node.type !== 'ClassBody' || !parent) return;
    // It names a constructor by its class.
    const constructor = (node.body as SyntaxNode[]).findLast(({ kind }) => kind === 'constructor');
    if (constructor) add(parent.range, constructor.value as SyntaxNode);
  });
  return { text, lines, nodes };
}

/** `command` starts Jelly. It has no edges if it gives no graph within five minutes of CPU time. */
export function runJelly(command: string, entry: string, output: string): Found {
  const folder = dirname(entry);
  const options = ['--basedir', folder, '--callgraph-json', output, '--no-print-progress'];
  const args = [...command.split(' '), ...options, entry];
  rmSync(output, { force: true });
  // The last line of the shell's `times` has the CPU time of its children.
  const { stdout } = spawnSync(
    'sh',
    ['-c', 'ulimit -t 300; "$@" >/dev/null; times', 'sh', ...args],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  const times = Array.from(
    stdout.matchAll(/(\d+)m([\d.]+)s/g),
    ([, m, s]) => 60 * Number(m) + Number(s),
  );
  const seconds = times.slice(-2).reduce((a, b) => a + b, 0);
  if (existsSync(output))
    return {
      edges: edgesOf(JSON.parse(readFileSync(output, 'utf8')) as JellyGraph, folder),
      seconds,
    };
  console.error(`Jelly gave no graph for ${entry}`);
  return { edges: new Map(), seconds };
}
