// Calls of the standard library. Each place in a program gets its own copy of what it calls, which
// then takes that place for its own. So failures, copies and notes all name the program's line.

import {
  bindingsOf,
  defined,
  type Diagnostic,
  type Expr,
  type FunctionDecl,
  noSpan,
  Rewriter,
  type Span,
  type Type,
  walk,
} from '@tenure/ast';
import { isLibrary, libraryFunctions } from '../library.js';
import type { Defined } from '../modules.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { familyOf, isContainer } from '../types/library-types.js';
import { applications } from '../types/structure.js';
import { newHole } from '../types/unifier.js';
import type { Draft } from './draft.js';
import type { DraftBuilder } from './draft-builder.js';
import { callFunction } from './function-use.js';
import { replicaOf } from './replicas.js';

function firstParameterOf(cx: Draft, definition: Defined<FunctionSyntax>): Type | undefined {
  const typeArgs = definition.syntax.typeParams.map(() => newHole());
  return cx.program.paramTypes(definition, typeArgs)[0];
}

/** The function that takes this first argument, and the argument as it takes it. */
export function chooseOverload(
  cx: Draft,
  overloads: readonly Defined<FunctionSyntax>[],
  first: Expr,
): [Defined<FunctionSyntax>, Expr] {
  const [general] = overloads;
  const wanted = replicaOf(first) !== first && general ? firstParameterOf(cx, general) : undefined;
  if (general && wanted && familyOf(wanted) === familyOf(replicaOf(first).type))
    return [general, replicaOf(first)];
  const type = overloads.length > 1 ? cx.shapeOf(first) : cx.resolve(first.type);
  const taking = (kind: Type['kind']): Defined<FunctionSyntax> | undefined =>
    overloads.find((overload) => {
      const param = firstParameterOf(cx, overload);
      const isSame = (named: Type): boolean =>
        applications.get(named)?.definition.syntax === applications.get(type)?.definition.syntax;
      return param?.kind === kind && (kind !== 'named' || isSame(param));
    });
  const exact = taking(type.kind === 'char' ? 'text' : type.kind);
  const isWalkable = ['set', 'map', 'text'].includes(type.kind) || isContainer(type);
  const forSequences = !exact && isWalkable ? taking('seq') : undefined;
  if (forSequences) return [forSequences, cx.callLibrary('toSeq', first)];
  return [exact ?? defined(overloads[0], 'overload'), first];
}

/** A call that the program spells otherwise, as `Push` does for a heap. */
export function callLibrary(cx: Draft, text: string, first: Expr, ...rest: Expr[]): Expr {
  const [definition, subject] = chooseOverload(
    cx,
    methodsFor(cx, text, first) ?? libraryFunctions(text, true),
    first,
  );
  return callDefinition(cx, definition, [subject, ...rest]);
}

export function callDefinition(
  cx: Draft,
  definition: Defined<FunctionSyntax>,
  args: readonly Expr[],
): Expr {
  const { text } = definition.syntax.name;
  return callFunction(cx, definition, { name: { text, span: cx.b.span } }, args);
}

/** The methods of this name that the family of `subject` has, which come before any other function. */
export function methodsFor(
  cx: Draft,
  verb: string,
  subject: Expr,
): Defined<FunctionSyntax>[] | undefined {
  const family = familyOf(cx.resolve(subject.type));
  const methods = family === undefined ? [] : libraryFunctions(verb + family, true);
  return methods.length > 0 ? methods : undefined;
}

export function overloadsOf(cx: Draft, name: Name): Defined<FunctionSyntax>[] {
  return name.module === undefined ? libraryFunctions(name.text, isLibrary(cx.scope.module)) : [];
}

const forwarders = new WeakMap<Expression<'name'>, Expression<'closure'>>();

/** `(value) -> name(value)`, for a function that has no single type of its own. */
export function forwarderOf(callee: Expression<'name'>, arity: number): Expression<'closure'> {
  const { span } = callee;
  let closure = forwarders.get(callee);
  if (closure?.params.length !== arity) {
    const names = Array.from({ length: arity }, (_, i) => ({ text: ` value${i || ''}`, span }));
    const args = names.map((name) => ({ kind: 'name', name, span }) as const);
    closure = {
      kind: 'closure',
      params: names.map((name) => ({ name, type: null, mutable: false, refinement: null })),
      body: [{ kind: 'return', value: { kind: 'call', callee, args, span }, span }],
      span,
    };
    forwarders.set(callee, closure);
  }
  return closure;
}

/** The function with all of its code placed at `site`. It has no place itself. */
export function placedAt(fn: FunctionDecl, site: Span, builder: DraftBuilder): FunctionDecl {
  const symbols = fn.params.map(({ symbol }) => symbol);
  walk(fn.body, (node) => symbols.push(...bindingsOf(node)));
  for (const symbol of symbols) builder.redeclare(symbol, { span: site });
  const placed = new Rewriter({
    expr: (expr) => ({ ...expr, span: site }),
    stmt: (stmt) => ({ ...stmt, span: site }),
  }).function(fn);
  return { ...placed, span: noSpan };
}

/** An error inside the library is about the types that the program has given it. */
export function reportedAt(diagnostic: Diagnostic, { span }: Name): Diagnostic {
  return { ...diagnostic, labels: [{ span, text: 'needed here' }] };
}
