import {
  type FunctionDecl,
  type NodeId,
  type Overflow,
  type Program,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { GraphBuilder } from './graph-builder.js';
import { type Interval, ints } from './interval.js';
import { limitsOf } from './laws.js';
import type { Shape } from './shape.js';
import { Shapes } from './shapes.js';
import type { Routine, Time, Value } from './value.js';

/** An element of a sequence that is about to be read or written. */
export interface Access {
  readonly index: Value;
  readonly length: Value;
  readonly time: Time;
}

function memo<K, V>(table: Map<K, V>, key: K, make: () => V): V {
  let entry = table.get(key);
  if (entry === undefined) table.set(key, (entry = make()));
  return entry;
}

/** A program's value graph, what ties its functions together, and the way to it from the tree. */
export class Model {
  readonly env: TypeEnv;
  readonly shapes: Shapes;
  readonly graph = new GraphBuilder();
  /** By node id, an expression's measure, and when it has it. */
  readonly measures: (Value | undefined)[];
  readonly times: Int32Array;
  readonly accesses = new Map<NodeId, Access>();
  private readonly routines = new Map<SymbolId, Routine>();
  private readonly entering = new Map<SymbolId, Value>();
  private readonly leaving = new Map<SymbolId, Value>();
  private readonly contents = new Map<Shape, Value>();

  constructor(
    readonly program: Program,
    readonly overflow: Overflow,
    comparesAcrossWidths: boolean,
  ) {
    this.env = TypeEnv.of(program);
    this.shapes = new Shapes(program, comparesAcrossWidths);
    this.measures = new Array<Value | undefined>(program.nodeCount).fill(undefined);
    this.times = new Int32Array(program.nodeCount);
  }

  routineOf({ symbol }: FunctionDecl): Routine {
    return memo(this.routines, symbol, () => ({
      kind: 'routine',
      callers: symbol === this.program.entry ? [null] : [],
      exposed: this.shapes.exposed.has(symbol),
    }));
  }

  /** Everything that is passed for a parameter or a capture. */
  passedFor(symbol: SymbolId): Value {
    return memo(this.entering, symbol, () =>
      this.graph.pool(limitsOf(this.env.lookup(symbol)) ?? ints),
    );
  }

  /** Everything that a function returns, or that it leaves in a `mutable` parameter. */
  returnedFor(symbol: SymbolId): Value {
    return memo(this.leaving, symbol, () => this.graph.pool(ints));
  }

  /** Every measure that a member of a class has. */
  contentsOf(shape: Shape): Value {
    const { graph } = this;
    return memo(this.contents, shape.representative, () =>
      shape.isForeign ? graph.unknown(ints) : graph.pool(ints),
    );
  }

  /** Undefined if nothing was ever stored in the class or read from it. */
  boundOf(shape: Shape): Interval | undefined {
    return shape.isForeign ? ints : this.contents.get(shape.representative)?.bound;
  }

  store(shape: Shape, value: Value | undefined): void {
    if (value && !shape.isForeign) this.contentsOf(shape).inputs.push(value);
  }
}
