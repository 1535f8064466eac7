import {
  bindingsOf,
  type FunctionDecl,
  type Node,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import type { Objects } from './objects.js';
import { mayBeReference, PointsTo } from './points-to.js';
import type { AliasResult } from './subscripts.js';

/** Somewhere that holds a reference: a variable, a field of one, or any element of one. */
export type Location =
  /** A `capture` is a variable that a closure and the function around it both have. */
  | { readonly kind: 'local' | 'global' | 'capture'; readonly symbol: SymbolId }
  | { readonly kind: 'field'; readonly symbol: SymbolId; readonly name: string }
  | { readonly kind: 'element'; readonly symbol: SymbolId };

/** Which locations of one function may refer to the same object, at any moment of a call. */
export class AliasInfo {
  /** The locations that the function mentions, grouped by what it may assign to what. */
  readonly classes: readonly (readonly Location[])[];
  /** The variables whose objects the function may hand to other code. */
  readonly escaped: ReadonlySet<SymbolId>;
  private readonly variables: ReadonlyMap<SymbolId, Objects>;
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

    const lent = new Set(fn.params.filter((param) => param.mutable).map((param) => param.symbol));
    const isPrivate = (symbol: SymbolId): boolean => owned.has(symbol) && !lent.has(symbol);
    this.variables = new PointsTo(env, nodes, inputs, isPrivate).variables;
    this.originals = findOriginals(nodes, owned, env);
    this.escaped = new Set(
      [...this.variables].filter(([, { root }]) => root.hasEscaped).map(([symbol]) => symbol),
    );
    this.classes = this.group(nodes);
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
      left.classes.some((objects) => right.classes.includes(objects)) ||
      (left.isForeign && right.isExposed) ||
      (right.isForeign && left.isExposed);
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
    const base = this.variables.get(location.symbol)?.root;
    if (!base) {
      const isOutside = !this.owned.has(location.symbol);
      return { classes: [], isForeign: isOutside, isExposed: isOutside };
    }
    const step = stepOf(location);
    const classes = step === undefined ? [base] : base.peek(step);
    const isForeign =
      classes.some((objects) => objects.isForeign) ||
      (step !== undefined && (base.isForeign || base.hasEscaped));
    return { classes, isForeign, isExposed: isForeign || classes.some((o) => o.hasEscaped) };
  }

  private group(nodes: readonly Node[]): Location[][] {
    const locations = new Map<string, Location>();
    for (const symbol of [...this.variables.keys()].sort((a, b) => a - b))
      locations.set(`${symbol}`, this.locationOf(symbol));
    for (const node of nodes) {
      if (node.kind !== 'field' && node.kind !== 'index') continue;
      if (node.object.kind !== 'variable' || !mayBeReference(node.type)) continue;
      const { symbol } = node.object;
      if (node.kind === 'index') locations.set(`${symbol}[]`, { kind: 'element', symbol });
      else locations.set(`${symbol}.${node.name}`, { kind: 'field', symbol, name: node.name });
    }

    const groups = new Map<Objects, Location[]>();
    for (const location of locations.values()) {
      if (!this.mayHoldReference(location)) continue;
      for (const objects of this.targetsOf(location).classes) {
        const group = groups.get(objects) ?? [];
        groups.set(objects, group);
        group.push(location);
      }
    }
    return [...groups.values()];
  }
}

interface Targets {
  readonly classes: readonly Objects[];
  /** It may refer to an object from outside the function. */
  readonly isForeign: boolean;
  /** It may refer to an object that is known outside the function. */
  readonly isExposed: boolean;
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
