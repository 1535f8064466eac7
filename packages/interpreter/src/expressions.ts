import {
  type Binary,
  defined,
  type Expr,
  InternalError,
  isComparison,
  type List,
  type Literal,
  type RecordExpr,
  type Type,
  type TypeEnv,
  type Variable,
} from '@tenure/ast';
import { callCode, invokeCode } from './calls.js';
import { type Code, jump, jumpUnless, Label, type Layout } from './code.js';
import { identityOf } from './equality.js';
import type { Step } from './machine.js';
import {
  boolOperators,
  comparison,
  exactOperators,
  floatOperators,
  intOperators,
} from './operators.js';
import { locate } from './places.js';
import { Compound, FunctionValue, Seq, type Shape, Table, Text, type Value } from './values.js';

export function valueOfLiteral(value: Literal['value'], type: Type): Value {
  return typeof value === 'string' && type.kind !== 'char' ? Text.of(value) : value;
}

/** Code that leaves the expression's value on the stack. */
export function expressionCode(node: Expr, layout: Layout): Code {
  switch (node.kind) {
    case 'literal':
      return [constant(valueOfLiteral(node.value, node.type))];
    case 'variable':
      return [variable(node, layout)];
    case 'field':
    case 'index':
    case 'slice': {
      const { subscripts, get } = locate(node, layout);
      return [...subscripts, (m) => m.push(get(m))];
    }
    case 'unary':
      return [
        node.operand,
        (m) => {
          const operand = m.pop();
          if (typeof operand === 'bigint') m.push(m.fit(-operand, node.id));
          else m.push(typeof operand === 'number' ? -operand : !operand);
        },
      ];
    case 'binary':
      return [node.left, node.right, binary(node)];
    case 'conditional': {
      const [otherwise, end] = [new Label(), new Label()];
      const { condition, whenTrue, whenFalse } = node;
      return [condition, jumpUnless(otherwise), whenTrue, jump(end), otherwise, whenFalse, end];
    }
    case 'call':
      return callCode(node, layout);
    case 'invoke':
      return invokeCode(node, layout);
    case 'record':
      return [...node.fields.map((field) => field.value), record(node, layout.env)];
    case 'list':
      return [...node.elements, list(node)];
    case 'closure':
      return [
        ...node.captures.map((capture) => capture.value),
        (m) => m.push(new FunctionValue(node.function, m.popMany(node.captures.length))),
      ];
    case 'sequence':
      return [...node.body, node.value];
    case 'methodCall':
    case 'new':
    case 'opaque':
      throw new InternalError(`${node.kind} should have been refused`);
  }
}

function constant(value: Value): Step {
  return (m) => m.push(value);
}

function variable({ symbol }: Variable, layout: Layout): Step {
  const { kind } = layout.env.symbol(symbol);
  if (kind === 'function') {
    return constant(new FunctionValue(defined(layout.env.functionOf(symbol), 'function'), []));
  }
  if (kind === 'global') {
    const { get } = layout.cellOf(symbol);
    return (m) => m.push(get(m));
  }
  const slot = layout.slotOf(symbol);
  return (m) => m.push(m.local(slot));
}

function binary({ operator, id }: Binary): Step {
  if (isComparison(operator)) {
    const holds = comparison(operator);
    return (m) => {
      const right = m.pop();
      m.push(holds(m.pop(), right, m.meter));
    };
  }
  const onInts = intOperators[operator];
  const onExact = exactOperators[operator] ?? onInts;
  const onFloats = floatOperators[operator];
  const onBools = boolOperators[operator];
  return (m) => {
    const right = m.pop();
    const left = m.pop();
    if (typeof left === 'bigint')
      m.push(m.fit((m.grows ? onExact : onInts)(left, right as bigint), id));
    else if (typeof left === 'number' && onFloats) m.push(onFloats(left, right as number));
    else m.push(defined(onBools, `meaning of ${operator}`)(left as boolean, right as boolean));
  };
}

function shapeOf({ type, variant }: RecordExpr, env: TypeEnv): Shape {
  const declared = env.fieldsOf(type, variant);
  const fields = declared.map((field) => field.name);
  if (variant !== null) {
    return { kind: type.kind === 'option' ? 'option' : 'variant', name: variant, fields };
  }
  if (type.kind !== 'named') return { kind: 'tuple', name: '', fields };
  const incidental = declared.flatMap((field, i) => (field.incidental ? i : []));
  const name = env.nameOf(type.symbol);
  return { kind: 'record', name, fields, ...(incidental.length > 0 && { incidental }) };
}

function record(node: RecordExpr, env: TypeEnv): Step {
  const shape = shapeOf(node, env);
  const given = shape.fields.map((name) => node.fields.findIndex((field) => field.name === name));
  return (m) => {
    const values = m.popMany(given.length);
    m.push(
      new Compound(
        shape,
        given.map((position) => values[position] as Value),
      ),
    );
  };
}

function list({ type: { kind }, elements: { length } }: List): Step {
  if (kind !== 'set' && kind !== 'map') return (m) => m.push(Seq.of(m.popMany(length), m.meter));
  return (m) => {
    const values = m.popMany(length);
    let table = Table.empty(kind, m.meter);
    for (let i = 0; i < length; i++) {
      const key = values[i] as Value;
      const value = kind === 'map' ? (values[++i] as Value) : null;
      table = table.with(identityOf(key, m.meter), key, value);
    }
    m.push(table);
  };
}
