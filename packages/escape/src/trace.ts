import {
  type Assign,
  baseOf,
  type Expr,
  type Node,
  pathOf,
  type Projection,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import type { Define, Mutate, Point, Store, Use } from '@tenure/cfg';
import type { Ssa, Version } from '@tenure/ssa';
import { Calls, type Surroundings } from './calls.js';
import { Cell, type Flow, moved } from './cells.js';
import { isScalar, mayBeReference, ValueGraph } from './value-graph.js';

/** Builds a function's value graph. Variables are followed by version, so order matters. */
export function trace(ssa: Ssa, around: Surroundings): ValueGraph {
  return new Tracer(ssa, around).run();
}

/** A slice is a new sequence of its source's elements: one step out, and one back in. */
function reading(path: readonly Projection[]): Flow {
  const steps = path.filter((step) => step.kind !== 'slice').length;
  return path.at(-1)?.kind === 'slice' ? moved(steps + 1, 1) : moved(steps, 0);
}

const isThroughReference = (path: readonly Projection[]): boolean =>
  path.some((step) => mayBeReference(step.object.type));

class Tracer {
  private readonly graph: ValueGraph;
  private readonly calls: Calls;
  private readonly versions: readonly (Cell | undefined)[];
  private readonly mutableParameters: ReadonlySet<SymbolId>;

  constructor(
    private readonly ssa: Ssa,
    private readonly around: Surroundings,
  ) {
    const { params } = ssa.cfg.fn;
    this.graph = new ValueGraph(ssa.cfg);
    this.calls = new Calls(this.graph, around);
    this.versions = ssa.versions.map(({ symbol }) =>
      isScalar(around.env.lookup(symbol)) ? undefined : new Cell(),
    );
    this.mutableParameters = new Set(params.filter((p) => p.mutable).map((p) => p.symbol));
  }

  run(): ValueGraph {
    const { graph, ssa } = this;
    for (const version of ssa.versions) {
      const cell = this.cellOf(version);
      if (!cell) continue;
      graph.held.push({ cell, declared: ssa.cfg.scopeOf(version.symbol)?.first ?? 0 });
      if (this.mutableParameters.has(version.symbol)) graph.output(version.symbol).takes(cell);
      if (version.definition.kind === 'phi')
        for (const operand of version.definition.operands.values())
          cell.takes(this.cellOf(operand));
    }
    ssa.cfg.events.forEach((event, point) => {
      if (event.kind === 'use') this.use(event, point);
      else if (event.kind === 'mutate') this.mutate(event, point);
      else if (event.kind === 'assign') this.assign(event, point);
      else if (event.kind === 'define') this.define(event, point);
      else if (event.kind === 'operate') this.operate(event.node, point);
      else this.leave(point);
    });
    return graph;
  }

  private cellOf(version: Version | undefined): Cell | undefined {
    return version && this.versions[version.id];
  }

  private use({ node, place }: Use | Mutate, point: Point): void {
    if (node.intent === 'copy' && !this.around.env.holds(node.type, isSharedByCopies)) return;
    this.graph.valueOf(node)?.takes(this.cellOf(this.ssa.usedAt(point)), reading(place.path));
  }

  private mutate(event: Mutate, point: Point): void {
    const { node, place } = event;
    if (node.kind === 'opaque') {
      const before = this.cellOf(this.ssa.usedAt(point));
      this.graph.leak(before, 'passed-to-unknown-code', node);
      return;
    }
    this.use(event, point);
    const changed = new Cell();
    this.calls.changed.set(node.id, changed);
    this.store(place.root, place.path, node, point)?.takes(changed, moved(0, place.path.length));
  }

  private assign({ node, place }: Store, point: Point): void {
    const target = this.store(place.root, place.path, node, point);
    if (target) this.storeOperands(node, place.path, target);
  }

  /** A map keeps the key that it is assigned at, as well as the value. */
  private storeOperands(node: Assign, path: readonly Projection[], target: Cell): void {
    const flow = moved(0, path.length);
    const last = path.at(-1);
    target.takes(this.graph.valueOf(node.value), flow);
    if (last?.kind === 'index') target.takes(this.graph.valueOf(last.index), flow);
  }

  /** The cell that takes what a write to this place puts there. */
  private store(
    root: SymbolId,
    path: readonly Projection[],
    node: Node,
    point: Point,
  ): Cell | undefined {
    const { graph, ssa } = this;
    const after = this.cellOf(ssa.definedAt(point))?.takes(this.cellOf(ssa.usedAt(point)));
    // Any function may be able to reach a reference's target, unless the heap says otherwise.
    if (isThroughReference(path)) return graph.sink('stored-through-reference', node);
    if (ssa.cfg.isShared(root)) return this.sharedVariable(root, node);
    if (this.mutableParameters.has(root)) graph.leak(after, 'stored-in-mutable-parameter', node);
    return after;
  }

  private sharedVariable(symbol: SymbolId, node: Node): Cell {
    const isGlobal = this.around.env.symbol(symbol).kind === 'global';
    return this.graph.sink(isGlobal ? 'stored-in-global' : 'stored-in-shared-variable', node);
  }

  private define({ node, symbol }: Define, point: Point): void {
    const { graph, ssa } = this;
    const isShared = ssa.cfg.isShared(symbol);
    // No statement defines a parameter, so the function's first stands for its start.
    const blamed = node ?? ssa.cfg.fn.body[0];
    const cell =
      isShared && blamed ? this.sharedVariable(symbol, blamed) : this.cellOf(ssa.definedAt(point));
    if (!cell) return;
    if (!node) graph.inputs.set(symbol, cell);
    else if (node.kind === 'let') cell.takes(graph.valueOf(node.value));
    else if (node.kind === 'forEach') cell.takes(graph.valueOf(node.collection), moved(1, 0));
    else if (node.kind === 'match') cell.takes(graph.valueOf(node.subject), moved(1, 0));
  }

  private operate(node: Node, point: Point): void {
    const { graph, calls } = this;
    const fill = (cell: Cell, parts: readonly Expr[]): void => {
      for (const part of parts) cell.takes(graph.valueOf(part), moved(0, 1));
    };
    switch (node.kind) {
      case 'record': {
        const kind = node.type.kind === 'tuple' ? 'tuple' : 'record';
        const parts = node.fields.map((field) => field.value);
        return fill(graph.allocate(node, point, kind, parts.length), parts);
      }
      case 'list': {
        const size = node.elements.length / (node.type.kind === 'map' ? 2 : 1);
        return fill(graph.allocate(node, point, 'list', size), node.elements);
      }
      case 'closure': {
        const parts = node.captures.map((capture) => capture.value);
        fill(graph.allocate(node, point, 'closure', parts.length + node.shares.length), parts);
        return calls.capture(node);
      }
      case 'call':
      case 'invoke':
      case 'methodCall':
      case 'new':
        return calls.call(node, point);
      case 'opaque':
        return calls.unknown(node, node.operands);
      case 'field':
      case 'index':
      case 'slice':
        graph.valueOf(node)?.takes(graph.valueOf(baseOf(node)), reading(pathOf(node)));
        return;
      case 'assign':
        return this.storeOperands(
          node,
          pathOf(node.target),
          graph.sink('stored-through-reference', node),
        );
      default:
        return;
    }
  }

  private leave(point: Point): void {
    const { graph } = this;
    const { terminator, id } = graph.cfg.blockOf(point);
    if (terminator.kind !== 'return' && terminator.kind !== 'throw') return;
    if (!terminator.node || !graph.cfg.isReachable(id)) return;
    const value = graph.valueOf(terminator.node.value);
    graph.leak(value, terminator.kind === 'return' ? 'returned' : 'thrown', terminator.node);
    if (terminator.kind === 'return' && value) graph.output('result').takes(value);
  }
}

/** A copy of one of these still leads to the original's allocation. */
const isSharedByCopies = (type: Type): boolean => mayBeReference(type) || type.kind === 'function';
