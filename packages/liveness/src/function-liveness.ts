import { type Assign, defined, type Let, type NodeId, type SymbolId } from '@tenure/ast';
import type { BlockId, Cfg, Event, Point } from '@tenure/cfg';
import { BitSet, type SolverStatistics } from '@tenure/dataflow';
import { KeyLiveness } from './key-liveness.js';
import { Mentions } from './mentions.js';
import { forEachWithin, type Part, Parts } from './parts.js';

/** A value that is stored and that no path reads. */
export interface DeadStore {
  readonly node: Let | Assign;
  readonly symbol: SymbolId;
}

/**
 * Which variables, and which of their fields, one function may still need.
 *
 *     after the event     p       p.a     p.a.x   p.b
 *     read p.a            needed  needed  needed  -
 *     assign p.a          needed  killed  killed  -
 *     assign p.a[i]       needed  needed  needed  -
 *
 * Assigning `p.a` needs `p`, because there must still be a `p` to assign into.
 */
export class FunctionLiveness {
  private readonly parts = new Parts();
  /** The part that each point's event touches. */
  private readonly partAt: (Part | undefined)[];
  /** The shared variables that the function mentions. They have no keys, being always live. */
  private readonly shared = new Set<SymbolId>();
  private readonly keys: KeyLiveness;

  private constructor(readonly cfg: Cfg) {
    // Every part must be known before the first mention, since an event reaches those inside it.
    this.partAt = cfg.events.map((event) => this.partOf(event));

    const mentions = new Mentions();
    let point = 0;
    const use = (part: Part): void => mentions.use(point, part.key);
    const kill = (part: Part): void => mentions.kill(point, part.key);
    for (; point < cfg.events.length; point++) {
      const part = this.partAt[point];
      if (!part) continue;
      forEachWithin(part, overwrites(cfg.eventAt(point), part) ? kill : use);
      for (let outer = part.parent; outer; outer = outer.parent) use(outer);
    }

    const seenByCaller = cfg.fn.params.filter((p) => p.mutable).map((p) => p.symbol);
    let liveAtExit = BitSet.empty;
    for (const symbol of [...seenByCaller, ...cfg.captures]) {
      const variable = this.parts.variable(symbol);
      if (variable) forEachWithin(variable, ({ key }) => (liveAtExit = liveAtExit.with(key)));
    }
    this.keys = new KeyLiveness(cfg, mentions, liveAtExit);
  }

  static analyze(cfg: Cfg): FunctionLiveness {
    return new FunctionLiveness(cfg);
  }

  get statistics(): SolverStatistics {
    return this.keys.statistics;
  }

  isLiveBefore(stmt: NodeId, symbol: SymbolId): boolean {
    return this.isLiveAt(this.cfg.firstPointOf(stmt), symbol);
  }

  isLiveAfter(stmt: NodeId, symbol: SymbolId): boolean {
    return this.cfg.pointsAfter(stmt).some((point) => this.isLiveAt(point, symbol));
  }

  liveBefore(stmt: NodeId): Set<SymbolId> {
    return this.liveAt(this.cfg.firstPointOf(stmt));
  }

  liveAfter(stmt: NodeId): Set<SymbolId> {
    return new Set(this.cfg.pointsAfter(stmt).flatMap((point) => [...this.liveAt(point)]));
  }

  /** Just before the point's event. */
  isLiveAt(point: Point, symbol: SymbolId): boolean {
    const variable = this.parts.variable(symbol);
    return variable ? this.keys.isLiveAt(point, variable.key) : this.cfg.isShared(symbol);
  }

  /** Of the shared variables, which are always live, it lists those that the function mentions. */
  liveAt(point: Point): Set<SymbolId> {
    return new Set([...this.variablesIn(this.keys.liveAt(point)), ...this.shared]);
  }

  /** The variables that are live at the end of `from` only for the sake of other successors. */
  dyingOnEdge(from: BlockId, to: BlockId): SymbolId[] {
    return this.variablesIn(this.keys.dyingOnEdge(from, to));
  }

  /** The next point, in the order of their numbers, that gives the whole variable a value. */
  nextStore(from: Point, symbol: SymbolId): Point | undefined {
    const variable = this.parts.variable(symbol);
    return variable && this.keys.nextKill(from, variable.key);
  }

  /**
   * Whether nothing needs the value of this place expression again. For a place with a subscript
   * or a reference in it, the answer is for the fields before that. False for any other node.
   */
  isLastUse(node: NodeId): boolean {
    const point = this.cfg.pointOf(node);
    return point !== undefined && this.cfg.eventAt(point).kind === 'use' && this.isDeadAfter(point);
  }

  /** In source order. Unreachable code is left out. */
  deadStores(): DeadStore[] {
    return this.cfg.events.flatMap((event, point) => {
      const part = this.partAt[point];
      if (!part || !overwrites(event, part) || !this.isDeadAfter(point)) return [];
      const node = event.kind === 'leave' ? null : event.node;
      const stores = node?.kind === 'assign' || (node?.kind === 'let' && node.value !== null);
      const isReachable = this.cfg.isReachable(this.cfg.blockOf(point).id);
      return stores && isReachable ? [{ node, symbol: part.root }] : [];
    });
  }

  private isDeadAfter(point: Point): boolean {
    const part = this.partAt[point];
    return part !== undefined && !this.keys.isLiveAfter(point, part.key);
  }

  private variablesIn(keys: BitSet): SymbolId[] {
    const { byKey } = this.parts;
    const variables = keys.members();
    let count = 0;
    for (const key of variables) {
      const { depth, root } = defined(byKey[key], 'part');
      if (depth === 0) variables[count++] = root;
    }
    return count === variables.length ? variables : variables.slice(0, count);
  }

  private partOf(event: Event): Part | undefined {
    if (event.kind === 'operate' || event.kind === 'leave') return undefined;
    const root = event.kind === 'define' ? event.symbol : event.place.root;
    if (!this.parts.variable(root) && this.cfg.isShared(root)) {
      const kind = this.cfg.program.symbols[root]?.kind;
      if (kind !== 'function' && kind !== 'native' && kind !== 'type') this.shared.add(root);
      return undefined;
    }
    return event.kind === 'define' ? this.parts.addVariable(root) : this.parts.add(event.place);
  }
}

/** Whether the event replaces all of `part`, the part that it touches. */
function overwrites(event: Event, part: Part): boolean {
  return (
    event.kind === 'define' || (event.kind === 'assign' && event.place.path.length === part.depth)
  );
}
