import {
  defined,
  type FunctionType,
  InternalError,
  type SeqType,
  type Span,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import type { CompileContext } from './context.js';
import { closureParameters } from './layout/texts.js';

const primitives = {
  unknown: '_',
  unit: '()',
  bool: 'bool',
  int: 'i64',
  byte: 'u8',
  float: 'f64',
  char: 'char',
  text: 'rt::Text',
};

/** The type of an owned value. */
export function ownedType(cx: CompileContext, type: Type): string {
  switch (type.kind) {
    case 'seq':
      return `Vec<${elementType(cx, type)}>`;
    case 'set':
    case 'map': {
      const { path, args } = tableType(cx, type);
      return `${path}<${args}>`;
    }
    case 'tuple':
      return `(${type.elements.map((element) => ownedType(cx, element)).join(', ')}${type.elements.length === 1 ? ',' : ''})`;
    case 'option':
      return `Option<${payloadTypes(cx, type)}>`;
    case 'result':
      return `Result<${payloadTypes(cx, type)}>`;
    case 'named':
      cx.require('Clone', type);
      return cx.typeName(type.symbol);
    case 'function':
      return `${sharedPointer(cx)}<${callable(cx, type)}>`;
    case 'bigint':
      return cx.item('big', 'Big');
    case 'pipe':
      return `${cx.item('pipes', 'Pipe')}<${ownedType(cx, type.element)}>`;
    case 'reference':
      throw new InternalError('Rust cannot be printed for a program with shared references');
    default:
      return primitives[type.kind];
  }
}

/** What holds a closure on the heap. */
export function sharedPointer(cx: CompileContext): string {
  return cx.concurrency ? 'std::sync::Arc' : 'Rc';
}

export function elementType(cx: CompileContext, type: SeqType): string {
  return type.storage ?? ownedType(cx, type.element);
}

/** The runtime's type for a map or set. A set of unordered ints is a map to nothing. */
function tableType(
  cx: CompileContext,
  type: Type & { kind: 'set' | 'map' },
): { path: string; args: string } {
  const key = type.kind === 'map' ? type.key : type.element;
  const values = type.kind === 'map' ? [ownedType(cx, type.value)] : [];
  if (cx.layout.isUnordered(type))
    return { path: cx.item('intMap', 'IntMap'), args: values[0] ?? '()' };
  cx.require('Key', key);
  return {
    path: cx.item('map', type.kind === 'map' ? 'Map' : 'Set'),
    args: [ownedType(cx, key), ...values].join(', '),
  };
}

/** The same, for the expression that makes one. */
export function newTable(
  cx: CompileContext,
  type: Type & { kind: 'set' | 'map' },
  span: Span,
): { path: string; args: string } {
  if (cx.layout.isUnordered(type))
    cx.note(
      'unordered-maps',
      span,
      'nothing sees the order of these keys, so small ones index an array',
    );
  return tableType(cx, type);
}

/** The generic arguments of an option or result. */
export function payloadTypes(cx: CompileContext, type: Type): string {
  const payloads = cx.env.variantsOf(type).flatMap((variant) =>
    variant.fields.map((field) => {
      const inner = ownedType(cx, field.type);
      return cx.layout.isBoxed(type, variant) ? `Box<${inner}>` : inner;
    }),
  );
  return payloads.join(', ');
}

/** The type of `holder` when it borrows. */
export function borrowedType(cx: CompileContext, type: Type, holder: SymbolId): string {
  switch (type.kind) {
    case 'seq':
      return `&[${elementType(cx, type)}]`;
    case 'text': {
      const form = cx.layout.textFormOf(holder);
      if (form === 'characters') return `${cx.item('characters', 'Str')}<'_>`;
      return form === 'view' ? '&str' : '&rt::Text';
    }
    case 'function':
      return cx.concurrency ? `&(${callable(cx, type)})` : `&${callable(cx, type)}`;
    default:
      return `&${ownedType(cx, type)}`;
  }
}

export function resultType(cx: CompileContext, type: Type): string {
  return type.kind === 'unit' ? '' : ` -> ${ownedType(cx, type)}`;
}

function callable(cx: CompileContext, type: FunctionType): string {
  const passing = cx.plan.passingOf(type);
  const params = type.params.map((param, position) =>
    defined(passing[position], 'passing') === 'borrowed'
      ? borrowedType(cx, param, closureParameters)
      : ownedType(cx, param),
  );
  return `dyn Fn(${params.join(', ')})${resultType(cx, type.result)}${cx.concurrency ? ' + Send + Sync' : ''}`;
}
