import {
  argumentUse,
  type Call,
  type Closure,
  type Expr,
  type FunctionDecl,
  type Invoke,
  type MethodCall,
  type New,
  type NodeId,
  type Port,
  type Signature,
  type SymbolId,
  type Transfer,
  type Type,
  type TypeEnv,
} from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';
import type { Point } from '@tenure/cfg';
import { anywhere, Cell, moved, nothing } from './cells.js';
import type { Summary } from './summary.js';
import { isScalar, mayBeReference, type Output, type ValueGraph } from './value-graph.js';

/** What one function needs to know about the others. */
export interface Surroundings {
  readonly env: TypeEnv;
  readonly callGraph: CallGraph;
  summaryOf(fn: SymbolId): Summary;
}

type AnyCall = Call | Invoke | MethodCall | New;

/** Adds to a graph what calls do with their arguments. */
export class Calls {
  /** For an argument that the call may change, the cell for its value afterwards. */
  readonly changed = new Map<NodeId, Cell>();

  constructor(
    private readonly graph: ValueGraph,
    private readonly around: Surroundings,
  ) {}

  call(node: AnyCall, point: Point): void {
    const { graph } = this;
    const { env, callGraph } = this.around;
    const signature = node.kind === 'call' ? env.signatureOf(node.callee) : undefined;
    if (signature && node.kind === 'call') return this.native(node, signature, point);

    const receiver =
      node.kind === 'new' ? graph.allocate(node, point, 'object', null) : this.receiverOf(node);
    const { targets, unresolved } = callGraph.targetsOf(node);
    const callees = targets.flatMap((target) => env.functionOf(target) ?? []);
    for (const callee of callees) this.enter(node, callee, receiver);
    const isUnknown = unresolved || callees.length < targets.length;
    // A closure may give back what it captured, and a method may be a closure in a field.
    const result = graph.valueOf(node);
    if (node.kind === 'invoke') result?.takes(graph.valueOf(node.callee), anywhere(1));
    if (node.kind === 'methodCall' && callees.some((callee) => callee.receiver === undefined))
      result?.takes(receiver, anywhere(1));

    if (!isUnknown) return;
    // A closure has no name for itself, so calling one never lets it go.
    graph.leak(receiver, 'passed-to-unknown-code', node);
    this.unknown(node, node.args);
  }

  unknown(node: Expr, operands: readonly Expr[]): void {
    for (const operand of operands)
      this.graph.leak(this.graph.valueOf(operand), 'passed-to-unknown-code', node);
  }

  /** Any call of the closure may do to a capture what its body does. */
  capture(node: Closure): void {
    const summary = this.around.summaryOf(node.function.symbol);
    for (const { symbol, value } of node.captures) {
      const leaked = summary.get(symbol)?.leaked ?? nothing;
      if (leaked !== nothing)
        this.graph.leak(this.graph.valueOf(value), 'kept-by-callee', node, leaked);
    }
  }

  private receiverOf(node: AnyCall): Cell | undefined {
    if (node.kind === 'methodCall') return this.graph.valueOf(node.receiver);
    const own = this.graph.cfg.fn.receiver;
    return node.kind === 'call' && own !== undefined ? this.graph.inputs.get(own) : undefined;
  }

  private enter(node: AnyCall, callee: FunctionDecl, receiver: Cell | undefined): void {
    const { graph } = this;
    const outputs = new Map<Output, Cell | undefined>([['result', graph.valueOf(node)]]);
    callee.params.forEach(({ symbol, mutable }, position) => {
      const arg = node.args[position];
      if (mutable && arg) outputs.set(symbol, this.changed.get(arg.id));
    });
    for (const [output, cell] of outputs)
      if (cell) graph.receipts.push({ cell, callee: callee.symbol, output, isInside: false });

    const summary = this.around.summaryOf(callee.symbol);
    const pass = (input: SymbolId, value: Cell | undefined): void => {
      const use = summary.get(input);
      if (!use) return;
      if (use.leaked !== nothing) graph.leak(value, 'kept-by-callee', node, use.leaked);
      for (const [output, flow] of use.outputs) outputs.get(output)?.takes(value, flow);
    };
    if (callee.receiver !== undefined) pass(callee.receiver, receiver);
    callee.params.forEach(({ symbol, rest }, position) => {
      if (!rest) return pass(symbol, graph.valueOf(node.args[position] ?? null));
      const gathered = new Cell();
      for (const arg of node.args.slice(position)) gathered.takes(graph.valueOf(arg), moved(0, 1));
      pass(symbol, gathered);
    });
  }

  private native(node: Call, signature: Signature, point: Point): void {
    const { graph } = this;
    const { env, callGraph } = this.around;
    const result = graph.valueOf(node);
    if (result && givesNewValue(signature))
      graph.allocate(node, point, 'native', signature.law === 'empty' ? 0 : null);

    const uses = node.args.map((_, position) => argumentUse(signature, position));
    const callsBack = uses.includes('called');
    if (callsBack) {
      const cell = result ?? new Cell();
      for (const callee of callGraph.targetsOf(node).targets)
        graph.receipts.push({ cell, callee, output: 'result', isInside: true });
    }
    if (signature.transfers) {
      for (const transfer of signature.transfers) this.transfer(node, signature, transfer);
      return;
    }

    const changed = node.args.flatMap((arg, position) =>
      uses[position] === 'mutated' ? [this.contentsOf(arg, node)] : [],
    );
    const resultHolds = result !== undefined && holdsAllocations(node.type, env);
    node.args.forEach((arg, position) => {
      const value = graph.valueOf(arg);
      const use = uses[position];
      if (!value || use === 'measured') return;
      if (callsBack) graph.leak(value, 'passed-to-unknown-code', node, use === 'kept' ? 0 : 1);
      if (use === 'kept') {
        for (const target of changed) target.takes(value, moved(0, 1));
        result?.takes(value, anywhere(0));
      } else if (mayBeReference(arg.type)) result?.takes(value, anywhere(0));
      else if (use === 'reused') result?.takes(value);
      else if (use === 'mutated' || resultHolds) result?.takes(value, anywhere(1));
    });
  }

  private transfer(node: Call, signature: Signature, { from, to }: Transfer): void {
    const { graph } = this;
    const argumentsAt = ({ root }: Port): readonly Expr[] =>
      root === 'result'
        ? [node]
        : root === 'rest'
          ? node.args.slice(signature.params.length)
          : node.args.slice(root, root + 1);
    const isInside = ({ path }: Port): boolean => path.every((step) => step === 'element');
    // What a call gives can have been inside the callee, as a capture, at any depth.
    const depth = isInside(from) ? from.path.length : 1;

    for (const source of argumentsAt(from)) {
      const value = graph.valueOf(source);
      if (to.root === 'result' && isInside(to)) {
        graph
          .valueOf(node)
          ?.takes(value, isInside(from) ? moved(depth, to.path.length) : anywhere(1));
      } else {
        const reason = isInside(to) ? 'stored-through-reference' : 'passed-to-unknown-code';
        graph.sink(reason, node).takes(value, anywhere(depth));
      }
    }
  }

  /** The cell that takes what a native stores in an argument. */
  private contentsOf(arg: Expr, call: Call): Cell {
    const changed = mayBeReference(arg.type) ? undefined : this.changed.get(arg.id);
    return changed ?? this.graph.sink('stored-through-reference', call);
  }
}

/** A native that changes an argument gives back part of it, if anything. */
function givesNewValue({ params, transfers }: Signature): boolean {
  if (!transfers) return !params.includes('mutated');
  return !transfers.some(({ to }) => to.root === 'result' && to.path.length === 0);
}

function holdsAllocations(type: Type, env: TypeEnv): boolean {
  return (
    mayBeReference(type) ||
    type.kind === 'function' ||
    env.partsOf(type).some((part) => !isScalar(part))
  );
}
