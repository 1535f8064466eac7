import { lineAt } from '@tenure/ast';
import type { Step } from '@tenure/readonly';
import type { FileAnalysis, SourceParameter } from './analysis.js';

/** How a parameter is proven to be mutated. Empty if it is not. */
export function chainOf(
  { readonly }: FileAnalysis,
  { symbol, node }: SourceParameter,
): readonly Step[] {
  // The array of a rest parameter is the function's own; only its elements are the caller's.
  return readonly.mutationOf(symbol, node.type === 'RestElement' ? 'part' : undefined).chain;
}

/** A parameter's chain, in words that end at the write. */
export function describeChain(
  { env, file }: FileAnalysis,
  { node }: SourceParameter,
  chain: readonly Step[],
): string {
  // A default value or a pattern binds names inside the parameter itself.
  const isWithin = ({ span }: Step): boolean =>
    span.file === file && span.start >= node.range[0] && span.end <= node.range[1];
  const describe = ({ kind, span, symbol: named }: Step): string => {
    const { files } = env.program;
    const source = files[span.file];
    const line = source ? lineAt(source, span.start) : 0;
    const place =
      span.file === file
        ? `line ${line}`
        : `${pathFrom(files[file]?.path ?? '', source?.path ?? '')}:${line}`;
    return `${phraseOf(kind, named === null ? null : env.nameOf(named))} (${place})`;
  };
  const steps = chain.filter((step) => step.kind !== 'alias' || !isWithin(step));
  return steps.map(describe).join(', then ');
}

/** `path`, as the file `origin` would spell it. */
function pathFrom(origin: string, path: string): string {
  const [from, to] = [origin.split('/').slice(0, -1), path.split('/')];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

function phraseOf(kind: Step['kind'], name: string | null): string {
  const fn = name === '(anonymous)' ? 'a callback' : `'${name}'`;
  switch (kind) {
    case 'alias':
      return `bound to '${name}'`;
    case 'call':
      return `passed to ${fn}`;
    case 'return':
      return `returned by ${fn}`;
    case 'capture':
      return `captured by ${fn}`;
    case 'write':
      // A native's name has its owner in front, and may have a variant behind.
      return name === null
        ? 'assigned to'
        : `changed by '${name.replace(/^(globalThis\.|operator |\.)|\/.*/g, '')}'`;
  }
}
