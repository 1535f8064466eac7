/**
 * Records the calls of a real run. Each call notes itself after its last argument, and each function
 * takes that note as it starts. The edge counts if the function's caller on the stack is the program
 * itself, so a callback of `map` or of a dependency makes none, as in Jelly's own records.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { addEdge, type Edges, placeOf } from './edges.js';
import { isCall, isFunction, type SyntaxNode, visitSyntax } from './syntax.js';

const runtime = `globalThis.$trace = {
  site: -1, seen: new Set(), edges: [], none: [],
  at(site) { this.site = site; return this.none; },
  after(site, value) { this.site = site; return value; },
  enter(fn) {
    const edge = this.site + ' ' + fn;
    const isNew = this.site >= 0 && !this.seen.has(edge);
    this.site = -1;
    if (!isNew) return;
    this.seen.add(edge);
    if (new Error().stack.split('\\n')[3]?.includes(__filename)) this.edges.push(edge);
  },
};
globalThis.process.on('exit', () => require('fs').writeFileSync(__filename + '.json', JSON.stringify($trace.edges)));`;

/** Runs a script, with everything that it imports by a relative path instrumented. */
export async function recordEdges(entry: string): Promise<Edges> {
  const places: string[] = [];
  const outfile = `${entry}.traced.cjs`;
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    define: { __DEV__: 'false' },
    banner: { js: runtime },
    plugins: [
      {
        name: 'trace',
        setup: (plugin) =>
          plugin.onLoad({ filter: /\.[cm]?[jt]s$/ }, ({ path }) => ({
            contents: instrument(path, readFileSync(path, 'utf8'), places),
            loader: path.endsWith('ts') ? 'ts' : 'js',
          })),
      },
    ],
  });
  execFileSync(process.execPath, [outfile], { stdio: ['ignore', 'ignore', 2] });
  const edges: Edges = new Map();
  for (const edge of JSON.parse(readFileSync(`${outfile}.json`, 'utf8')) as string[]) {
    const [call = '', fn = ''] = edge.split(' ').map((index) => places[Number(index)]);
    addEdge(edges, call, fn);
  }
  return edges;
}

function instrument(path: string, text: string, places: string[]): string {
  const insertions: [number, string][] = [];
  const closers = new Map<SyntaxNode, [number, string][]>();
  /** The links of an optional chain cannot be wrapped one by one. */
  const chained = new Set<unknown>();
  const wrap = (node: SyntaxNode, owner: SyntaxNode, before: string, after: string): void => {
    insertions.push([node.range[0], before]);
    closers.set(owner, [...(closers.get(owner) ?? []), [node.range[1], after]]);
  };
  const enter = (node: SyntaxNode, parent: SyntaxNode | null): void => {
    const [start, end] = node.range;
    if (node.type === 'ChainExpression' || chained.has(node))
      chained.add(node.expression ?? node.callee ?? node.object);
    if (isCall(node) && text[end - 1] === ')' && (node.callee as SyntaxNode).name !== 'require') {
      const args = node.arguments as SyntaxNode[];
      const last = args.at(-1)?.range[1];
      const tail = text.slice(last, end - 1).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
      const comma = last !== undefined && !tail.includes(',') ? ',' : '';
      const id = places.push(placeOf(path, start, end)) - 1;
      closers.set(node, [[end - 1, `${comma}...$trace.at(${id})`]]);
      if (!chained.has(node) && parent?.type !== 'Decorator')
        wrap(node, node, ' $trace.after($trace.site,', ')');
    } else if (isFunction(node) && !node.generator && !/^[gs]et$/.test(`${parent?.kind}`)) {
      const body = node.body as SyntaxNode;
      const note = `$trace.enter(${places.push(placeOf(path, start, end)) - 1})`;
      if (body.type === 'BlockStatement') insertions.push([body.range[0] + 1, `${note};`]);
      else wrap(body, node, `(${note},`, ')');
    }
  };
  visitSyntax(path, text, enter, (node) => insertions.push(...(closers.get(node) ?? [])));
  let from = 0;
  const pieces = insertions
    .sort(([a], [b]) => a - b)
    .map(([at, inserted]) => text.slice(from, (from = at)) + inserted);
  return pieces.join('') + text.slice(from);
}
