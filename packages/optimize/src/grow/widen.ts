// Makes a bigint of each int that may be large, and converts between the two where they meet.

import {
  type Binary,
  bigOperators,
  Builder,
  type BuiltinName,
  type Call,
  type ChildMapper,
  defined,
  type Expr,
  type FieldDecl,
  type ForRange,
  type FunctionDecl,
  isComparison,
  mapExprChildren,
  mapStmtChildren,
  type Program,
  type Stmt,
  type Type,
  typeArguments,
  type TypeDecl,
  TypeEnv,
  types,
} from '@tenure/ast';
import { Size, type Sizes } from './sizes.js';

const { bigint, float, int } = types;

function typeAt(size: Size, type: Type): Type {
  if (type.kind === 'int') return size.isLarge ? bigint : type;
  const before = typeArguments(type);
  const parts = before.map((part, position) => typeAt(size.part(position), part));
  if (parts.every((part, position) => part === before[position])) return type;
  const [first = type, second = type] = parts;
  if (type.kind === 'tuple') return types.tuple(parts);
  if (type.kind === 'function') return types.function(parts.slice(0, -1), parts.at(-1) ?? type);
  if (type.kind === 'map' || type.kind === 'result') return types[type.kind](first, second);
  return type.kind === 'option'
    ? types.option(first)
    : ({ kind: type.kind, element: first } as Type);
}

const showing = ['show', 'print', 'showError', 'concat', 'appendText', 'fail'];
/** No count or position is as large as the greatest int, so that stands for any larger one. */
const counting = [
  'repeat',
  'withCapacity',
  'reserve',
  'pushMany',
  'swap',
  'swapWhen',
  'find',
  'sleep',
  'newPipe',
  'awaitAny',
];
const onLowBits = [
  'wrappingAdd',
  'wrappingSubtract',
  'wrappingMultiply',
  'shiftRightUnsigned',
  'rotateLeft',
];
const counterparts: Partial<Record<BuiltinName, BuiltinName>> = {
  abs: 'bigAbs',
  min: 'bigMin',
  max: 'bigMax',
};

/** An operation that stays on ints keeps its id. So does one that becomes a mask, and a loop. */
export function widen(program: Program, sizes: Sizes): Program {
  return new Widening(program, sizes).run();
}

class Widening implements ChildMapper {
  private readonly b: Builder;
  private readonly env: TypeEnv;
  private result = new Size();

  constructor(
    private readonly program: Program,
    private readonly sizes: Sizes,
  ) {
    this.b = new Builder(program);
    this.env = TypeEnv.of(program);
  }

  run(): Program {
    const { program, sizes, b } = this;
    program.symbols.forEach(({ type }, symbol) =>
      b.redeclare(symbol, { type: typeAt(sizes.ofSymbol(symbol), type) }),
    );
    const declarations = program.types.map((decl): TypeDecl => {
      const retyped = (variant: string | null, fields: readonly FieldDecl[]): FieldDecl[] =>
        fields.map((field) => ({
          ...field,
          type: typeAt(sizes.ofField(decl.symbol, variant, field.name), field.type),
        }));
      if (decl.kind === 'record') return { ...decl, fields: retyped(null, decl.fields) };
      if (decl.kind === 'class') return decl;
      return {
        ...decl,
        variants: decl.variants.map(({ name, fields }) => ({
          name,
          fields: retyped(name, fields),
        })),
      };
    });
    return b.finish({
      types: declarations,
      functions: program.functions.map((fn) => this.function(fn)),
    });
  }

  block(body: readonly Stmt[]): Stmt[] {
    return body.flatMap((stmt) => this.stmt(stmt));
  }

  private function(fn: FunctionDecl): FunctionDecl {
    const outer = this.result;
    this.result = this.sizes.ofResult(fn);
    const widened = { ...fn, result: typeAt(this.result, fn.result), body: this.block(fn.body) };
    this.result = outer;
    return widened;
  }

  private stmt(stmt: Stmt): Stmt | Stmt[] {
    const { sizes } = this;
    switch (stmt.kind) {
      case 'let':
        return { ...stmt, value: stmt.value && this.into(sizes.ofSymbol(stmt.symbol), stmt.value) };
      case 'assign':
        return {
          ...stmt,
          target: this.expr(stmt.target),
          value: this.into(sizes.of(stmt.target), stmt.value),
        };
      case 'return':
        return { ...stmt, value: stmt.value && this.into(this.result, stmt.value) };
      case 'forRange':
        if (sizes.ofSymbol(stmt.symbol).isLarge) return this.largeLoop(stmt);
        return {
          ...stmt,
          from: this.word(stmt.from, 'narrow'),
          to: this.word(stmt.to, 'clamp'),
          body: this.block(stmt.body),
        };
      default:
        return mapStmtChildren(stmt, this);
    }
  }

  private largeLoop({ id, span, symbol, from, to, body }: ForRange): Stmt[] {
    const { b } = this;
    const [next, last] = [b.temporary('next', this.big(from)), b.temporary('last', this.big(to))];
    const rest = this.block(body);
    const at = (): Expr => b.at(span).variable(next.symbol);
    const condition = b.binary(
      '<=',
      b.builtin('bigCompare', [at(), b.variable(last.symbol)], int),
      b.int(0),
    );
    const step = b.assign(at(), b.builtin('bigAdd', [at(), this.enlarged(b.int(1))], bigint));
    return [
      next,
      last,
      b.node({ kind: 'while', condition, body: [b.let(symbol, at()), step, ...rest] }, id),
    ];
  }

  private enlarged(value: Expr): Expr {
    return value.type.kind === 'int'
      ? this.b.at(value.span).builtin('toBig', [value], bigint)
      : value;
  }

  private big(expr: Expr): Expr {
    return this.enlarged(this.expr(expr));
  }

  private word(expr: Expr, how: 'narrow' | 'clamp' | 'bigMask'): Expr {
    const value = this.expr(expr);
    if (value.type.kind === expr.type.kind) return value;
    const b = this.b.at(expr.span);
    return b.builtin(how, how === 'bigMask' ? [value, b.int(-1)] : [value], int);
  }

  private into(size: Size, expr: Expr): Expr {
    if (expr.type.kind !== 'int') return this.expr(expr);
    return size.isLarge ? this.big(expr) : this.word(expr, 'narrow');
  }

  expr(expr: Expr): Expr {
    const { sizes } = this;
    const size = sizes.of(expr);
    const type = typeAt(size, expr.type);
    switch (expr.kind) {
      case 'index': {
        const object = this.expr(expr.object);
        const isKey = object.type.kind === 'map';
        const index = isKey
          ? this.into(sizes.of(expr.object).part(0), expr.index)
          : this.word(expr.index, 'clamp');
        return { ...expr, object, index, type };
      }
      case 'slice':
        return {
          ...expr,
          object: this.expr(expr.object),
          from: this.word(expr.from, 'clamp'),
          to: this.word(expr.to, 'clamp'),
          type,
        };
      case 'unary': {
        if (type.kind !== 'bigint') return mapExprChildren(expr, this);
        const operands = [this.enlarged(this.b.at(expr.span).int(0)), this.big(expr.operand)];
        return this.b.at(expr.span).builtin('bigSubtract', operands, type);
      }
      case 'binary':
        return this.operation(expr, type);
      case 'conditional': {
        const [whenTrue, whenFalse] = [
          this.into(size, expr.whenTrue),
          this.into(size, expr.whenFalse),
        ];
        return { ...expr, condition: this.expr(expr.condition), whenTrue, whenFalse, type };
      }
      case 'record': {
        const fields = expr.fields.map(({ name, value }) => ({
          name,
          value: this.into(sizes.ofMember(expr, expr.variant, name), value),
        }));
        return { ...expr, fields, type };
      }
      case 'list':
        return {
          ...expr,
          elements: expr.elements.map((item, i) => this.into(sizes.ofElement(expr, i), item)),
          type,
        };
      case 'closure': {
        const captures = expr.captures.map(({ symbol, value }) => ({
          symbol,
          value: this.into(sizes.ofSymbol(symbol), value),
        }));
        return { ...expr, captures, function: this.function(expr.function), type };
      }
      case 'invoke': {
        const args = expr.args.map((arg, i) => this.into(sizes.of(expr.callee).part(i), arg));
        return { ...expr, callee: this.expr(expr.callee), args, type };
      }
      case 'call':
        return this.call(expr, type);
      default:
        return { ...mapExprChildren(expr, this), type };
    }
  }

  private operation(expr: Binary, type: Type): Expr {
    const { operator, id, span } = expr;
    if (operator === '<<')
      return {
        ...expr,
        left: this.word(expr.left, 'narrow'),
        right: this.word(expr.right, 'narrow'),
      };
    const left = this.expr(expr.left);
    const right = operator === '>>' ? this.word(expr.right, 'narrow') : this.expr(expr.right);
    const hasGrown =
      left.type.kind !== expr.left.type.kind || right.type.kind !== expr.right.type.kind;
    if (!hasGrown && type === expr.type) return { ...expr, left, right };
    const call = (name: BuiltinName, result: Type, ...args: Expr[]): Expr =>
      this.b.at(span).builtin(name, args, result);
    if (isComparison(operator)) return this.comparison(expr, left, right);
    if (operator === '>>') return call('bigShiftRight', bigint, this.enlarged(left), right);
    if (type.kind === 'bigint')
      return call(
        defined(bigOperators[operator], operator),
        bigint,
        this.enlarged(left),
        this.enlarged(right),
      );
    if (operator === '%') return call('bigResidue', int, left, right);
    if (left.type.kind === 'bigint') return { ...call('bigMask', int, left, right), id };
    const mask = this.b.temporary('mask', left);
    return this.b.sequence([mask], {
      ...call('bigMask', int, right, this.b.variable(mask.symbol)),
      id,
    });
  }

  private comparison(expr: Binary, left: Expr, right: Expr): Expr {
    const b = this.b.at(expr.span);
    const zero = b.literal(0, float);
    if (right.type.kind === 'float')
      return { ...expr, left: b.builtin('bigExcess', [left, right], float), right: zero };
    if (left.type.kind === 'float') {
      const first = b.temporary('left', left);
      return b.sequence([first], {
        ...expr,
        left: zero,
        right: b.builtin('bigExcess', [right, b.variable(first.symbol)], float),
      });
    }
    return {
      ...expr,
      left: b.builtin('bigCompare', [this.enlarged(left), this.enlarged(right)], int),
      right: b.int(0),
    };
  }

  private call(call: Call, type: Type): Expr {
    const name = this.env.builtinOf(call.callee);
    const [first = call] = call.args;
    const instead = (other: BuiltinName): Expr => {
      const operands = call.args.map((arg) => this.big(arg));
      return this.b.at(call.span).builtin(other, operands, type);
    };
    const counterpart = name && type.kind === 'bigint' && counterparts[name];
    if (counterpart) return instead(counterpart);
    if (name === 'narrow' || name === 'toBig') return this.big(first);
    if (name === 'toFloat' && this.sizes.of(first).isLarge) return instead('bigToFloat');
    const how = counting.includes(name ?? '')
      ? 'clamp'
      : onLowBits.includes(name ?? '')
        ? 'bigMask'
        : 'narrow';
    const args = call.args.map((arg, position) => {
      const target = this.sizes.ofArgument(call, position);
      if (target) return this.into(target, arg);
      if (name === 'decodeText') return this.converted(this.expr(arg), arg.type);
      return arg.type.kind === 'int' && !showing.includes(name ?? '')
        ? this.word(arg, how)
        : this.expr(arg);
    });
    const isPlain = name === 'encodeText' || name === 'tryParseInt';
    return isPlain ? this.converted({ ...call, args }, type) : { ...call, args, type };
  }

  /** Between a sequence or an option of ints and one of bigints. */
  private converted(value: Expr, type: Type): Expr {
    const [[from], [to]] = [typeArguments(value.type), typeArguments(type)];
    if (!from || from.kind === to?.kind) return value;
    const b = this.b.at(value.span);
    const symbol = b.declare('number', from, 'temporary');
    const number =
      from.kind === 'int'
        ? this.enlarged(b.variable(symbol))
        : b.builtin('clamp', [b.variable(symbol)], int);
    const variant = (name: string, ...fields: { name: string; value: Expr }[]): Expr =>
      b.node({ kind: 'record', variant: name, fields, type });
    const made = b.temporary('converted', type.kind === 'seq' ? b.list(type) : variant('None'));
    const target = b.variable(made.symbol);
    const fill =
      type.kind === 'seq'
        ? b.node({
            kind: 'forEach',
            key: null,
            symbol,
            collection: value,
            body: [b.evaluate(b.builtin('push', [target, number]))],
          })
        : b.node({
            kind: 'match',
            subject: value,
            arms: [
              {
                variant: 'Some',
                bindings: [{ field: 'value', symbol }],
                body: [b.assign(target, variant('Some', { name: 'value', value: number }))],
              },
            ],
            otherwise: [],
          });
    return b.sequence([made, fill], b.variable(made.symbol));
  }
}
