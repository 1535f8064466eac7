import { type Loop, rootOf, walk } from '@tenure/ast';
import { exclusiveEndOf } from '@tenure/optimize';
import { type Doc, doc, line } from './doc.js';
import { typedValue, value } from './expressions.js';
import { placeFrom, reach, view } from './places.js';
import type { Scope } from './scope.js';
import { atom, braced, call, type Code, method, number } from './syntax.js';

/** The values that a loop's counter takes, from the least to the greatest. */
export function stepsOf(scope: Scope, loop: Loop, isGuarded: boolean): Code | undefined {
  const steps = (name: string, from: Code, to: Code): Code =>
    scope.cx.rt('extension', `Steps::${name}`, from, to);
  if (loop.kind === 'forRange') {
    const end = isGuarded ? exclusiveEndOf(loop) : undefined;
    return steps(
      end ? 'below' : 'through',
      typedValue(scope, loop.from),
      typedValue(scope, end ?? loop.to),
    );
  }
  if (loop.kind !== 'while' || loop.condition.kind !== 'binary') return undefined;
  const { operator, left, right } = loop.condition;
  const [low, high] = operator[0] === '<' ? [left, right] : [right, left];
  const isRising = (scope.cx.layout.sweepsOf(loop)?.counter.stride ?? 0n) > 0n;
  const name = operator.length === 2 ? 'through' : isRising ? 'below' : 'above';
  const code = steps(name, typedValue(scope, low), typedValue(scope, high));
  return isRising ? code : method(code, 'falling');
}

/** Declares a loop's steps and sweeps, and has its accesses use those. */
export function sweepLines(scope: Scope, loop: Loop, isGuarded: boolean): Doc[] {
  const { cx } = scope;
  const found = cx.layout.sweepsOf(loop);
  const steps = found && stepsOf(scope, loop, isGuarded);
  if (!found || !steps) return [];
  const { symbol } = found.counter;
  const rounds = atom(cx.names.claim('rounds'));
  scope.rounds.set(loop.id, rounds);
  cx.runtime.add('sweeps');
  const lines = found.sweeps.map(({ sequence, position, stride, accesses }) => {
    const span = accesses[0]?.span ?? loop.span;
    cx.note(
      'early-checks',
      span,
      'the first and the last of these positions are checked before the loop',
    );
    const formula = cx.names.scoped(() => {
      // The formula's parameter hides a `While`'s counter, which may be behind a reference.
      const outer = loop.kind === 'while' ? scope.bindingOf(symbol) : undefined;
      if (outer) scope.bind(symbol, { name: outer.name, form: 'value' });
      const counter = outer?.name ?? scope.declare(symbol, 'value');
      const code = braced(doc`|${counter}| ${value(scope, position).doc}`);
      if (outer) scope.bind(symbol, outer);
      return code;
    });
    const length = method(
      sequence.type.kind === 'text' ? view(scope, sequence) : reach(scope, sequence).code,
      'len',
    );
    const sweep =
      stride === undefined
        ? method(rounds, 'any_sweep', length, formula)
        : method(rounds, 'sweep', length, number(`${stride}`), formula);
    const name = cx.names.claim(
      `in_${sequence.kind === 'field' ? sequence.name : scope.bindingOf(rootOf(sequence) ?? symbol).name}`,
    );
    return { accesses, name, text: line(doc`let ${name} = ${sweep.doc};`, span) };
  });
  for (const { position } of found.sweeps) walk(position, ({ id }) => scope.checkedEarly.add(id));
  for (const { accesses, name } of lines)
    for (const { id } of accesses)
      scope.swept.set(id, () => {
        const counter = scope.bindingOf(symbol);
        return call(`${name}.at`, placeFrom({ code: atom(counter.name), form: counter.form }));
      });
  return [
    line(doc`let ${rounds.doc} = ${steps.doc};`, loop.span),
    ...lines.map(({ text }) => text),
  ];
}
