import {
  bindingsOf,
  type FunctionDecl,
  type Node,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { LocalHeap, mayBeReference, type Targets } from '@tenure/points-to';
import type { AliasResult } from './subscripts.js';

/** Somewhere that holds a reference: a variable, a field of one, or any element of one. */
export type Location =
  /** A `capture` is a variable that a closure and the function around it both have. */
  | { readonly kind: 'local' | 'global' | 'capture'; readonly symbol: SymbolId }
  | { readonly kind: 'field'; readonly symbol: SymbolId; readonly name: string }
  | { readonly kind: 'element'; readonly symbol: SymbolId };

/** Which locations of one function may refer to the same object, at any moment of a call. */
export class AliasInfo {
  /** The locations that the function mentions, grouped by the objects that they may share. */
  readonly classes: readonly (readonly Location[])[];
  /** The variables whose objects the function may hand to other code. */
  readonly escaped: ReadonlySet<SymbolId>;
  private readonly heap: LocalHeap;
  private readonly owned: ReadonlySet<SymbolId>;
  /** For each variable that never changes, the first of the unchanging chain it was copied from. */
  private readonly originals: ReadonlyMap<SymbolId, SymbolId>;

  private constructor(
    private readonly env: TypeEnv,
    fn: FunctionDecl,
  ) {
    const nodes: Node[] = [];
    walk(fn.body, (node) => nodes.push(node));
    const inputs = fn.params.map((param) => param.symbol);
    if (fn.receiver !== undefined) inputs.push(fn.receiver);
    const owned = new Set([...inputs, ...nodes.flatMap(bindingsOf)]);
    for (const node of nodes)
      if (node.kind === 'closure') for (const symbol of node.shares) owned.delete(symbol);
    for (const symbol of owned) if (env.symbol(symbol).kind === 'global') owned.delete(symbol);
    this.owned = owned;

    this.heap = LocalHeap.analyze(env.program, fn);
    this.originals = findOriginals(nodes, owned, env);
    const mentioned = [
      ...inputs,
      ...this.heap.variables,
      ...nodes.flatMap((node) => (node.kind === 'variable' ? node.symbol : bindingsOf(node))),
    ];
    const variables = [...new Set(mentioned)]
      .filter((symbol) => env.holds(env.lookup(symbol), mayBeReference))
      .sort((a, b) => a - b);
    this.escaped = new Set(
      variables.filter((symbol) => !owned.has(symbol) || this.heap.targetsOf(symbol).hasEscaped),
    );
    this.classes = this.group(variables, nodes);
  }

  /** For a named function or a closure. */
  static analyze(program: Program, fn: FunctionDecl): AliasInfo {
    return new AliasInfo(TypeEnv.of(program), fn);
  }

  locationOf(symbol: SymbolId): Location {
    if (this.owned.has(symbol)) return { kind: 'local', symbol };
    return { kind: this.env.symbol(symbol).kind === 'global' ? 'global' : 'capture', symbol };
  }

  /** A symbol stands for its variable. A value that is no reference aliases only itself. */
  aliasOf(first: Location | SymbolId, second: Location | SymbolId): AliasResult {
    const a = typeof first === 'number' ? this.locationOf(first) : first;
    const b = typeof second === 'number' ? this.locationOf(second) : second;
    const isSameStep = stepOf(a) === stepOf(b) && a.kind !== 'element';
    if (isSameStep && a.symbol === b.symbol) return 'must';
    if (!this.mayHoldReference(a) || !this.mayHoldReference(b)) return 'no';
    if (isSameStep && this.areSameObject(a.symbol, b.symbol)) return 'must';

    const left = this.targetsOf(a);
    const right = this.targetsOf(b);
    const meet =
      left.objects.some((object) => right.objects.includes(object)) ||
      (left.isForeign && (right.isForeign || right.hasEscaped)) ||
      (right.isForeign && left.hasEscaped);
    return meet ? 'may' : 'no';
  }

  mayAlias(a: Location | SymbolId, b: Location | SymbolId): boolean {
    return this.aliasOf(a, b) !== 'no';
  }

  private areSameObject(a: SymbolId, b: SymbolId): boolean {
    const original = this.originals.get(a);
    return (
      original !== undefined &&
      original === this.originals.get(b) &&
      this.env.isShared(this.env.lookup(a))
    );
  }

  private mayHoldReference(location: Location): boolean {
    const type = this.env.lookup(location.symbol);
    return stepOf(location) === undefined
      ? mayBeReference(type)
      : this.env.holds(type, mayBeReference);
  }

  private targetsOf(location: Location): Targets {
    return this.heap.targetsOf(location.symbol, stepOf(location));
  }

  private group(variables: readonly SymbolId[], nodes: readonly Node[]): Location[][] {
    const locations = new Map<string, Location>();
    for (const symbol of variables) locations.set(`${symbol}`, this.locationOf(symbol));
    for (const node of nodes) {
      if (node.kind !== 'field' && node.kind !== 'index') continue;
      if (node.object.kind !== 'variable' || !mayBeReference(node.type)) continue;
      const { symbol } = node.object;
      if (node.kind === 'index') locations.set(`${symbol}[]`, { kind: 'element', symbol });
      else locations.set(`${symbol}.${node.name}`, { kind: 'field', symbol, name: node.name });
    }

    const held = [...locations.values()].filter((location) => this.mayHoldReference(location));
    return groupBySharing(held, (location) => this.targetsOf(location).objects);
  }
}

/** The connected components of the graph in which two items are joined if they share a key. */
function groupBySharing<T>(items: readonly T[], keysOf: (item: T) => readonly object[]): T[][] {
  const keys = items.map(keysOf);
  const bearers = new Map<object, number[]>();
  keys.forEach((own, index) => {
    for (const key of own)
      if (bearers.get(key)?.push(index) === undefined) bearers.set(key, [index]);
  });
  const grouped = new Set<number>();
  return items.flatMap((_, first) => {
    if (grouped.has(first)) return [];
    const group = new Set([first]);
    for (const index of group) {
      grouped.add(index);
      for (const key of keys[index] ?? []) {
        for (const other of bearers.get(key) ?? []) group.add(other);
        bearers.delete(key);
      }
    }
    return [[...group].sort((a, b) => a - b).map((index) => items[index] as T)];
  });
}

/** A field's name, null for an element, and undefined for a variable itself. */
function stepOf(location: Location): string | null | undefined {
  if (location.kind === 'field') return location.name;
  return location.kind === 'element' ? null : undefined;
}

function findOriginals(
  nodes: readonly Node[],
  owned: ReadonlySet<SymbolId>,
  env: TypeEnv,
): Map<SymbolId, SymbolId> {
  const originals = new Map([...owned].map((symbol) => [symbol, symbol]));
  const change = (target: Node): void => {
    if (target.kind === 'variable') originals.delete(target.symbol);
  };
  for (const node of nodes) {
    if (node.kind === 'assign') change(node.target);
    if (node.kind === 'opaque') for (const symbol of node.writes) originals.delete(symbol);
    if (node.kind === 'call' && !env.signatureOf(node.callee))
      node.args.filter((_, position) => env.mutatesArgument(node, position)).forEach(change);
  }
  for (const node of nodes) {
    if (node.kind !== 'let' || node.value?.kind !== 'variable') continue;
    const original = originals.get(node.value.symbol);
    if (original !== undefined && originals.has(node.symbol)) originals.set(node.symbol, original);
  }
  return originals;
}
