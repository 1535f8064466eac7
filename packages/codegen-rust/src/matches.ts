import { type Arm, type Match, mentionedVariables, placeOf, type Type } from '@tenure/ast';
import { borrowedPart, isPlainReference } from './bindings.js';
import { braces, type Doc, doc, line } from './doc.js';
import { value } from './expressions.js';
import { memberName } from './names.js';
import { place } from './places.js';
import type { Scope } from './scope.js';
import { atom, head, member, prefix } from './syntax.js';

export function match(scope: Scope, { subject, arms, otherwise }: Match): Doc {
  const { cx } = scope;
  const isBorrowed =
    !cx.env.isCopy(subject.type) &&
    placeOf(subject) !== undefined &&
    scope.plan.actionAt(subject.id) === 'borrow';
  const scrutinee = isBorrowed ? place(scope, subject) : value(scope, subject);
  const lines = arms.map((arm) =>
    cx.names.scoped(() => {
      const { pattern, bindings } = unpack(scope, subject.type, arm, isBorrowed);
      return line(
        doc`${pattern} => ${braces([...bindings, ...scope.nested.statements(scope, arm.body)])}`,
      );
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
): { pattern: Doc; bindings: Doc[] } {
  const { cx, variants } = scope;
  const variant = variants.named(type, arm.variant);
  const mentioned = mentionedVariables(arm.body);
  const used = arm.bindings.filter(({ symbol }) => mentioned.has(symbol));
  const patterns = new Map<string, string>();
  const bindings: Doc[] = [];
  if (cx.layout.isBoxed(type, variant) && used.length > 0) {
    const box = cx.names.claim('fields');
    patterns.set('', isBorrowed ? `ref ${box}` : box);
    for (const { field, symbol } of used) {
      const contents = isBorrowed ? prefix('*', prefix('*', atom(box))) : prefix('*', atom(box));
      const code =
        type.kind === 'named' ? member(atom(box), memberName(variant.fields, field)) : contents;
      bindings.push(
        isBorrowed
          ? borrowedPart(scope, symbol, { code, form: 'value' })
          : line(doc`let ${scope.declare(symbol, 'value')} = ${code.doc};`),
      );
    }
  } else {
    for (const { field, symbol } of used) {
      if (!isBorrowed || cx.env.isCopy(cx.env.lookup(symbol)))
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
  return { pattern: variants.pattern(type, variant, patterns), bindings };
}
