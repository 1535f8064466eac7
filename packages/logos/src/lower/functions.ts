import {
  defined,
  type Expr,
  type FunctionDecl,
  type Parameter,
  someNode,
  type Span,
  type Stmt,
  type Type,
  types,
} from '@tenure/ast';
import { type Defined, reportDuplicates } from '../modules.js';
import { error, Refusal, refuse } from '../problems.js';
import type { Block, Expression, FunctionSyntax, Param, Statement } from '../syntax/tree.js';
import { isHole, typeName } from '../types/structure.js';
import { refine } from './assertions.js';
import { coerce } from './coercion.js';
import type { Draft } from './draft.js';
import { FunctionUse } from './function-use.js';
import { dimensionTest } from './measures.js';
import { readOnlyBinder } from './places.js';
import type { ResultSlot } from './scopes.js';
import { failure } from './text.js';

interface Lowered {
  readonly params: Parameter[];
  readonly body: Stmt[];
  readonly result: Type;
}

/** Lowers parameters and a body in the frame in hand. `span` is where to report a missing `Return`. */
function lowerCallable(
  cx: Draft,
  syntax: { params: readonly Param[]; body: Block },
  paramTypes: readonly Type[],
  span: Span,
): Lowered {
  const slot = cx.scopes.frame.result;
  const refusals = cx.refusals;
  reportDuplicates(
    syntax.params.map(({ name }) => name),
    cx.diagnostics,
  );
  const params = syntax.params.map(({ name, mutable }, i) => ({
    symbol: cx.declare(name, defined(paramTypes[i], 'parameter'), 'parameter'),
    mutable,
  }));
  const checks = syntax.params.flatMap(({ type, refinement }, i) => {
    const { symbol } = defined(params[i], 'parameter');
    const tests = [dimensionTest(type, cx.b.info(symbol).type), refinement];
    return tests.flatMap((test) =>
      test ? (cx.attempt(() => refine(cx, symbol, test)) ?? []) : [],
    );
  });
  const returnsValue = slot?.type && slot.type.kind !== 'unit';
  const body = [
    ...checks,
    ...cx.statements(returnsValue ? withTailValue(syntax.body) : syntax.body),
  ];
  const isWhole = cx.refusals === refusals;
  if (!isWhole && slot?.type === null) {
    // If a hole held up a closure's `Return`, a call of the closure may yet solve that hole.
    if (cx.open.size === 0 || slot === cx.instance.result) throw new Refusal(null);
    slot.type = cx.hole(syntax.body);
  }
  const result = cx.admit(slot?.type ?? types.unit);
  if (isWhole && result.kind !== 'unit' && !isHole(result) && cx.program.mayComplete(body)) {
    if (someNode(body, (node) => node.kind === 'opaque' && /\breturn\b/.test(node.code ?? ''))) {
      cx.b.at(span);
      body.push(failure(cx, 'The function ended without returning a value'));
    } else {
      cx.diagnostics.push(
        error(
          'missing-return',
          span,
          `This function gives \`${typeName(result)}\`, but can end without a \`Return\`.`,
          {
            hint: 'End it with a `Return`, or give its last `If` an `Otherwise` that returns.',
          },
        ),
      );
    }
  }
  return { params, body, result };
}

/** As in Rust, code that ends a function without a semicolon is its result. */
function withTailValue(body: Block): Block {
  const last = body.at(-1);
  if (
    last?.kind !== 'evaluate' ||
    last.value.kind !== 'escape' ||
    /;\s*(\/\/.*)?$/.test(last.value.code)
  )
    return body;
  return body.with(-1, { ...last, kind: 'return' });
}

export function lowerFunction(cx: Draft): FunctionDecl {
  const { symbol, syntax, params: paramTypes } = cx.instance;
  cx.b.at(syntax.name.span);
  const { params, body, result } = lowerCallable(cx, syntax, paramTypes, syntax.name.span);
  return cx.b.function(symbol, params, result, body);
}

function closure(
  cx: Draft,
  { params, body, result }: Lowered,
  captures: (Expr & { kind: 'closure' })['captures'],
): Expr {
  const { b } = cx;
  const fn = b.function(b.declare('closure', types.unknown, 'function'), params, result, body);
  return b.node({
    kind: 'closure',
    function: fn,
    captures,
    shares: [],
    type: b.info(fn.symbol).type,
  });
}

export function lowerClosure(cx: Draft, node: Expression<'closure'>, hint?: Type): Expr {
  const wanted =
    hint?.kind === 'function' && hint.params.length === node.params.length ? hint : undefined;
  const paramTypes = node.params.map(({ name, type, mutable }, i) => {
    if (mutable) {
      refuse('syntax', name.span, 'A closure cannot have a `mutable` parameter.', {
        hint: 'Return the changed value, or use a `## To` function.',
      });
    }
    return type ? cx.readType(type) : (wanted?.params[i] ?? cx.hole(node, i));
  });
  const slot: ResultSlot = { type: wanted?.result ?? null, origin: null };
  const [lowered, { captures: snapshots }] = cx.scopes.within(
    () => [lowerCallable(cx, node, paramTypes, node.span), cx.scopes.frame] as const,
    slot,
  );
  cx.b.at(node.span);
  const copies: Stmt[] = [];
  const captures = [...snapshots].map(([outer, inner]) => {
    const value = cx.b.variable(outer);
    if (value.type === types.unknown) {
      refuse(
        'type-mismatch',
        node.span,
        `This closure captures \`${cx.b.info(outer).name}\`, whose type is known only to Rust.`,
        {
          hint: 'Say what it is: `Let x: Int be Escape to Rust:`.',
        },
      );
    }
    return { symbol: readOnlyBinder(cx, inner, copies), value };
  });
  return closure(cx, { ...lowered, body: [...copies, ...lowered.body] }, captures);
}

/** A function that is used as a value becomes a closure that calls it. */
export function functionValue(
  cx: Draft,
  node: Expression<'name'>,
  definition: Defined<FunctionSyntax>,
  hint?: Type,
): Expr {
  const { b } = cx;
  if (definition.syntax.params.some(({ mutable }) => mutable)) {
    refuse(
      'type-mismatch',
      node.span,
      `\`${node.name.text}\` has a \`mutable\` parameter, so it can only be called by name.`,
    );
  }
  const use = new FunctionUse(cx, definition, { name: node.name, node });
  if (hint?.kind === 'function')
    use.params.forEach((param, i) => cx.unify(param, hint.params[i] ?? param));
  const { instance, result } = use.finish();
  const params = use.params.map((type, i) =>
    b.parameter(definition.syntax.params[i]?.name.text ?? 'value', type),
  );
  const call = b.call(
    instance?.symbol ?? cx.instance.symbol,
    params.map(({ symbol }) => b.variable(symbol)),
    result,
  );
  return closure(
    cx,
    { params, result, body: [result.kind === 'unit' ? b.evaluate(call) : b.return(call)] },
    [],
  );
}

export function lowerReturn(cx: Draft, node: Statement<'return'>): Stmt[] {
  const { b } = cx;
  const slot = cx.scopes.frame.result;
  const wanted = slot?.type ? cx.admit(slot.type) : undefined;
  const given = node.value ? cx.expression(node.value, wanted) : b.literal(null, types.unit);
  if (slot && slot.type === null) Object.assign(slot, { type: given.type, origin: given.span });
  if (!node.value && wanted && !cx.unify(wanted, types.unit)) {
    refuse(
      'missing-return',
      node.span,
      `This function gives \`${typeName(wanted)}\`, so \`Return\` needs a value.`,
    );
  }
  const value = slot?.type ? coerce(cx, given, cx.admit(slot.type), slot.origin) : given;
  if (slot && cx.resolve(value.type).kind !== 'unit') return [b.return(value)];
  return value.kind === 'literal' ? [b.return()] : [b.evaluate(value), b.return()];
}
