import {
  defined,
  type FunctionDecl,
  type NodeId,
  type Program,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { Dominators, Graph, preorder } from '@tenure/dataflow';
import { type BasicBlock, type BlockId, type PointRange, targetsOf } from './blocks.js';
import { capturesOf } from './captures.js';
import type { Event, Point } from './events.js';
import { lower, type Lowered, type StatementExtent } from './lower.js';
import { indexConsumers, indexPoints } from './node-points.js';

/**
 * One function's control flow. Blocks and points are numbered as the code is written, so a
 * statement is a range of points, and only an edge that repeats a loop goes to a lower number.
 */
export class Cfg {
  readonly blocks: readonly BasicBlock[];
  /** One for each point. */
  readonly events: readonly Event[];
  /** The edges between blocks. */
  readonly graph: Graph;
  readonly entry: BlockId = 0;
  /** The last block. It holds nothing, and every return and uncaught `throw` leads to it. */
  readonly exit: BlockId;

  private readonly blockIds: Int32Array;
  // Each of these is built by the first query that needs it.
  private points: ReadonlyMap<NodeId, Point> | undefined;
  private consumers: ReadonlyMap<NodeId, Point> | undefined;
  private extents: ReadonlyMap<NodeId, StatementExtent> | undefined;
  private reachable: Uint8Array | undefined;
  private dominance: Dominators | undefined;

  private constructor(
    readonly program: Program,
    readonly fn: FunctionDecl,
    /** The snapshots that a closure's body starts with. */
    readonly captures: readonly SymbolId[],
    private readonly lowered: Lowered,
  ) {
    this.blocks = lowered.blocks;
    this.events = lowered.events;
    this.graph = Graph.of(this.blocks.map((block) => targetsOf(block.terminator)));
    this.exit = this.blocks.length - 1;
    this.blockIds = new Int32Array(this.events.length);
    for (const { id, first, last } of this.blocks) this.blockIds.fill(id, first, last + 1);
  }

  /** For a named function or a closure. A closure's body is no part of the graph around it. */
  static build(program: Program, fn: FunctionDecl): Cfg {
    const captures = capturesOf(program, fn);
    const receiver = fn.receiver === undefined ? [] : [fn.receiver];
    const inputs = [...captures, ...receiver, ...fn.params.map((param) => param.symbol)];
    return new Cfg(program, fn, captures, lower(TypeEnv.of(program), fn, inputs));
  }

  block(id: BlockId): BasicBlock {
    return defined(this.blocks[id], 'block');
  }

  blockOf(point: Point): BasicBlock {
    return this.block(this.blockIds[point] ?? -1);
  }

  eventAt(point: Point): Event {
    return defined(this.events[point], 'point');
  }

  /** The points that can come directly after this one. */
  successorsOf(point: Point): Point[] {
    const { id, last } = this.blockOf(point);
    if (point < last) return [point + 1];
    return this.graph.successorsOf(id).map((next) => this.block(next).first);
  }

  /** The points that can come directly before this one. */
  predecessorsOf(point: Point): Point[] {
    const { id, first } = this.blockOf(point);
    if (point > first) return [point - 1];
    return this.graph.predecessorsOf(id).map((previous) => this.block(previous).last);
  }

  isReachable(block: BlockId): boolean {
    if (!this.reachable) {
      this.reachable = new Uint8Array(this.blocks.length);
      for (const id of preorder(this.graph, [this.entry])) this.reachable[id] = 1;
    }
    return this.reachable[block] === 1;
  }

  get dominators(): Dominators {
    return (this.dominance ??= Dominators.of(this.graph, this.entry));
  }

  /**
   * Where a node acts: its event or its terminator. For a `for` loop that is the head, passed on
   * each iteration, and for an assignment's target, the store. Undefined for a literal, for the
   * inner parts of a place, and for what only becomes edges, such as an `if`.
   */
  pointOf(node: NodeId): Point | undefined {
    return (this.points ??= indexPoints(this.events, this.blocks)).get(node);
  }

  /**
   * Where an expression's value is taken: the call that it is an argument of, the `let` that it
   * initializes, the head of the `forEach` that walks it. Undefined if nothing takes it.
   */
  consumerOf(expr: NodeId): Point | undefined {
    return (this.consumers ??= indexConsumers(this.events, this.blocks)).get(expr);
  }

  /** The points of a statement and all inside it. `last` is below `first` if it has none. */
  rangeOf(stmt: NodeId): PointRange {
    const { first, last } = this.extentOf(stmt);
    return { first, last };
  }

  /** The point at which control stands when a statement starts. */
  firstPointOf(stmt: NodeId): Point {
    return this.extentOf(stmt).first;
  }

  /** Where control stands when a statement has run to its end, or where a jump takes it. */
  pointsAfter(stmt: NodeId): Point[] {
    const { node, last, completes } = this.extentOf(stmt);
    if (completes) return [last + 1];
    const isCompound = node.kind === 'if' || node.kind === 'match' || node.kind === 'try';
    return isCompound ? [] : this.successorsOf(last);
  }

  /** From a variable's `define` to the end of its scope; undefined if it is bound elsewhere. */
  scopeOf(symbol: SymbolId): PointRange | undefined {
    return this.lowered.scopes.get(symbol);
  }

  /**
   * Whether other functions can read and write a variable, which no event here shows: it is a
   * global, a local of an enclosing function, or a local that a closure shares.
   */
  isShared(symbol: SymbolId): boolean {
    return (
      !this.lowered.scopes.has(symbol) ||
      this.lowered.shared.has(symbol) ||
      this.program.symbols[symbol]?.kind === 'global'
    );
  }

  private extentOf(stmt: NodeId): StatementExtent {
    this.extents ??= new Map(this.lowered.statements.map((extent) => [extent.node.id, extent]));
    return defined(this.extents.get(stmt), 'statement in this function');
  }
}
