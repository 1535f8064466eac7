import {
  allFunctions,
  type FunctionDecl,
  type Program,
  type Span,
  type SymbolId,
  type Type,
  TypeEnv,
  typeKey,
  walk,
} from '@tenure/ast';
import type { Action, OwnershipPlan, Passing } from '@tenure/ownership';
import type { OptimizationName } from './optimizations.js';
import { typeName } from './type-names.js';

export type ParameterMode = Passing | 'in place';

export interface ExplainedParameter {
  readonly name: string;
  readonly span: Span;
  readonly type: string;
  /** Several, if some callers give the argument and others lend it. */
  readonly modes: readonly ParameterMode[];
}

export interface ExplainedCopy {
  readonly span: Span;
  readonly function: string;
  readonly type: string;
  /** In a loop, in a recursion, or in a function that one calls. */
  readonly inLoop: boolean;
  /** The author wrote `copy of`, or asked the library for a new collection. */
  readonly explicit: boolean;
  readonly reason: string;
  /** The later use or write that forces the copy. */
  readonly cause: Span | null;
  readonly hint: string;
}

export interface Note {
  readonly optimization: OptimizationName;
  readonly span: Span;
  readonly message: string;
}

/** What the compiler decided about a program, as plain data in source order. */
export interface Explanation {
  readonly functions: readonly {
    readonly name: string;
    readonly span: Span;
    readonly params: readonly ExplainedParameter[];
  }[];
  readonly uses: readonly { readonly span: Span; readonly action: Action }[];
  readonly copies: readonly ExplainedCopy[];
  readonly notes: readonly Note[];
}

export const nothingToExplain: Explanation = { functions: [], uses: [], copies: [], notes: [] };

/** What there is to explain. */
export interface Subject {
  /** The tree before any rewrite, whose types are those that the author wrote. */
  readonly source: Program;
  readonly plan: OwnershipPlan;
  /** The plan if no call had been inlined. It speaks for the calls and functions that `plan` has lost. */
  readonly withCalls: OwnershipPlan;
  readonly inPlace: ReadonlySet<SymbolId>;
  readonly notes: readonly Note[];
}

export function explain({ source, plan, withCalls, inPlace, notes }: Subject): Explanation {
  const env = TypeEnv.of(plan.program);
  const written = typesBySpan(source);
  const calls = libraryCalls(source);
  for (const call of calls.keys()) written.delete(call);
  const nameOfType = (type: Type, span: Span): string => {
    const own = written.get(keyOf(span));
    return typeName(own && (own.kind === type.kind || own.kind === 'text') ? own : type, env);
  };
  const planned = new Set(plan.functions.map(({ fn }) => fn.symbol));
  const versions = [
    ...plan.functions,
    ...withCalls.functions.filter(({ fn }) => !planned.has(fn.symbol)),
  ];
  const functionName = (symbol: SymbolId): string =>
    symbol === plan.program.entry ? 'Main' : env.nameOf(symbol);
  const modes = new Map<SymbolId, Set<ParameterMode>>();
  for (const { fn, passing } of versions) {
    fn.params.forEach(({ symbol }, position) => {
      const mode = inPlace.has(symbol) ? 'in place' : (passing[position] ?? 'value');
      modes.set(symbol, (modes.get(symbol) ?? new Set()).add(mode));
    });
  }
  const functions = [...new Set(versions.map(({ fn }) => fn))].map(({ symbol, span, params }) => ({
    name: functionName(symbol),
    span,
    params: params.map((param) => {
      const { name, span, type } = env.symbol(param.symbol);
      return {
        name,
        span,
        type: nameOfType(type, span),
        modes: [...(modes.get(param.symbol) ?? [])],
      };
    }),
  }));
  const copies = plan.copies().map((copy) => {
    const callee = calls.get(keyOf(copy.span));
    return {
      ...copy,
      function: functionName(copy.function),
      ...(callee && byLibrary(TypeEnv.of(source).nameOf(callee.symbol), callee.result, copy.type)),
      type: nameOfType(copy.type, copy.span),
    };
  });
  return {
    functions: inSourceOrder(functions, ({ params }) => params.map(({ type }) => type).join()),
    uses: inSourceOrder(
      [...plan.uses(), ...withCalls.uses().filter(({ action }) => action !== 'copy')].filter(
        ({ span, action }) => action === 'copy' || !calls.has(keyOf(span)),
      ),
      () => '',
    ),
    copies,
    notes: inSourceOrder([...plan.notes(), ...notes], ({ message }) => message),
  };
}

function keyOf({ file, start, end }: Span): string {
  return `${file} ${start} ${end}`;
}

/** The places that call the library. Its functions have no place, and their code has the call's. */
function libraryCalls(program: Program): Map<string, FunctionDecl> {
  const ofLibrary = program.functions.filter(({ span }) => span.file < 0);
  const placesOf = (fn: FunctionDecl) => fn.body.map(({ span }) => [keyOf(span), fn] as const);
  const called = new Set<SymbolId>();
  for (const { span, body } of program.functions)
    if (span.file >= 0) walk(body, (node) => node.kind === 'call' && called.add(node.callee));
  // The function that the author named speaks for those that it calls.
  const named = ofLibrary.filter(({ symbol }) => called.has(symbol));
  return new Map([...ofLibrary, ...named].flatMap(placesOf));
}

/**
 * The plan's reason names the library's own variables, which mean nothing to its caller. To ask for
 * a new collection is to ask for what fills it, so that copy is an intended one.
 */
function byLibrary(name: string, result: Type, copied: Type): Partial<ExplainedCopy> {
  const isFilling =
    ['seq', 'set', 'map'].includes(result.kind) && typeKey(result) !== typeKey(copied);
  return {
    function: name,
    cause: null,
    ...(isFilling
      ? {
          explicit: true,
          reason: `\`${name}\` fills a new collection with values of its own`,
          hint: 'Where one pass is enough, walk the result in a loop without keeping it.',
        }
      : {
          reason: `\`${name}\` needs a value of its own`,
          hint: 'Read the value where it lies, or let this call be the last use of what holds it.',
        }),
  };
}

function typesBySpan(program: Program): Map<string, Type> {
  const types = new Map(program.symbols.map(({ span, type }) => [keyOf(span), type]));
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      if ('type' in node) types.set(keyOf(node.span), node.type);
    });
  }
  return types;
}

/** Code that is printed twice says each thing once. Of two items alike, the first stays. */
function inSourceOrder<T extends { readonly span: Span }>(
  items: readonly T[],
  detail: (item: T) => string,
): T[] {
  const distinct = new Map(
    items.toReversed().map((item) => [`${keyOf(item.span)} ${detail(item)}`, item]),
  );
  return [...distinct.values()]
    .filter(({ span }) => span.file >= 0)
    .sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
}
