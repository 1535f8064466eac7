import {
  type Arm,
  type Expr,
  type Match,
  mentionedVariables,
  placeOf,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import { borrowedPart, isPlainReference } from './bindings.js';
import { braces, type Doc, doc, line } from './doc.js';
import { fieldValues, value } from './expressions.js';
import { memberName } from './names.js';
import { place } from './places.js';
import type { EmptyBox, Scope } from './scope.js';
import { atom, type Code, head, member, prefix, widened } from './syntax.js';
import { structLiteral } from './variants.js';

export function match(scope: Scope, { subject, arms, otherwise }: Match): Doc {
  const { cx } = scope;
  const isBorrowed =
    !cx.env.isCopy(subject.type) &&
    placeOf(subject) !== undefined &&
    scope.plan.actionAt(subject.id) === 'borrow';
  const scrutinee = isBorrowed ? place(scope, subject) : value(scope, subject);
  const lines = arms.map((arm) =>
    cx.names.scoped(() => {
      const { pattern, bindings, emptyBox } = unpack(scope, subject.type, arm, isBorrowed);
      if (emptyBox) scope.emptyBoxes.push(emptyBox);
      const body = scope.nested.statements(scope, arm.body);
      if (emptyBox) scope.emptyBoxes.pop();
      return line(doc`${pattern} => ${braces([...bindings, ...body])}`);
    }),
  );
  if (new Set(arms.map((arm) => arm.variant)).size < cx.env.variantsOf(subject.type).length) {
    const rest =
      otherwise && cx.names.scoped(() => braces(scope.nested.statements(scope, otherwise)));
    lines.push(line(doc`_ => ${rest ?? 'unreachable!(),'}`));
  }
  return doc`match ${head(scrutinee)} ${braces(lines)}`;
}

/** An arm's pattern, and the statements that bind what the pattern cannot. */
function unpack(
  scope: Scope,
  type: Type,
  arm: Arm,
  isBorrowed: boolean,
): { pattern: Doc; bindings: Doc[]; emptyBox?: EmptyBox } {
  const { cx, variants } = scope;
  const variant = variants.named(type, arm.variant);
  const mentioned = mentionedVariables(arm.body);
  const used = arm.bindings.filter(({ symbol }) => mentioned.has(symbol));
  const patterns = new Map<string, string>();
  const bindings: Doc[] = [];
  let emptyBox: EmptyBox | undefined;
  const isNarrow = (field: string): boolean =>
    cx.layout.storageOf(type, arm.variant, field) !== undefined;
  const bind = (symbol: SymbolId, code: Code): Doc =>
    line(doc`let ${scope.declare(symbol, 'value')} = ${code.doc};`);
  if (cx.layout.isBoxed(type, variant) && used.length > 0) {
    const box = cx.names.claim('fields');
    if (!isBorrowed && type.kind === 'named' && cx.enabled('reuse-boxes'))
      emptyBox = { name: box, payload: variants.payloadName(type, variant) };
    patterns.set('', isBorrowed ? `ref ${box}` : emptyBox ? `mut ${box}` : box);
    for (const { field, symbol } of used) {
      const contents = isBorrowed ? prefix('*', prefix('*', atom(box))) : prefix('*', atom(box));
      const code =
        type.kind === 'named' ? member(atom(box), memberName(variant.fields, field)) : contents;
      if (isNarrow(field)) bindings.push(bind(symbol, widened(code)));
      else
        bindings.push(
          isBorrowed ? borrowedPart(scope, symbol, { code, form: 'value' }) : bind(symbol, code),
        );
    }
  } else {
    for (const { field, symbol } of used) {
      if (isNarrow(field)) {
        const part = cx.names.claim('part');
        patterns.set(field, part);
        bindings.push(bind(symbol, widened(atom(part))));
      } else if (!isBorrowed || cx.env.isCopy(cx.env.lookup(symbol)))
        patterns.set(field, scope.declare(symbol, 'value'));
      else if (isPlainReference(scope, symbol))
        patterns.set(field, `ref ${scope.declare(symbol, 'pointer')}`);
      else {
        const part = cx.names.claim('part');
        patterns.set(field, `ref ${part}`);
        bindings.push(borrowedPart(scope, symbol, { code: atom(part), form: 'pointer' }));
      }
    }
  }
  return { pattern: variants.pattern(type, variant, patterns), bindings, emptyBox };
}

/** Returns a variant in the box that an enclosing arm has moved the same variant's fields out of. */
export function returnInOldBox(scope: Scope, result: Expr): Doc | undefined {
  const { cx, variants } = scope;
  if (result.kind !== 'record' || result.variant === null || result.type.kind !== 'named')
    return undefined;
  const variant = variants.named(result.type, result.variant);
  const payload = cx.layout.isBoxed(result.type, variant)
    ? variants.payloadName(result.type, variant)
    : undefined;
  const box = scope.emptyBoxes.find((empty) => empty.payload === payload);
  if (!box) return undefined;
  cx.note('reuse-boxes', result.span, 'this is built in the box of the value that was taken apart');
  const values = fieldValues(scope, result);
  return [
    doc`*${box.name} = ${structLiteral(box.payload, variant.fields, values).doc};`,
    line(`return ${variants.path(result.type, variant)}(${box.name});`),
  ];
}
