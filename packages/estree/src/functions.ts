import {
  type Expr,
  type FunctionDecl,
  type Parameter,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import { bindPattern } from './assignments.js';
import { Frame } from './bindings.js';
import type { Context } from './context.js';
import { declaredNames, type ES, type FunctionNode, isThisParameter } from './syntax.js';
import { anyValue, arrayOf } from './types.js';

export interface FunctionParts {
  /** The source function, or else the class member that this one is made up for. */
  readonly node: FunctionNode | ES.ClassBody | ES.ClassElement;
  readonly symbol: SymbolId;
  readonly frame: Frame;
  /** Appends what runs before the body. */
  readonly prologue?: (params: Parameter[], out: Stmt[]) => void;
}

export function lowerFunction(
  cx: Context,
  { node, symbol, frame, prologue }: FunctionParts,
): FunctionDecl {
  const { emit, bindings } = cx;
  return emit.from(node, () => {
    const params: Parameter[] = [];
    const lowerBody = (out: Stmt[]): void => {
      if ('params' in node) lowerParameters(cx, node, params, out);
      prologue?.(params, out);
      if ('generator' in node && node.generator) startGenerator(cx, out);
      if (!('params' in node)) return;
      const { body } = node;
      if (body.type === 'BlockStatement') cx.statements(body.body, out);
      else out.push(emit.from(body, () => emit.return(cx.expression(body))));
    };
    const body = bindings.within(frame, () => bindings.region(node, lowerBody));
    const fn = emit.function(symbol, params, anyValue, body);
    // A function is an object too, and takes any number of arguments.
    emit.redeclare(symbol, { type: anyValue });
    const { receiver } = frame;
    return { ...fn, span: emit.span, ...(receiver === undefined ? {} : { receiver }) };
  });
}

/** A generator stands for the list of what it yields, which it gives before its body has run. */
function startGenerator({ emit, bindings }: Context, out: Stmt[]): void {
  const list = emit.temporary('yielded', emit.list(anyValue));
  bindings.frame.yielded = list.symbol;
  out.push(list, emit.if(emit.operator('key'), [emit.return(emit.variable(list.symbol))]));
}

/** `value`, which a generator also adds to what it has yielded. */
export function yielding({ emit, bindings }: Context, value: Expr): Expr {
  const { yielded } = bindings.frame;
  if (yielded === undefined) return value;
  const body: Stmt[] = [];
  const kept = emit.reusable(value, body);
  body.push(emit.assign(emit.someElement(emit.variable(yielded)), kept()));
  return emit.sequence(body, kept());
}

/** A function of one parameter that the source does not spell out. */
export function madeUpClosure(
  { emit, bindings }: Context,
  name: string,
  lower: (param: () => Expr) => Stmt[],
): Expr {
  const frame = new Frame(bindings.frame, false);
  const param = emit.parameter('value', anyValue);
  const body = bindings.within(frame, () => lower(() => emit.variable(param.symbol)));
  const fn = emit.function(emit.declare(name, anyValue, 'function'), [param], anyValue, body);
  return emit.node({
    kind: 'closure',
    function: fn,
    captures: [],
    shares: [...frame.shares],
    type: anyValue,
  });
}

export function closureOf(cx: Context, parts: FunctionParts): Expr {
  const fn = lowerFunction(cx, parts);
  const shares = [...parts.frame.shares];
  return cx.emit.from(parts.node, () =>
    cx.emit.node({ kind: 'closure', function: fn, captures: [], shares, type: anyValue }),
  );
}

export function lowerClosure(cx: Context, node: FunctionNode, name = '(anonymous)'): Expr {
  const { emit, bindings } = cx;
  const symbol = emit.declareAt(node.id ?? node, node.id?.name ?? name, anyValue, 'function');
  const frame = new Frame(bindings.frame, node.type !== 'ArrowFunctionExpression');
  const closure = closureOf(cx, { node, symbol, frame });
  return node.type === 'FunctionExpression' ? withOwnName(cx, node.id, closure) : closure;
}

/** Binds the name that a function or class expression has for itself, if its body has used it. */
export function withOwnName(cx: Context, id: ES.Identifier | null, value: Expr): Expr {
  const { emit, bindings } = cx;
  const variable = id && cx.scopes.variableOf(id);
  const binding = variable && bindings.find(variable);
  if (!binding) return value;
  return emit.sequence([bindings.assign(variable, id, value)], bindings.use(binding));
}

function lowerParameters(cx: Context, fn: FunctionNode, params: Parameter[], out: Stmt[]): void {
  const { emit, bindings, scopes } = cx;
  const declared = fn.params
    .filter((node) => !isThisParameter(node))
    .map((source) => {
      const node = source.type === 'TSParameterProperty' ? source.parameter : source;
      const rest = node.type === 'RestElement';
      const pattern = rest ? node.argument : node;
      const target = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
      const names = declaredNames(target)
        .map((id) => id.name)
        .join(', ');
      const name =
        target.type === 'Identifier'
          ? names
          : target.type === 'ArrayPattern'
            ? `[${names}]`
            : `{ ${names} }`;
      const annotated = bindings.typeOf(rest ? node : target);
      const type = rest && annotated === anyValue ? arrayOf(anyValue) : annotated;
      const symbol = emit.declareAt(node, name, type, 'parameter');
      params.push({ symbol, mutable: false, ...(rest ? { rest } : {}) });
      const variable = pattern.type === 'Identifier' ? scopes.variableOf(pattern) : undefined;
      if (variable) bindings.set(variable, { symbol, frame: bindings.frame });
      return { source, symbol, pattern, target };
    });

  const argumentsObject = scopes.argumentsOf(fn);
  if (argumentsObject) {
    if (!params.at(-1)?.rest) params.push({ ...emit.parameter('arguments', anyValue), rest: true });
    const values = params.map(({ symbol, rest }) =>
      rest ? emit.someElement(emit.variable(symbol)) : emit.variable(symbol),
    );
    out.push(bindings.assign(argumentsObject, fn, emit.list(anyValue, values)));
  }

  for (const { source, symbol, pattern, target } of declared) {
    emit.from(source, () => {
      if (pattern.type !== 'Identifier')
        bindPattern(cx, pattern, emit.variable(symbol), 'declare', out);
      if (source.type === 'TSParameterProperty' && target.type === 'Identifier')
        out.push(emit.assign(emit.member(bindings.this(), target.name), cx.expression(target)));
    });
  }
}

/** The number of arguments that can land on a parameter. */
export function arityOf(fn: FunctionNode): number {
  return fn.params.length + 1;
}
