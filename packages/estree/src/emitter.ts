import {
  Builder,
  defined,
  type Expr,
  type NodeId,
  objectModel,
  someNode,
  type Stmt,
  type SymbolId,
  type SymbolInfo,
  type Type,
} from '@tenure/ast';
import { operators } from './library/functions.js';
import { methods } from './library/methods.js';
import type { LibraryFunction } from './library/notation.js';
import type { ES } from './syntax.js';
import {
  anyValue,
  arrayOf,
  declaredProperty,
  either,
  elementOf,
  isArray,
  map,
  primitive,
  set,
} from './types.js';

/** Makes a new node, each time, for a value that has been computed once. */
export type Reusable = () => Expr;

/** A builder that knows JavaScript's values, and remembers the source of all that it makes. */
export class Emitter extends Builder {
  readonly sources: (ES.Node | undefined)[] = [];
  readonly declarations = new Map<SymbolId, ES.Node>();
  file = 0;
  private source: ES.Node | undefined;

  /** Runs `build` with `node` as the source of what it makes. */
  from<T>(node: ES.Node, build: () => T): T {
    const { source, span } = this;
    this.source = node;
    this.span = { file: this.file, start: node.range[0], end: node.range[1] };
    const built = build();
    this.source = source;
    this.span = span;
    return built;
  }

  override nextId(): NodeId {
    this.sources.push(this.source);
    return super.nextId();
  }

  declareAt(node: ES.Node, name: string, type: Type, kind: SymbolInfo['kind']): SymbolId {
    const span = { file: this.file, start: node.range[0], end: node.range[1] };
    const symbol = this.declare(name, type, kind, span);
    this.declarations.set(symbol, node);
    return symbol;
  }

  /** `null` or `undefined`. */
  nothing(): Expr {
    return this.literal(null, primitive);
  }

  isNothing(value: Expr): Expr {
    return this.binary('==', value, this.nothing());
  }

  choice(condition: Expr, whenTrue: Expr, whenFalse: Expr): Expr {
    const type = either(whenTrue.type, whenFalse.type);
    return this.node({ kind: 'conditional', condition, whenTrue, whenFalse, type });
  }

  member(object: Expr, key: string | Expr): Expr {
    if (key === '__proto__') key = objectModel.parent;
    if (typeof key === 'string')
      return this.field(
        object,
        key,
        declaredProperty(object.type, key) ?? (key === 'length' ? primitive : anyValue),
      );
    return this.node({ kind: 'index', object, index: key, type: elementOf(object.type) });
  }

  /** Either value, with no telling which. */
  oneOf(first: Expr, second: Expr): Expr {
    return this.choice(this.operator('key'), first, second);
  }

  methodCall(receiver: Expr, name: string, args: readonly Expr[]): Expr {
    return this.node({ kind: 'methodCall', receiver, name, args, type: anyValue });
  }

  invoke(callee: Expr, args: readonly Expr[]): Expr {
    return this.node({ kind: 'invoke', callee, args, type: anyValue });
  }

  /** Appends what gives `target` each property of `source`. */
  copy(target: Expr, source: Expr, out: Stmt[]): void {
    const key = this.reusable(this.operator('key'), out);
    out.push(this.assign(this.member(target, key()), this.member(source, key())));
  }

  /** Any one element or property. */
  someElement(object: Expr): Expr {
    return this.member(object, this.operator('key'));
  }

  /** What to take the elements of in order to iterate: a map gives new pairs. */
  iterable(value: Expr): Expr {
    return value.type === map
      ? this.library(defined(methods.get('entries'), 'entries'), [value])
      : value;
  }

  /** A value from outside the program. */
  external(name: string): Expr {
    return this.member(this.operator('external'), name);
  }

  object(fields: readonly { name: string; value: Expr }[], type = anyValue): Expr {
    return this.node({ kind: 'record', variant: null, fields, type });
  }

  opaque(label: string, operands: readonly Expr[], writes: readonly SymbolId[] = []): Expr {
    return this.node({ kind: 'opaque', label, code: null, operands, writes, type: anyValue });
  }

  operator(name: string, args: readonly Expr[] = []): Expr {
    return this.library(defined(operators.get(name), `operator ${name}`), args);
  }

  library({ name, signature, result }: LibraryFunction, args: readonly Expr[]): Expr {
    const first = args[0]?.type ?? anyValue;
    // A method that is known only by its name may be a string's, or an iterator's.
    const isSure = !name.startsWith('.') || isArray(first);
    const type = {
      primitive,
      map,
      set,
      any: anyValue,
      array: isSure ? arrayOf(anyValue) : anyValue,
      like: isSure || first === primitive ? first : anyValue,
      element: elementOf(first),
    }[result];
    const operands = signature.params[0] === 'mutated' ? this.readInOrder(args) : args;
    return this.call(this.native(name, signature), operands, type);
  }

  /** The core tree reaches a mutated place last, after other arguments may have rebound it. */
  private readInOrder(args: readonly Expr[]): readonly Expr[] {
    const [first, ...others] = args;
    if (!first || !someNode(others, (node) => node.kind === 'assign')) return args;
    const body: Stmt[] = [];
    const value = this.reusable(first, body)();
    return [this.sequence(body, value), ...others];
  }

  /** Appends to `out` what is needed to use `value` more than once. */
  reusable(value: Expr, out: Stmt[]): Reusable {
    if (value.kind === 'variable' && this.info(value.symbol).kind === 'temporary')
      return () => this.variable(value.symbol);
    const temporary = this.temporary('value', value);
    out.push(temporary);
    return () => this.variable(temporary.symbol);
  }

  block(body: readonly Stmt[], id?: NodeId): Stmt {
    return this.node({ kind: 'block', region: null, body }, id);
  }

  jump(kind: 'break' | 'continue', target: NodeId): Stmt {
    return this.node({ kind, target });
  }
}
