import { type Span, type SymbolId, TypeEnv } from '@tenure/ast';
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
  /** The author wrote `copy of`. */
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

export function explain(
  plan: OwnershipPlan,
  inPlace: ReadonlySet<SymbolId>,
  notes: readonly Note[],
): Explanation {
  const env = TypeEnv.of(plan.program);
  const functionName = (symbol: SymbolId): string =>
    symbol === plan.program.entry ? 'Main' : env.nameOf(symbol);
  const modes = new Map<SymbolId, Set<ParameterMode>>();
  for (const { fn, passing } of plan.functions) {
    fn.params.forEach(({ symbol }, position) => {
      const mode = inPlace.has(symbol) ? 'in place' : (passing[position] ?? 'value');
      modes.set(symbol, (modes.get(symbol) ?? new Set()).add(mode));
    });
  }
  const functions = [...new Set(plan.functions.map(({ fn }) => fn))].map(
    ({ symbol, span, params }) => ({
      name: functionName(symbol),
      span,
      params: params.map((param) => {
        const { name, span, type } = env.symbol(param.symbol);
        return {
          name,
          span,
          type: typeName(type, env),
          modes: [...(modes.get(param.symbol) ?? [])],
        };
      }),
    }),
  );
  const copies = plan.copies().map((copy) => ({
    ...copy,
    function: functionName(copy.function),
    type: typeName(copy.type, env),
  }));
  return {
    functions: inSourceOrder(functions, ({ params }) => params.map(({ type }) => type).join()),
    uses: inSourceOrder(plan.uses(), () => ''),
    copies,
    notes: inSourceOrder([...plan.notes(), ...notes], ({ message }) => message),
  };
}

/** Code that is printed twice says each thing once. Of two items alike, the first stays. */
function inSourceOrder<T extends { readonly span: Span }>(
  items: readonly T[],
  detail: (item: T) => string,
): T[] {
  const distinct = new Map(
    items
      .toReversed()
      .map((item) => [
        `${item.span.file} ${item.span.start} ${item.span.end} ${detail(item)}`,
        item,
      ]),
  );
  return [...distinct.values()]
    .filter(({ span }) => span.file >= 0)
    .sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
}
