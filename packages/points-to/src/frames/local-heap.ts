import { type Expr, type FunctionDecl, type Program, type SymbolId, TypeEnv } from '@tenure/ast';
import type { Key } from '../constraints.js';
import { holding, mayBeReference } from '../tracking.js';
import { Frame } from './frame.js';
import { type HeapObject, possibly, Slot } from './heap.js';
import { FrameModel } from './model.js';
import { Outline } from './outline.js';

/** The objects that some location may refer to. */
export interface Targets {
  /** Each stands for the objects of one site, for an input, or for the parts of an input. */
  readonly objects: readonly object[];
  /** It may refer to an object from outside the function. */
  readonly isForeign: boolean;
  /** It may refer to an object that the function hands to other code. */
  readonly hasEscaped: boolean;
}

/**
 * What the variables of one function may refer to at any moment of a call. Other functions, its own
 * closures included, count as unseen code, so this needs nothing of the rest of the program.
 */
export class LocalHeap {
  private readonly model: FrameModel;

  private constructor(private readonly frame: Frame) {
    const { heap, fn, outline } = frame;
    this.model = new FrameModel(frame, null);
    this.model.solve();
    const lent = fn.params.filter((param) => param.mutable).map((param) => param.symbol);
    const isOuter = (symbol: SymbolId): boolean => outline.owners.get(symbol) !== fn.symbol;
    for (const symbol of [
      ...outline.shared,
      ...lent,
      ...[...frame.inputs.keys()].filter(isOuter),
    ]) {
      if (!outline.tracks(outline.env.lookup(symbol))) continue;
      heap.add(frame.variable(symbol), heap.outside);
      heap.escape(frame.variable(symbol));
    }
    heap.connect(frame.result, heap.exposed, possibly);
    heap.solve();
  }

  static analyze(program: Program, fn: FunctionDecl): LocalHeap {
    const env = TypeEnv.of(program);
    const tracks = holding(env, mayBeReference);
    const outline = new Outline(env, [fn], { tracks, cautious: false, isOrdered: false });
    return new LocalHeap(new Frame(outline, fn));
  }

  /** Those that the function gives a reference, or reads from an enclosing function. */
  get variables(): SymbolId[] {
    return [...this.frame.variables.keys()];
  }

  /** Of a variable, or with a `key` of one of its fields; null names any field or element. */
  targetsOf(variable: SymbolId, key?: Key): Targets {
    const { heap, variables, outline, fn } = this.frame;
    const isOwn =
      outline.owners.get(variable) === fn.symbol && outline.env.symbol(variable).kind !== 'global';
    const base = variables.get(variable) ?? (isOwn ? new Slot() : heap.unknown);
    const slot = key === undefined ? base : heap.load(base, key, new Slot(Infinity));
    heap.solve();
    const { objects } = slot;
    return {
      objects: objects.filter((object) => object !== heap.outside),
      isForeign: objects.some((object) => object.held !== null),
      hasEscaped: objects.some((object) => object !== heap.outside && this.isExposed(object)),
    };
  }

  /** Whether a `record` or `list` makes objects that nothing outside the call can reach. */
  confines(site: Expr): boolean {
    const object = this.model.made.get(site);
    return object !== undefined && !this.isExposed(object);
  }

  private isExposed(object: HeapObject): boolean {
    return this.frame.heap.exposed.has(object);
  }
}
