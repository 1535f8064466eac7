import {
  type Assign,
  type Binary,
  constantInt,
  type Expr,
  type ForRange,
  type Loop,
  type Node,
  someNode,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { countMentions } from './mentions.js';
import { isScalar, isVariable, onlyComputes } from './values.js';
import { Writes } from './writes.js';

/** What changes by the same amount in each round of a loop, up or down. */
export interface Counter {
  readonly symbol: SymbolId;
  readonly stride: bigint;
  /** The statement that ends each round of a `while`. */
  readonly step?: Assign;
}

/** The counter of a `forRange`, or of a `while` that steps one by a constant towards an invariant bound. */
function counterOf(loop: Loop, writes: Writes): Counter | undefined {
  if (loop.kind !== 'while')
    return loop.kind === 'forRange' ? { symbol: loop.symbol, stride: 1n } : undefined;
  const { condition } = loop;
  const step = loop.body.at(-1);
  if (step?.kind !== 'assign' || step.target.kind !== 'variable' || condition.kind !== 'binary')
    return undefined;
  const { symbol, type } = step.target;
  const isMirrored = isVariable(condition.right, symbol);
  const [own, bound] = isMirrored
    ? [condition.right, condition.left]
    : [condition.left, condition.right];
  if (
    type.kind !== 'int' ||
    !isVariable(own, symbol) ||
    !writes.isInvariant(bound) ||
    writes.count(symbol) > 1
  )
    return undefined;
  const amount = additionTo(symbol, step.value);
  const sign = step.value.kind === 'binary' && step.value.operator === '-' ? -1n : 1n;
  const stride = sign * ((amount && constantInt(amount)) ?? 0n);
  const towards = isMirrored ? -stride : stride;
  const approaches =
    condition.operator[0] === '<' ? towards > 0n : condition.operator[0] === '>' && towards < 0n;
  return approaches ? { symbol, stride, step } : undefined;
}

/** `step`, if `expr` is `symbol + step`, `step + symbol` or `symbol - step`. */
export function additionTo(symbol: SymbolId, expr: Expr): Expr | undefined {
  if (expr.kind !== 'binary' || (expr.operator !== '+' && expr.operator !== '-')) return undefined;
  if (isVariable(expr.left, symbol)) return expr.right;
  return expr.operator === '+' && isVariable(expr.right, symbol) ? expr.left : undefined;
}

/** The integer formulas of one loop: arithmetic on its counter and on what it leaves alone. */
export class Formulas {
  readonly writes: Writes;
  readonly counter: Counter | undefined;
  /** The values of the body's variables that are bound once and never assigned. */
  private readonly values = new Map<SymbolId, Expr>();
  private readonly degrees = new Map<Expr, number>();

  constructor(loop: Loop, env: TypeEnv) {
    this.writes = new Writes(loop, env);
    this.counter = counterOf(loop, this.writes);
    walk(loop.body, (node) => {
      if (node.kind === 'let' && node.value && this.writes.count(node.symbol) === 1)
        this.values.set(node.symbol, node.value);
    });
  }

  /** What a variable of the body stands for; any other expression stands for itself. */
  resolve(expr: Expr): Expr {
    if (expr.kind === 'sequence') return this.resolve(expr.value);
    const value = expr.kind === 'variable' ? this.values.get(expr.symbol) : undefined;
    return value ? this.resolve(value) : expr;
  }

  /** As a polynomial in the counter; infinite for what is none. */
  degreeOf(formula: Expr): number {
    const expr = this.resolve(formula);
    if (expr.kind === 'variable' && expr.symbol === this.counter?.symbol) return 1;
    if (expr.kind !== 'binary') return this.writes.isInvariant(expr) ? 0 : Infinity;
    let degree = this.degrees.get(expr);
    if (degree === undefined) {
      const [left, right] = [this.degreeOf(expr.left), this.degreeOf(expr.right)];
      if (expr.operator === '*') degree = left + right;
      else
        degree =
          expr.operator === '+' || expr.operator === '-' || left + right === 0
            ? Math.max(left, right)
            : Infinity;
      this.degrees.set(expr, degree);
    }
    return degree;
  }
}

/** A longer body does not fit the vector registers, and is not worth printing twice. */
const mostVariables = 48;

/** An addition to an int that the loop does nothing else with. */
export interface Sum {
  readonly symbol: SymbolId;
  readonly sum: Binary;
  readonly step: Expr;
}

/** What a loop whose rounds could run side by side carries from one to the next. */
export interface Lanes {
  readonly sums: readonly Sum[];
  /** The step of a `while` loop's counter. */
  readonly step: Assign | undefined;
  /** Of an int, as a polynomial in the counter: 0 if it is invariant, and infinite if it is data. */
  degreeOf(formula: Expr): number;
}

/**
 * Undefined unless a loop's rounds could run side by side in vector registers: it computes with
 * plain values, steps evenly through sequences, runs to its end, and carries from round to round
 * only floats, and ints that it adds up or takes the least or greatest of.
 */
export function lanesOf(loop: Loop, env: TypeEnv): Lanes | undefined {
  if (
    loop.kind === 'forEach' &&
    !(loop.collection.type.kind === 'seq'
      ? env.isCopy(loop.collection.type.element)
      : env.program.symbols[loop.symbol]?.type.kind === 'byte')
  )
    return undefined;
  const locals = new Set<SymbolId>();
  const carried: Assign[] = [];
  const divisions: Binary[] = [];
  const isForeign = (node: Node): boolean => {
    switch (node.kind) {
      case 'let':
        return (
          locals.add(node.symbol).size > mostVariables ||
          (node.value !== null && !env.isCopy(node.value.type))
        );
      case 'assign':
        if (
          node.target.kind === 'variable' &&
          !locals.has(node.target.symbol) &&
          node.target.type.kind !== 'float'
        )
          carried.push(node);
        return node.target.kind === 'field' || !isScalar(node.target.type);
      case 'index':
        return node.object.type.kind !== 'seq' && node.type.kind !== 'byte';
      case 'binary':
        if (
          node.type.kind === 'int' &&
          ['/', '//', '%'].includes(node.operator) &&
          (constantInt(node.right) ?? 0n) <= 0n
        )
          divisions.push(node);
        return node.operator === '**' || !isScalar(node.left.type);
      case 'call':
        if (env.builtinOf(node.callee) === 'push')
          return !node.args.slice(1).every((arg) => isScalar(arg.type));
        return (
          !onlyComputes(node, env) ||
          !isScalar(node.type) ||
          (env.signatureOf(node.callee)?.effects.length !== 0 &&
            env.builtinOf(node.callee) !== 'abs')
        );
      default:
        return ![
          'if',
          'evaluate',
          'literal',
          'variable',
          'field',
          'unary',
          'conditional',
          'sequence',
        ].includes(node.kind);
    }
  };
  if (someNode(loop.body, isForeign)) return undefined;
  const formulas = new Formulas(loop, env);
  const step = formulas.counter?.step;
  if (loop.kind === 'while' && !step) return undefined;
  if (divisions.some((division) => formulas.degreeOf(division.right) > 0)) return undefined;
  if (someNode(loop.body, (node) => node.kind === 'index' && formulas.degreeOf(node.index) > 1))
    return undefined;

  // Each reduction names its variable twice, and nothing else may.
  const others = countMentions(loop.body);
  const sums: Sum[] = [];
  const reductions = carried.filter((stmt) => stmt !== step);
  for (const { target, value } of reductions) {
    if (target.kind !== 'variable' || target.type.kind !== 'int') return undefined;
    const { symbol } = target;
    const amount = additionTo(symbol, value);
    const law = value.kind === 'call' ? env.signatureOf(value.callee)?.law : undefined;
    if (amount && value.kind === 'binary') sums.push({ symbol, sum: value, step: amount });
    else if (
      value.kind !== 'call' ||
      (law !== 'min' && law !== 'max') ||
      !value.args.some((arg) => isVariable(arg, symbol))
    )
      return undefined;
    others.set(symbol, (others.get(symbol) ?? 0) - 2);
  }
  return reductions.some(
    ({ target }) => target.kind === 'variable' && others.get(target.symbol) !== 0,
  )
    ? undefined
    : { sums, step, degreeOf: (formula) => formulas.degreeOf(formula) };
}

/** Whether a loop has lanes, and carries no int from one round to the next. */
export function isLockstep(loop: ForRange, env: TypeEnv): boolean {
  const lanes = lanesOf(loop, env);
  return lanes?.sums.length === 0;
}
