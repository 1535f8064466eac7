import {
  type ArgumentUse,
  defined,
  type NativeEffect,
  type Port,
  type Signature,
  type Transfer,
} from '@tenure/ast';

/**
 * - `array`: a new array.
 * - `like`: an array with the same kind of elements as the first argument.
 * - `element`: an element of the first argument.
 */
export type ResultKind = 'primitive' | 'any' | 'array' | 'map' | 'set' | 'like' | 'element';

export interface LibraryFunction {
  readonly name: string;
  readonly signature: Signature;
  readonly result: ResultKind;
}

/**
 * Names with spaces between them; the number of arguments, a receiver included, with `+` if more
 * may follow; the result; and clauses. A clause is an effect, `changes` (the first argument), or a
 * transfer such as `0[] -> 1(0)`: "an element of argument 0 is argument 0 of a call of argument 1".
 * `1()` is what such a call returns.
 */
export type Entry = readonly [string, number | `${number}+`, ResultKind, ...string[]];

const effectNames: readonly NativeEffect[] = ['io', 'environment', 'throws'];

export function tableOf(prefix: string, entries: readonly Entry[]): Map<string, LibraryFunction> {
  const table = new Map<string, LibraryFunction>();
  for (const [names, arity, result, ...clauses] of entries) {
    const signature = signatureOf(arity, clauses);
    for (const name of names.split(' '))
      table.set(name, { name: prefix + name, signature, result });
  }
  return table;
}

function signatureOf(arity: Entry[1], clauses: readonly string[]): Signature {
  const transfers = clauses.filter((clause) => clause.includes('->')).map(transferOf);
  const useOf = (root: Port['root']): ArgumentUse => {
    if (root === 0 && clauses.includes('changes')) return 'mutated';
    const ports = transfers.flatMap(({ from, to }) => [from, to]);
    if (ports.some((port) => port.root === root && port.path.some((step) => step !== 'element')))
      return 'called';
    return transfers.some(({ from }) => from.root === root) ? 'kept' : 'read';
  };
  return {
    params: Array.from({ length: parseInt(String(arity)) }, (_, position) => useOf(position)),
    ...(typeof arity === 'string' ? { rest: useOf('rest') } : {}),
    effects: effectNames.filter((name) => clauses.includes(name)),
    transfers,
  };
}

function transferOf(clause: string): Transfer {
  const [from, to] = clause.split(' -> ').map(portOf);
  return { from: defined(from, 'source port'), to: defined(to, 'target port') };
}

function portOf(text: string): Port {
  const [root = '', ...steps] = text.split(/(?=[[(])/);
  return {
    root: root === 'rest' || root === 'result' ? root : Number(root),
    path: steps.map((step) => {
      if (step === '[]') return 'element';
      return step === '()' ? 'returned' : Number(step.slice(1, -1));
    }),
  };
}
