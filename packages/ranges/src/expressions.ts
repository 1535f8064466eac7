import {
  baseOf,
  type Binary,
  type Expr,
  type Index,
  isComparison,
  isProjection,
  type Literal,
  type Projection,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import type { Operator } from './arithmetic.js';
import type { GraphBuilder } from './graph-builder.js';
import { interval, type Interval, ints, lengths, unbounded } from './interval.js';
import { isCollection, isInteger, limitsOf } from './laws.js';
import type { Model } from './model.js';
import { keys } from './shape.js';
import { isOpaqueType, labelInList } from './shapes.js';
import type { Operation, Region, Value } from './value.js';

/** The variable that a place starts at, at the moment of an event. */
export interface Root {
  /** Its measure before the event. */
  readonly value: Value | undefined;
  /** Equal for two events only if the variable has not changed between them. */
  readonly version: number | undefined;
}

/** The length of one character of a text. */
export const characterLengths = interval(1n, 4n);

const negations = { '<': '>=', '<=': '>', '==': '!=', '!=': '==', '>=': '<', '>': '<=' } as const;

function utf8Length(text: string): bigint {
  let length = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    length += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return BigInt(length);
}

/**
 * Gives each expression its measure: the value that stands for it if it is an integer, or for its
 * length if it has one. Other expressions have none.
 */
export class Expressions {
  readonly graph: GraphBuilder;

  constructor(
    readonly model: Model,
    /** Where the code being translated stands. */
    public region: Region,
  ) {
    this.graph = model.graph;
  }

  /**
   * The measure of an operand as it was when evaluated. One without an event of its own gets it
   * when it is first asked for.
   */
  evaluated(expr: Expr): Value | undefined {
    const known = this.model.measures[expr.id];
    if (known) return known;
    const limits = limitsOf(expr.type);
    if (!limits) return undefined;
    switch (expr.kind) {
      case 'literal':
        return this.record(expr, this.literal(expr));
      case 'sequence':
        return this.record(expr, this.evaluated(expr.value) ?? this.unknown(expr.type));
      case 'conditional': {
        const arms = [expr.whenTrue, expr.whenFalse];
        if (arms.some((arm) => arm.type.kind !== expr.type.kind)) break;
        const inputs = arms.map((arm) => this.evaluated(arm) ?? this.graph.unknown(limits));
        const times = arms.map(({ id }) => this.model.times[id] ?? this.graph.time);
        return this.record(
          expr,
          this.graph.add({ kind: 'phi', loop: null, times }, inputs, limits),
        );
      }
      default:
        break;
    }
    return this.record(expr, this.graph.unknown(limits));
  }

  /** The measure of an operand, with what has been learned of it since. */
  measure(expr: Expr): Value | undefined {
    const value = this.evaluated(expr);
    return value && this.graph.refined(value);
  }

  /** For an operand that must have a measure; any int if its type has none. */
  number(expr: Expr | undefined): Value {
    return (expr && this.measure(expr)) ?? this.graph.unknown(ints);
  }

  /** The measure of a value that becomes a `type`. */
  measureAs(type: Type, expr: Expr | null | undefined): Value | undefined {
    return expr?.type.kind === type.kind ? this.measure(expr) : this.unknown(type);
  }

  unknown(type: Type): Value | undefined {
    const limits = limitsOf(type);
    return limits ? this.graph.unknown(limits) : undefined;
  }

  /** One of the values in a pool. */
  draw(type: Type, pool: () => Value): Value | undefined {
    const limits = limitsOf(type);
    return limits ? this.graph.pool(limits, [pool()]) : undefined;
  }

  record(expr: Expr, value: Value | undefined): Value | undefined {
    this.model.times[expr.id] = this.graph.time;
    return (this.model.measures[expr.id] = value);
  }

  /** Records the measure of a value that is newly made, so that its class knows every length. */
  produce(expr: Expr, value: Value | undefined): void {
    if (isCollection(expr.type)) this.model.store(this.model.shapes.of(expr), value);
    this.record(expr, value);
  }

  /** Arithmetic that describes the program without being in it. It never wraps. */
  compute(operator: Operator, left: Value, right: Value, bound: Interval = unbounded): Value {
    return this.graph.add(this.rule(operator, false), [left, right], bound);
  }

  /** Arithmetic that the program performs. */
  perform(operator: Operator, left: Value, right: Value): Value {
    const isSquare = operator === '*' && left.origin === right.origin;
    const rule = this.rule(isSquare ? 'square' : operator, this.model.overflow === 'wrap');
    return this.graph.operate(rule, left, right, ints);
  }

  assumeCondition(condition: Expr, holds: boolean): void {
    if (condition.kind !== 'binary') return;
    const { operator, left, right } = condition;
    if (!isComparison(operator) || !isInteger(left.type) || !isInteger(right.type)) return;
    this.graph.assume(
      this.number(left),
      holds ? operator : negations[operator],
      this.number(right),
    );
  }

  /** Anything but a call or a place, after its operands. */
  operate(expr: Expr): void {
    const { graph, model } = this;
    switch (expr.kind) {
      case 'binary':
        return this.produce(expr, this.binary(expr));
      case 'unary':
        if (expr.type.kind !== 'int') break;
        return this.produce(expr, this.perform('-', graph.constant(0n), this.number(expr.operand)));
      case 'record':
        for (const { name, value } of expr.fields)
          model.store(model.shapes.of(expr).part(name), this.evaluated(value));
        break;
      case 'list': {
        expr.elements.forEach((element, position) => {
          const part = model.shapes.of(expr).part(labelInList(expr.type, position));
          model.store(part, this.evaluated(element));
        });
        if (!isCollection(expr.type)) break;
        const count = BigInt(expr.elements.length);
        const isExact = expr.type.kind === 'seq' || count === 0n;
        return this.produce(
          expr,
          isExact ? graph.constant(count) : graph.unknown(interval(1n, count)),
        );
      }
      case 'closure':
        for (const { symbol, value } of expr.captures) this.pass(symbol, value);
        break;
      default:
        break;
    }
    this.produce(expr, this.unknown(expr.type));
  }

  /** Gives a parameter or a capture its value. */
  pass(symbol: SymbolId, expr: Expr | undefined): void {
    const value = this.measureAs(this.model.env.lookup(symbol), expr);
    if (value) this.model.passedFor(symbol).inputs.push(value);
  }

  /**
   * Reads a variable or a projection, whose subscripts have run. Gives a key that is equal for two
   * reads only if they give the same value.
   */
  read(expr: Expr, root: Root | null): string | undefined {
    if (isProjection(expr)) return this.project(expr, this.reach(expr, root));
    if (!root) return undefined;
    const isTyped =
      expr.kind === 'variable' && this.model.env.lookup(expr.symbol).kind === expr.type.kind;
    this.record(
      expr,
      root.value && isTyped ? this.graph.refined(root.value) : this.unknown(expr.type),
    );
    return root.version === undefined ? undefined : `#${root.version}`;
  }

  /** Reads all of a projection but its last step, and checks that step's index. */
  reach(expr: Projection, root: Root | null): string | undefined {
    const key = this.read(expr.object, root);
    if (expr.kind === 'index') this.checkIndex(expr);
    return isOpaqueType(expr.object.type) ? undefined : key;
  }

  /** Stores into a place that has been reached. Gives the new measure of its variable. */
  write(target: Expr, value: Value | undefined): Value | undefined {
    const { graph, model } = this;
    if (isProjection(target) || isCollection(target.type))
      model.store(model.shapes.of(target), value);
    if (!isProjection(target)) return value;
    const { object } = target;
    if (object.type.kind === 'text') return this.write(object, this.unknown(object.type));
    if (target.kind === 'index' && object.type.kind === 'map') {
      model.store(model.shapes.of(object).part(keys), this.evaluated(target.index));
      const added = graph.unknown(interval(0n, 1n));
      return this.write(object, this.compute('+', this.number(object), added, lengths));
    }
    return this.measure(baseOf(object));
  }

  private rule(operator: Operator, wraps: boolean): Operation {
    return { kind: 'operation', operator, wraps, region: this.region, time: this.graph.time };
  }

  private literal({ value, type }: Literal): Value | undefined {
    if (typeof value === 'bigint') return this.graph.constant(value);
    return typeof value === 'string' ? this.graph.constant(utf8Length(value)) : this.unknown(type);
  }

  private binary({ operator, left, right, type }: Binary): Value | undefined {
    if (isComparison(operator) || type.kind !== 'int') return this.unknown(type);
    return this.perform(operator, this.number(left), this.number(right));
  }

  private checkIndex({ id, object, index }: Index): void {
    if (object.type.kind !== 'seq' && object.type.kind !== 'text') return;
    const access = {
      index: this.number(index),
      length: this.number(object),
      time: this.graph.time,
    };
    // A text has fewer characters than bytes unless it is ASCII.
    if (object.type.kind === 'seq') this.model.accesses.set(id, access);
    this.graph.assumeIndex(access.index, access.length);
  }

  private project(expr: Projection, objectKey: string | undefined): string | undefined {
    const { graph, model } = this;
    if (expr.kind === 'slice') {
      this.produce(expr, limitsOf(expr.object.type) ? this.slice(expr) : this.unknown(expr.type));
      return undefined;
    }
    if (expr.object.type.kind === 'text') {
      const isCharacter = expr.kind === 'index' && expr.type.kind === 'text';
      this.record(expr, isCharacter ? graph.unknown(characterLengths) : this.unknown(expr.type));
      return undefined;
    }
    let key: string | undefined;
    if (objectKey && expr.kind === 'field') key = `${objectKey}.${expr.name}`;
    if (objectKey && expr.kind === 'index' && isInteger(expr.index.type))
      key = `${objectKey}[${this.number(expr.index).origin.id}]`;
    const earlier = key && graph.recall(key);
    const value = earlier || this.draw(expr.type, () => model.contentsOf(model.shapes.of(expr)));
    if (key && value && !earlier) graph.remember(key, value);
    this.record(expr, value);
    return key;
  }

  private slice({ object, from, to }: Projection & { kind: 'slice' }): Value {
    const { graph } = this;
    let length = graph.unknown(lengths);
    if (object.type.kind === 'seq') {
      const span = this.compute('-', this.number(to), this.number(from));
      const count = this.compute('+', span, graph.constant(1n));
      length = this.compute('max', count, graph.constant(0n), lengths);
    }
    graph.assume(length, '<=', this.number(object));
    return graph.refined(length);
  }
}
