import {
  defined,
  type Expr,
  InternalError,
  type Literal,
  type Overflow,
  type Program,
  type Span,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { valueOfLiteral } from './expressions.js';
import { attempt, type Failed } from './interpret.js';
import { Machine, type Routine } from './machine.js';
import { Meter } from './meter.js';
import { Routines } from './routines.js';
import { SupportCheck, type Unsupported } from './support.js';
import { Text, type Value } from './values.js';

export interface EvaluatorOptions {
  /** A unit pays for one step, or for one element or byte made, copied or compared. */
  readonly fuel: number;
  /** `check` unless given. */
  readonly overflow?: Overflow;
  /** Whether a function is pure, so that its results on primitive arguments may be reused. */
  readonly remember?: (fn: SymbolId) => boolean;
}

export type Evaluation =
  | { readonly kind: 'returned'; readonly value: Literal['value'] }
  | { readonly kind: 'exhausted' }
  | Failed
  | Unsupported;

/**
 * Runs parts of a program on a budget, as a compiler does to evaluate them early. There is no host,
 * so any input or output is a failure. The code must read no global that it has not written.
 */
export class Evaluator {
  private readonly env: TypeEnv;
  private readonly support: SupportCheck;
  private readonly routines: Routines;
  private readonly meter: Meter;
  private readonly overflow: Overflow;

  constructor(program: Program, { fuel, overflow = 'check', remember }: EvaluatorOptions) {
    this.env = TypeEnv.of(program);
    this.support = new SupportCheck(this.env);
    this.routines = new Routines(this.env, {}, remember);
    this.meter = new Meter(fuel);
    this.overflow = overflow;
  }

  /** What is left for later calls. */
  get fuel(): number {
    return Math.max(0, this.meter.fuel);
  }

  set fuel(fuel: number) {
    this.meter.fuel = fuel;
  }

  /** Calls a named function whose parameters and result are primitives. */
  call(symbol: SymbolId, args: readonly Literal['value'][]): Evaluation {
    const fn = defined(this.env.functionOf(symbol), 'function');
    if (args.length !== fn.params.length) {
      throw new InternalError(`${this.env.nameOf(symbol)} takes ${fn.params.length} arguments`);
    }
    const values = fn.params.map((param, i) =>
      valueOfLiteral(args[i] ?? null, this.env.lookup(param.symbol)),
    );
    return this.support.find(fn.body) ?? this.run(this.routines.of(fn), values, fn.span);
  }

  /** The primitive value of an expression that has no free variables and uses the program's symbols. */
  evaluate(expr: Expr): Evaluation {
    return this.support.find(expr) ?? this.run(this.routines.ofExpression(expr), [], expr.span);
  }

  private run(routine: Routine, args: Value[], span: Span): Evaluation {
    const { overflow, meter, routines } = this;
    const machine = new Machine({
      host: {},
      observer: {},
      overflow,
      meter,
      routineOf: (fn) => routines.of(fn),
    });
    const result = attempt(machine, routine, args);
    if (result.kind === 'failed') return meter.fuel < 0 ? { kind: 'exhausted' } : result;
    const { value } = result;
    if (value === null || typeof value !== 'object') return { kind: 'returned', value };
    if (value instanceof Text) return { kind: 'returned', value: value.string };
    return { kind: 'unsupported', message: 'the result has no literal', span };
  }
}
