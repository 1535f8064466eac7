import {
  type Closure,
  type Expr,
  isLoop,
  type Parameter,
  someNode,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import type { FunctionPlan, Passing } from '@tenure/ownership';
import { declaration } from './bindings.js';
import type { CompileContext } from './context.js';
import { braces, type Doc, doc, line } from './doc.js';
import { kept } from './expressions.js';
import { copied } from './places.js';
import { type Binding, type Nested, Scope } from './scope.js';
import { statements } from './statements.js';
import { atom, block, braced, call, cast, type Code, list, method } from './syntax.js';
import { concurrentBody } from './tasks.js';
import { borrowedType, elementType, ownedType, resultType, sharedPointer } from './types.js';
import type { Variants } from './variants.js';

const nested: Nested = { statements, closure };

export function functionItem(cx: CompileContext, variants: Variants, plan: FunctionPlan): Doc {
  const { fn } = plan;
  cx.names.restartSuffixes();
  return cx.names.scoped(() => {
    const scope = new Scope(cx, variants, plan, nested);
    const { params, prologue } = parameters(scope);
    const frame = cx.plan.callGraph.isRecursive(fn.symbol)
      ? [line(`let ${cx.names.claim('_frame')} = rt::Frame;`)]
      : [];
    const work = fn.memoize ? memoized(scope) : (concurrentBody(scope) ?? body(scope));
    // The system takes the memory back faster than the values could be freed.
    const exit =
      fn.symbol === cx.plan.program.entry && frame.length === 0 && !cx.concurrency
        ? [line('rt::exit(0)')]
        : [];
    const lines = [...frame, ...prologue, ...work, ...exit];
    return line(
      doc`${cx.options.exported?.includes(fn.symbol) ? 'pub ' : ''}fn ${cx.functionName(plan)}(${params})${resultType(cx, fn.result)} ${braces(lines)}`,
      fn.span,
    );
  });
}

/** A last `return` is Rust's tail expression. */
function body(scope: Scope, from = 0): Doc[] {
  const { fn } = scope.plan;
  const last = fn.body.at(-1);
  if (last?.kind !== 'return' || fn.symbol === scope.cx.plan.program.entry)
    return statements(scope, fn.body.slice(from));
  const lines = statements(scope, fn.body.slice(from, -1));
  return last.value ? [...lines, line(kept(scope, last.value).doc, last.span)] : lines;
}

function parameters(scope: Scope): { params: string; prologue: Doc[] } {
  const { fn, passing } = scope.plan;
  const prologue: Doc[] = [];
  const params = fn.params.map((param, position) =>
    parameter(scope, param, passing[position], prologue),
  );
  return { params: params.join(', '), prologue };
}

function parameter(
  scope: Scope,
  { symbol }: Parameter,
  passing: Passing | undefined,
  prologue: Doc[],
): string {
  const { cx } = scope;
  const { type, span } = cx.env.symbol(symbol);
  if (passing === 'mutable') {
    const isSlice = type.kind === 'seq' && cx.plan.keepsLength(symbol);
    const target = isSlice ? `[${elementType(cx, type)}]` : ownedType(cx, type);
    return `${scope.declare(symbol, isSlice ? 'slice' : 'pointer')}: &mut ${target}`;
  }
  if (passing !== 'borrowed') return `${scope.declare(symbol, 'value')}: ${ownedType(cx, type)}`;
  scope.declare(symbol, scope.borrowedForm(symbol));
  const { name, form } = scope.bindingOf(symbol);
  const isScanned = form === 'characters' && cx.layout.isPublic(symbol);
  if (isScanned)
    prologue.push(line(doc`let ${name} = ${cx.rt('characters', 'Str::scan', atom(name)).doc};`));
  if (scope.plan.storageOf(symbol) === 'owned') {
    scope.bind(symbol, { name, form: 'value' });
    prologue.push(
      line(
        doc`let ${scope.patternOf(symbol)} = ${copied(scope, { code: atom(name), form }, type, span).doc};`,
      ),
    );
  } else if (scope.written.has(symbol)) {
    // A variable of its own may point at what lives less long than the argument.
    prologue.push(line(`let mut ${name} = ${name};`));
  }
  return `${name}: ${isScanned ? '&str' : borrowedType(cx, type, symbol)}`;
}

/** A test whose answer costs less than a lookup, and so is given before the table is asked. */
function isBaseCase(stmt: Stmt): boolean {
  return (
    stmt.kind === 'if' &&
    !someNode([stmt], (node) => isLoop(node) || ['call', 'invoke', 'assign'].includes(node.kind))
  );
}

function memoized(scope: Scope): Doc[] {
  const { cx } = scope;
  const { params, result, body: all } = scope.plan.fn;
  const bigs = params
    .filter(({ symbol }) => cx.env.lookup(symbol).kind === 'bigint')
    .map(({ symbol }) => doc`${scope.bindingOf(symbol).name}.fits()`);
  // A base case might move a number that the key still needs.
  const firstCostly = bigs.length > 0 ? 0 : all.findIndex((stmt) => !isBaseCase(stmt));
  const baseCases = all.slice(0, Math.max(firstCostly, 0));
  const before = statements(scope, baseCases);
  const words = params.map(({ symbol }) => {
    const name = atom(scope.bindingOf(symbol).name);
    const { kind } = cx.env.lookup(symbol);
    if (kind === 'bigint') return method(name, 'word');
    return kind === 'int' ? name : cast(kind === 'float' ? method(name, 'to_bits') : name, 'i64');
  });
  const key = atom(doc`[${list(words)}]`);
  const table = cx.item('memo', 'Memo');
  const compute = braced(
    doc`move ||${resultType(cx, result)} ${braces(body(scope, baseCases.length))}`,
  );
  return [
    ...before,
    line(
      doc`thread_local!(static MEMO: ${table}<${String(words.length)}, ${ownedType(cx, result)}> = const { ${table}::new() });`,
    ),
    ...(bigs.length === 0
      ? [line(cx.rt('memo', 'recall', atom('&MEMO'), key, compute).doc)]
      : [
          // Only words are keys, so a call with a larger argument goes past the table.
          line(
            doc`match (${key.doc}, [${list(bigs.map((fits) => atom(fits)))}], ${compute.doc}) ${braces(
              [
                line(
                  `(key, [${bigs.map(() => 'true').join(', ')}], compute) => rt::recall(&MEMO, key, compute),`,
                ),
                line('(_, _, compute) => compute(),'),
              ],
            )}`,
          ),
        ]),
  ];
}

function closure(outer: Scope, expr: Closure, isBoxed: boolean): Code {
  const { cx } = outer;
  return cx.names.scoped(() => {
    const scope = new Scope(cx, outer.variants, outer.plan.targetAt(expr.id), nested);
    const captures: Doc[] = [];
    for (const { symbol, value } of expr.captures) {
      const same = capturedAsItIs(outer, symbol, value);
      if (!same) captures.push(line(declaration(outer, symbol, value)));
      scope.bind(symbol, same ?? outer.bindingOf(symbol));
    }
    const { params, prologue } = parameters(scope);
    const lines = [...prologue, ...body(scope)];
    const bare = braced(
      doc`move |${params}|${resultType(cx, expr.function.result)} ${braces(lines)}`,
    );
    const code = isBoxed ? call(`${sharedPointer(cx)}::new`, bare) : bare;
    return captures.length === 0 ? code : block([...captures, line(code.doc)]);
  });
}

/** The variable that a `move` closure can simply name, because moving or copying it is the plan. */
function capturedAsItIs(outer: Scope, capture: SymbolId, value: Expr): Binding | undefined {
  if (value.kind !== 'variable') return undefined;
  const binding = outer.bindingOf(value.symbol);
  const isOwn = outer.cx.env.isCopy(value.type) || outer.plan.actionAt(value.id) === 'move';
  return isOwn && binding.form === 'value' && outer.plan.storageOf(capture) === 'owned'
    ? binding
    : undefined;
}
