import {
  defined,
  type Expr,
  type FieldDecl,
  type Type,
  types,
  type VariantDecl,
} from '@tenure/ast';
import { reportDuplicates } from '../modules.js';
import { isLibrary } from '../library.js';
import { didYouMean, quotedList, refuse } from '../problems.js';
import type { Expression, Initializer, Name, TypeSyntax, VariantSyntax } from '../syntax/tree.js';
import { itemNames } from '../types/built-in.js';
import { familyOf } from '../types/library-types.js';
import { applications, argumentsOf, typeName } from '../types/structure.js';
import { checkArity } from '../types/type-table.js';
import { coerce, commonType, refuseOperand } from './coercion.js';
import { defaultOf, tuple } from './defaults.js';
import type { Draft } from './draft.js';

/** Values that must share a type: `wanted` if there is one, and else the one that they all fit. */
function lowerAlike(
  cx: Draft,
  nodes: readonly Expression[],
  wanted: Type | undefined,
  unknown: () => Type,
): { type: Type; values: Expr[] } {
  if (wanted) return { type: wanted, values: nodes.map((node) => cx.check(node, wanted)) };
  const values = nodes.map((node) => cx.expression(node));
  const [first] = values;
  if (!first) return { type: unknown(), values };
  const type = values.reduce((sofar, value) => commonType(cx, sofar, value.type), first.type);
  return { type, values: values.map((value) => coerce(cx, value, type, first.span)) };
}

export function lowerCollection(
  cx: Draft,
  node: Expression<'list' | 'set' | 'map'>,
  hint?: Type,
): Expr {
  const { elements } = node;
  // `{}` is a map unless a set is wanted.
  const kind =
    node.kind === 'list'
      ? 'seq'
      : elements.length === 0 && hint?.kind === 'set'
        ? 'set'
        : node.kind;
  const wanted = hint?.kind === kind ? argumentsOf(hint) : [];
  const column = (position: number, nodes: readonly Expression[]) =>
    lowerAlike(cx, nodes, wanted[position], () => cx.hole(node, position));
  const list = (type: Type, values: readonly Expr[]): Expr =>
    cx.b.list(cx.program.table.checkedKeys(type, node.span), values);
  if (kind !== 'map') {
    const { type, values } = column(0, elements);
    return list(types[kind](type), values);
  }
  const keys = column(
    0,
    elements.filter((_, i) => i % 2 === 0),
  );
  const values = column(
    1,
    elements.filter((_, i) => i % 2 === 1),
  );
  const entries = keys.values.flatMap((key, i) => [key, defined(values.values[i], 'value')]);
  return list(types.map(keys.type, values.type), entries);
}

export function lowerEmpty(cx: Draft, node: Expression<'empty'>): Expr {
  const [first = types.unit, second = types.unit] = node.args.map((arg) => cx.readType(arg));
  const type = node.collection === 'map' ? types.map(first, second) : types[node.collection](first);
  return cx.b.list(cx.program.table.checkedKeys(type, node.span));
}

export function lowerTuple(cx: Draft, { elements }: Expression<'tuple'>, hint?: Type): Expr {
  const wanted =
    hint?.kind === 'tuple' && hint.elements.length === elements.length ? hint.elements : [];
  const values = elements.map((element, i) => {
    const type = wanted[i];
    return type ? cx.check(element, type) : cx.expression(element);
  });
  return tuple(cx, values);
}

export function lowerWithCapacity(cx: Draft, node: Expression<'withCapacity'>, hint?: Type): Expr {
  const operand = cx.expression(node.operand, hint);
  const { type } = operand;
  if (operand.kind !== 'list' && type.kind !== 'text')
    refuseOperand(operand, 'a new collection or a Text');
  const empty = cx.b.builtin('withCapacity', [cx.check(node.capacity, types.int)], type);
  const isEmpty = operand.kind === 'list' || (operand.kind === 'literal' && operand.value === '');
  return isEmpty ? empty : cx.b.builtin('concat', [empty, operand], type);
}

function record(
  cx: Draft,
  name: Name,
  type: Type,
  variant: VariantDecl | undefined,
  given: readonly Initializer[],
): Expr {
  const fields = fieldValues(
    cx,
    name,
    variant?.fields ?? cx.program.table.fieldsOf(type),
    variant !== undefined,
    given,
  );
  return cx.b.node({ kind: 'record', variant: variant?.name ?? null, fields, type });
}

/** A struct's missing fields get defaults; a variant must be given all of its own. */
function fieldValues(
  cx: Draft,
  name: Name,
  declared: readonly FieldDecl[],
  isVariant: boolean,
  given: readonly Initializer[],
): { name: string; value: Expr }[] {
  const byName = new Map(declared.map((field) => [field.name, field]));
  const fieldNamed = ({ text, span }: Name): FieldDecl =>
    byName.get(text) ??
    refuse('unknown-field', span, `\`${name.text}\` has no field \`${text}\`.`, {
      hint:
        didYouMean(text, byName.keys()) ??
        (byName.size > 0 ? `Its fields are ${quotedList([...byName.keys()])}.` : undefined),
    });
  reportDuplicates(
    given.map((field) => field.name),
    cx.diagnostics,
  );
  const fields = given.map((field) => ({
    name: field.name.text,
    value: cx.check(field.value, fieldNamed(field.name).type),
  }));
  for (const field of fields) byName.delete(field.name);
  for (const field of byName.values()) {
    const blame = (): never =>
      refuse('missing-field', name.span, `\`${name.text}\` needs a value for \`${field.name}\`.`, {
        hint: `Give it one: \`a new ${name.text} with ${field.name} …\`.`,
      });
    fields.push({
      name: field.name,
      value: isVariant ? blame() : defaultOf(cx, field.type, blame),
    });
  }
  return fields;
}

/** The type arguments that are written, or else holes for the context and the fields to solve. */
function typeArgumentsOf(
  cx: Draft,
  name: Name,
  arity: number,
  written: readonly TypeSyntax[],
): Type[] {
  if (written.length === 0) return Array.from({ length: arity }, (_, i) => cx.hole(name, i));
  checkArity(name, arity, written.length);
  return written.map((arg) => cx.readType(arg));
}

/** `type`, with its holes solved by `hint` if that is of the same form. */
function guided(cx: Draft, type: Type, hint: Type | undefined): Type {
  const isAlike =
    hint?.kind === type.kind &&
    applications.get(hint)?.definition === applications.get(type)?.definition;
  if (isAlike) cx.unify(type, hint);
  return cx.resolve(type);
}

function hasFields({ fields }: VariantSyntax, given: readonly Initializer[]): boolean {
  return (
    given.length > 0 &&
    given.length === fields.length &&
    given.every(({ name }) => fields.some((field) => field.name.text === name.text))
  );
}

/** The enum and the variant that `name` stands for. Of several, `hint` or else `given` picks one. */
export function findVariant(
  cx: Draft,
  name: Name,
  hint: Type | undefined,
  args: readonly TypeSyntax[] = [],
  given: readonly Initializer[] = [],
): { type: Type; variant: VariantDecl } | undefined {
  const { table } = cx.program;
  const owners = cx.scope.module.enumsWithVariant(name);
  const wanted = hint && applications.get(hint.kind === 'option' ? hint.value : hint)?.definition;
  const fitting =
    owners.length === 1
      ? owners
      : owners.filter(({ syntax }) =>
          syntax.variants.some((one) => one.name.text === name.text && hasFields(one, given)),
        );
  const owner = owners.find((one) => one === wanted) ?? (fitting.length === 1 ? fitting[0] : null);
  if (!owner && owners.length > 0) {
    const names = owners.map(({ syntax }) => syntax.name.text);
    refuse(
      'ambiguous-name',
      name.span,
      `\`${name.text}\` is a variant of each of ${quotedList(names)}.`,
      {
        hint: `Say which is meant: \`Let x: ${names[0]} be …\`.`,
      },
    );
  }
  if (!owner) return undefined;
  const typeArgs = typeArgumentsOf(cx, name, owner.syntax.typeParams.length, args);
  const type = guided(cx, table.apply(owner, typeArgs, name.span), hint);
  return {
    type,
    variant: defined(
      table.variantsOf(type).find((one) => one.name === name.text),
      'variant',
    ),
  };
}

export function lowerVariant(
  cx: Draft,
  name: Name,
  hint: Type | undefined,
  given: readonly Initializer[],
  args: readonly TypeSyntax[] = [],
): Expr | undefined {
  const found = findVariant(cx, name, hint, args, given);
  return found && record(cx, name, found.type, found.variant, given);
}

function lowerPipe(cx: Draft, type: Type, [size, other]: readonly Initializer[]): Expr {
  const stray = size?.name.text === 'capacity' ? other : size;
  if (stray) refuse('unknown-field', stray.name.span, 'A Pipe takes only `with capacity n`.');
  const { b } = cx;
  const capacity = size
    ? b.builtin('max', [cx.check(size.value, types.int), b.int(1)], types.int)
    : b.int(0);
  return b.builtin('newPipe', [capacity], type);
}

/** `a new Pair with first 1 and second 2` */
function namedTuple(
  cx: Draft,
  name: Name,
  type: Type & { kind: 'tuple' },
  given: readonly Initializer[],
): Expr {
  const declared = type.elements.map((item, i) => ({ name: itemNames[i] ?? '', type: item }));
  const fields = fieldValues(cx, name, declared, false, given).map((field) => ({
    ...field,
    name: `${itemNames.indexOf(field.name)}`,
  }));
  return cx.b.node({ kind: 'record', variant: null, fields, type });
}

export function lowerNew(cx: Draft, { name, args, fields }: Expression<'new'>, hint?: Type): Expr {
  const { table } = cx.program;
  const { module } = cx.scope;
  const owners = module.enumsWithVariant(name);
  const isStruct = module.find('type', name)?.syntax.variants.length === 0;
  const wanted = hint && applications.get(hint)?.definition;
  const fits = owners.some((owner) =>
    isStruct ? owner === wanted : args.length === 0 || owner.syntax.typeParams.length > 0,
  );
  if (fits) return defined(lowerVariant(cx, name, hint, fields, args), 'variant');
  const { arity, make } = table.constructorOf(name, args.length, cx.scope);
  const type = table.checkedKeys(
    guided(cx, make(typeArgumentsOf(cx, name, arity, args)), hint),
    name.span,
  );
  if (type.kind === 'pipe') return lowerPipe(cx, type, fields);
  if (type.kind === 'tuple') return namedTuple(cx, name, type, fields);
  const variants = table.variantsOf(type);
  if (familyOf(type) && !isLibrary(module)) {
    const [field] = fields;
    if (field)
      refuse(
        'unknown-field',
        field.name.span,
        `\`${name.text}\` has no field \`${field.name.text}\`.`,
      );
    return defaultOf(cx, type);
  }
  if (type.kind === 'named' && variants.length === 0)
    return record(cx, name, type, undefined, fields);
  const blame = (): never =>
    refuse('type-mismatch', name.span, `\`${typeName(type)}\` cannot be made this way.`, {
      hint:
        variants.length > 0
          ? `Name one of its variants: ${quotedList(variants.map((one) => one.name))}.`
          : 'Only a struct or a variant has fields.',
    });
  return fields.length > 0 || type.kind === 'named' ? blame() : defaultOf(cx, type, blame);
}
