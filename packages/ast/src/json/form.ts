/** What may stand at one position of a JSON document. The reader, the writer and the schema follow it. */
export type Form =
  | { readonly is: 'string' | 'boolean' }
  | { readonly is: 'integer'; readonly least: number }
  /** A literal's value, which JSON cannot always hold as it is. */
  | { readonly is: 'constant' }
  | { readonly is: 'oneOf'; readonly values: readonly (string | number | null)[] }
  | { readonly is: 'list'; readonly item: Form }
  | ObjectForm
  /** Objects told apart by their `kind`. */
  | { readonly is: 'tagged'; readonly cases: Readonly<Record<string, ObjectForm>> }
  /** One of `values`, or else `form`. */
  | { readonly is: 'or'; readonly values: readonly (string | null)[]; readonly form: Form }
  /** A definition of the grammar, by name. */
  | { readonly is: 'defined'; readonly name: string };

export interface ObjectForm {
  readonly is: 'object';
  readonly members: Readonly<Record<string, Member>>;
}

export interface Member {
  readonly form: Form;
  readonly optional: boolean;
  /** What the reader puts for an optional member that is left out, and the writer leaves out. */
  readonly fallback?: object;
}

/** A form for each property of `T`, so that the grammar cannot fall behind the tree's types. */
export type Members<T> = { readonly [K in keyof T]-?: Form | Member };

type Cases<T extends { kind: string }, Shared extends PropertyKey> = {
  readonly [Case in T as Case['kind']]: Members<Omit<Case, 'kind' | Shared>>;
};

export const string: Form = { is: 'string' };
export const boolean: Form = { is: 'boolean' };
export const natural: Form = { is: 'integer', least: 0 };

export const oneOf = (...values: (string | number | null)[]): Form => ({ is: 'oneOf', values });
export const list = (item: Form): Form => ({ is: 'list', item });
export const or = (form: Form, ...values: (string | null)[]): Form => ({ is: 'or', values, form });
export const definition = (name: string): Form => ({ is: 'defined', name });
export const optional = (form: Form): Member => ({ form, optional: true });

/** Takes a record, so that the type checker sees that no name of `T` is missing. */
export function names<T extends string>(all: Record<T, 0>): Form {
  return oneOf(...Object.keys(all));
}

export function object<T>(members: Members<T>): ObjectForm {
  const entries = Object.entries<Form | Member>(members).map(([name, given]): [string, Member] => [
    name,
    'is' in given ? { form: given, optional: false } : given,
  ]);
  return { is: 'object', members: Object.fromEntries(entries) };
}

export function tagged<T extends { kind: string }, Shared extends keyof T = never>(
  shared: Members<Pick<T, Shared>>,
  cases: Cases<T, Shared>,
): Form {
  const entries = Object.entries<object>(cases).map(([kind, own]): [string, ObjectForm] => [
    kind,
    object<{ kind: string }>({ kind: oneOf(kind), ...shared, ...own }),
  ]);
  return { is: 'tagged', cases: Object.fromEntries(entries) };
}
