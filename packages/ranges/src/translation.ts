import {
  type Assign,
  defined,
  type Expr,
  type ForEach,
  type ForRange,
  type FunctionDecl,
  isProjection,
  type NodeId,
  type SymbolId,
} from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Define, Operate, Point } from '@tenure/cfg';
import { Ssa, type Version } from '@tenure/ssa';
import { translateCall } from './calls.js';
import { characterLengths, Expressions, type Root } from './expressions.js';
import type { GraphBuilder } from './graph-builder.js';
import { ints, lengths, unbounded } from './interval.js';
import { limitsOf } from './laws.js';
import type { Model } from './model.js';
import { findRegions, type Regions } from './regions.js';
import { keepsLength } from './resizing.js';
import { elements, keys, type Shape } from './shape.js';
import type { Phi, Value } from './value.js';

/** What the edges into a block bring for its phis. */
interface Arrivals {
  readonly times: Phi['times'];
  readonly inputs: Map<Version, Value[]>;
}

/** A `for` loop counts from its first number through `last`, whether or not it names the count. */
interface Counter {
  readonly phi: Value;
  readonly last: Value;
}

/** Adds one function to the model. */
export function translateFunction(model: Model, fn: FunctionDecl): void {
  new Translation(model, Ssa.build(model.program, fn)).run();
}

class Translation {
  private readonly cfg: Cfg;
  private readonly graph: GraphBuilder;
  private readonly code: Expressions;
  private readonly layout: Regions;
  /** Versions show neither what a handler sees in mid-operation, nor where foreign code jumps. */
  private readonly tracksVariables: boolean;
  /** By version id. */
  private readonly measures: (Value | undefined)[];
  private readonly arrivals = new Map<BlockId, Arrivals>();
  private readonly counters = new Map<NodeId, Counter>();
  /** The field that each binding of a `match` stands for. */
  private readonly boundFields = new Map<SymbolId, string>();
  /** The `mutate` events of the call that is about to start. */
  private mutations: { point: Point; node: Expr }[] = [];

  constructor(
    private readonly model: Model,
    private readonly ssa: Ssa,
  ) {
    const routine = model.routineOf(ssa.cfg.fn);
    this.cfg = ssa.cfg;
    this.graph = model.graph;
    this.code = new Expressions(model, routine);
    this.layout = findRegions(this.cfg, routine);
    this.tracksVariables = this.cfg.blocks.every((block) => block.terminator.kind !== 'mayThrow');
    this.measures = ssa.versions.map(() => undefined);
  }

  run(): void {
    const { cfg, graph } = this;
    const start = graph.mark();
    const open: { block: BlockId; mark: number }[] = [];
    for (const block of cfg.dominators.preorder) {
      const parent = cfg.dominators.immediateDominator(block);
      for (let top = open.at(-1); top && top.block !== parent; top = open.at(-1)) {
        graph.retreat(top.mark);
        open.pop();
      }
      open.push({ block, mark: graph.mark() });
      this.block(cfg.block(block));
    }
    graph.retreat(start);
  }

  private block(block: BasicBlock): void {
    const { cfg, graph, layout } = this;
    const { id, terminator } = block;
    const previous = this.onlyPredecessorOf(id);
    if (previous !== undefined) this.cross(cfg.block(previous), id);
    // These come first, since a loop does not evaluate its bounds again.
    const bounds = terminator.kind === 'iterate' ? this.boundsOf(terminator.node) : null;
    this.code.region = defined(layout.regions[id], 'region');

    const rule = this.join(id);
    if (bounds && terminator.kind === 'iterate') {
      const phi = graph.add(rule, [bounds.first], unbounded);
      rule.loop?.phis.set(phi, phi);
      this.counters.set(terminator.node.id, { phi, last: bounds.last });
    }
    const entered = layout.byBody.get(id);
    entered?.phis.forEach((_, phi) => entered.phis.set(phi, graph.refined(phi)));

    for (let point = block.first; point < block.last; point++) this.event(point);
    this.leave(block);
  }

  private onlyPredecessorOf(block: BlockId): BlockId | undefined {
    const { dominators, graph } = this.cfg;
    const reachable = graph.predecessorsOf(block).filter((id) => dominators.isReachable(id));
    return reachable.length === 1 ? reachable[0] : undefined;
  }

  /** Learns what taking an edge shows. */
  private cross({ terminator }: BasicBlock, to: BlockId): void {
    if (terminator.kind === 'branch' && terminator.whenTrue !== terminator.whenFalse)
      this.code.assumeCondition(terminator.condition, to === terminator.whenTrue);
    if (terminator.kind === 'iterate') {
      const { phi, last } = this.counterOf(terminator.node);
      this.graph.assume(phi, to === terminator.body ? '<=' : '>', last);
    }
  }

  private counterOf(loop: ForRange | ForEach): Counter {
    return defined(this.counters.get(loop.id), 'counter');
  }

  private boundsOf(loop: ForRange | ForEach): { first: Value; last: Value } {
    const { code, graph } = this;
    if (loop.kind === 'forRange')
      return { first: code.number(loop.from), last: code.number(loop.to) };
    const length = code.number(loop.collection);
    if (loop.collection.type.kind !== 'text') return { first: graph.constant(1n), last: length };
    const characters = graph.unknown(lengths);
    graph.assume(characters, '<=', length);
    return { first: graph.constant(1n), last: characters };
  }

  /** Makes a block's phis. Only back edges have yet to arrive. */
  private join(block: BlockId): Phi {
    const { graph, model } = this;
    const arrivals = this.arrivals.get(block);
    const loop = this.layout.byHeader.get(block) ?? null;
    const rule: Phi = { kind: 'phi', loop, times: arrivals?.times ?? [] };
    for (const [version, inputs] of arrivals?.inputs ?? []) {
      const first = defined(inputs[0], 'input of a phi');
      if (loop && keepsLength(this.ssa, version)) {
        this.measures[version.id] = first;
        continue;
      }
      const phi = graph.add(rule, inputs, limitsOf(model.env.lookup(version.symbol)) ?? ints);
      this.measures[version.id] = phi;
      if (loop) loop.phis.set(phi, phi);
      else if (inputs.every(({ origin }) => origin === first.origin)) graph.refine(first, phi);
    }
    return rule;
  }

  private leave(block: BasicBlock): void {
    const { cfg, code, model } = this;
    const { terminator } = block;
    if (terminator.kind === 'branch' && terminator.condition.kind === 'binary') {
      // Both edges must find the same measures, so neither may be the one to make them.
      code.measure(terminator.condition.left);
      code.measure(terminator.condition.right);
    }
    if (terminator.kind === 'return' && terminator.node)
      this.giveBack(cfg.fn.symbol, code.measureAs(cfg.fn.result, terminator.node.value));
    if (terminator.kind === 'exit') {
      for (const { symbol, mutable } of cfg.fn.params) {
        if (!mutable) continue;
        const value = this.measureOf(this.ssa.versionAtExit(symbol));
        this.giveBack(symbol, value ?? code.unknown(model.env.lookup(symbol)));
      }
    }
    for (const next of cfg.graph.successorsOf(block.id)) {
      const isCounted = cfg.block(next).terminator.kind === 'iterate';
      if (isCounted || this.ssa.phisOf(next).length > 0) this.arrive(block, next);
    }
  }

  private giveBack(symbol: SymbolId, value: Value | undefined): void {
    if (value) this.model.returnedFor(symbol).inputs.push(value);
  }

  private arrive(from: BasicBlock, to: BlockId): void {
    const { code, graph, model } = this;
    let arrivals = this.arrivals.get(to);
    if (!arrivals) this.arrivals.set(to, (arrivals = { times: [], inputs: new Map() }));
    const mark = graph.mark();
    this.cross(from, to);
    arrivals.times.push(graph.time);
    for (const version of this.tracksVariables ? this.ssa.phisOf(to) : []) {
      const operand = version.definition.kind === 'phi' && version.definition.operands.get(from.id);
      const value =
        this.measureOf(operand || undefined) ?? code.unknown(model.env.lookup(version.symbol));
      if (!value) continue;
      const inputs = arrivals.inputs.get(version);
      if (inputs) inputs.push(value);
      else arrivals.inputs.set(version, [value]);
    }
    const { terminator } = this.cfg.block(to);
    if (terminator.kind === 'iterate' && to <= from.id) {
      const { phi } = this.counterOf(terminator.node);
      phi.inputs.push(code.compute('+', graph.refined(phi), graph.constant(1n)));
    }
    graph.retreat(mark);
  }

  private measureOf(version: Version | undefined): Value | undefined {
    const value = version && this.measures[version.id];
    return value && this.graph.refined(value);
  }

  private rootAt(point: Point): Root {
    const version = this.tracksVariables ? this.ssa.usedAt(point) : undefined;
    return { value: this.measureOf(version), version: version?.id };
  }

  private defineAt(point: Point, value: Value | undefined): void {
    const version = this.ssa.definedAt(point);
    if (version && this.tracksVariables) this.measures[version.id] = value;
  }

  private event(point: Point): void {
    const event = this.cfg.eventAt(point);
    switch (event.kind) {
      case 'use':
        this.code.read(event.node, this.rootAt(point));
        return;
      case 'mutate':
        if (event.node.kind === 'opaque')
          return this.defineAt(point, this.code.unknown(this.model.env.lookup(event.place.root)));
        this.code.read(event.node, this.rootAt(point));
        this.mutations.push({ point, node: event.node });
        // Another argument of the call may be a part of the same variable.
        return this.defineAt(point, this.rootAt(point).value);
      case 'assign':
        return this.defineAt(point, this.assign(event.node, this.rootAt(point)));
      case 'define':
        return this.defineAt(point, this.initial(event));
      case 'operate':
        return this.operate(event.node);
      case 'leave':
        return;
    }
  }

  private assign({ target, value }: Assign, root: Root | null): Value | undefined {
    const { code } = this;
    if (!isProjection(target)) return code.write(target, code.measureAs(target.type, value));
    code.reach(target, root);
    return code.write(target, code.evaluated(value));
  }

  private operate(node: Operate['node']): void {
    const { code } = this;
    if (node.kind === 'forRange' || node.kind === 'forEach') return;
    // Foreign code may return from the function.
    if (node.kind === 'opaque' && node.code !== null)
      this.giveBack(this.cfg.fn.symbol, code.unknown(this.cfg.fn.result));
    if (node.kind === 'assign') this.assign(node, null);
    else if (isProjection(node)) code.read(node, null);
    else if (node.kind !== 'call') code.operate(node);
    else {
      const outcome = translateCall(node, code);
      const written = new Set<SymbolId | undefined>();
      for (const { point, node: argument } of this.mutations) {
        const value = code.write(argument, outcome.after(argument));
        // Which of two writes to one variable lasts is not for this analysis to say.
        const symbol = this.ssa.definedAt(point)?.symbol;
        const isRepeated = symbol !== undefined && written.has(symbol);
        this.defineAt(point, isRepeated ? code.unknown(this.model.env.lookup(symbol)) : value);
        written.add(symbol);
      }
      this.mutations = [];
      code.produce(node, outcome.result);
    }
  }

  /** The measure that a variable starts its life with. */
  private initial({ node, symbol }: Define): Value | undefined {
    const { cfg, code, model } = this;
    const type = model.env.lookup(symbol);
    const partOf = (whole: Expr, label: string): Value | undefined => {
      const shape: Shape = model.shapes.of(whole).part(label);
      return code.draw(type, () => model.contentsOf(shape));
    };
    switch (node?.kind) {
      case undefined: {
        const hasOtherCallers =
          model.routineOf(cfg.fn).exposed || cfg.fn.symbol === model.program.entry;
        const isKnown =
          cfg.captures.includes(symbol) || (!hasOtherCallers && symbol !== cfg.fn.receiver);
        return isKnown && limitsOf(type) ? model.passedFor(symbol) : code.unknown(type);
      }
      case 'let':
        return code.measureAs(type, node.value);
      case 'forRange':
        return this.graph.refined(this.counterOf(node).phi);
      case 'forEach':
        if (node.collection.type.kind === 'text')
          return type.kind === 'text' ? this.graph.unknown(characterLengths) : code.unknown(type);
        return partOf(node.collection, symbol === node.key ? keys : elements);
      case 'match':
        if (!this.boundFields.has(symbol)) {
          for (const binding of node.arms.flatMap((arm) => arm.bindings))
            this.boundFields.set(binding.symbol, binding.field);
        }
        return partOf(node.subject, defined(this.boundFields.get(symbol), 'binding'));
      default:
        return code.unknown(type);
    }
  }
}
