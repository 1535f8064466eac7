import { type Expr, type Stmt, type Type, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Statement } from '../syntax/tree.js';
import { familyOf, isReplica } from '../types/library-types.js';
import { applications, typeName } from '../types/structure.js';
import { coerce, refuseOperand } from './coercion.js';
import { defaultOf } from './defaults.js';
import type { Draft } from './draft.js';
import { Prelude, repeated } from './order.js';
import { lowerTarget, recheck } from './places.js';
import { concatenate } from './text.js';

function isMergeable(type: Type): boolean {
  return isReplica(type) || (applications.get(type)?.definition.syntax.isShared ?? false);
}

function requireMergeable(cx: Draft, value: Expr): void {
  if (isMergeable(cx.shapeOf(value))) return;
  refuseOperand(value, 'a shared value', 'Declare its type as `A Name is Shared and has:`.');
}

/** Does nothing to a plain value. */
export function mergeParts(cx: Draft, target: Expr, other: Expr): Expr {
  const type = cx.shapeOf(target);
  if (!isMergeable(type)) return cx.b.literal(null, types.unit);
  return cx.callLibrary(isReplica(type) ? 'merge' : 'mergeFields', target, other);
}

/** Does `action` with each field of some variables of one struct or tuple type. */
export function eachField(
  cx: Draft,
  wholes: readonly Expr[],
  action: (...fields: Expr[]) => Expr,
): Expr {
  const { b } = cx;
  const type = cx.resolve(wholes[0]?.type ?? types.unit);
  const fields =
    type.kind === 'tuple'
      ? type.elements.map((item, i) => ({ name: `${i}`, type: item }))
      : cx.program.table.fieldsOf(type);
  const steps = fields.map((field) =>
    action(...wholes.map((whole) => b.field(repeated(cx, whole), field.name, field.type))),
  );
  return b.sequence(
    steps.filter(({ kind }) => kind !== 'literal').map((step) => b.evaluate(step)),
    b.literal(null, types.unit),
  );
}

export function lowerMerge(cx: Draft, node: Statement<'merge'>): Stmt[] {
  const prelude = new Prelude(cx);
  const target = lowerTarget(cx, node.target, prelude);
  requireMergeable(cx, target);
  const other = cx.check(node.value, target.type, target.span);
  return [...prelude.body, cx.b.evaluate(mergeParts(cx, target, other)), ...recheck(cx, target)];
}

function refuseUnsaved(value: Expr, type: Type): never {
  return refuse('type-mismatch', value.span, `A mounted value cannot hold \`${typeName(type)}\`.`, {
    hint: 'It may hold Int, Float, Bool and Text, and structs, tuples and collections of those.',
  });
}

/** The kind of helper that saves and loads a type. */
function storedKind(cx: Draft, value: Expr): string {
  const type = cx.shapeOf(value);
  if (isReplica(type)) return 'Shared';
  if (['int', 'float', 'bool', 'text', 'seq', 'set', 'map'].includes(type.kind))
    return type.kind.charAt(0).toUpperCase() + type.kind.slice(1);
  const isStruct =
    type.kind === 'named' && !familyOf(type) && cx.program.table.variantsOf(type).length === 0;
  return isStruct || type.kind === 'tuple' ? 'Fields' : refuseUnsaved(value, type);
}

export function pack(cx: Draft, tokens: Expr, value: Expr): Expr {
  const kind = storedKind(cx, value);
  if (kind === 'Shared') return pack(cx, tokens, cx.callLibrary('current', value));
  if (kind === 'Fields') return cx.callLibrary('packFields', tokens, value);
  if (['Seq', 'Set', 'Map'].includes(kind)) return cx.callLibrary('packAll', tokens, value);
  return cx.callLibrary('packText', tokens, concatenate(cx, [value]));
}

export function unpack(cx: Draft, tokens: Expr, place: Expr): Expr {
  return cx.callLibrary(`unpack${storedKind(cx, place)}`, tokens, place);
}

function onlySharedType(cx: Draft, { name }: Statement<'mount'>): Type {
  const [only, other] = cx.scope.module.document.types.filter(({ isShared }) => isShared);
  if (only && !other)
    return cx.readType({ kind: 'named', name: only.name, args: [], span: name.span });
  return refuse('type-mismatch', name.span, `The type of \`${name.text}\` is not known.`, {
    hint: `Say it: \`Let ${name.text}: Counter be mounted at "path"\`.`,
  });
}

export function lowerMount(cx: Draft, node: Statement<'mount'>): Stmt[] {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const path = prelude.bind(coerce(cx, cx.expression(node.path), types.text), 'path');
  if (node.declares) {
    const type = node.type ? cx.readType(node.type) : onlySharedType(cx, node);
    prelude.body.push(b.let(cx.declare(node.name, type), defaultOf(cx, type)));
  }
  const target = lowerTarget(cx, { kind: 'name', name: node.name, span: node.name.span }, prelude);
  requireMergeable(cx, target);
  const load = b.evaluate(cx.callLibrary('loadMounted', target, path));
  const save = b.evaluate(cx.callLibrary('saveMounted', repeated(cx, target), repeated(cx, path)));
  if (target.kind === 'variable') cx.mounts.set(target.symbol, save);
  return [...prelude.body, load, save];
}
