import {
  constantInt,
  defined,
  type Expr,
  type ForEach,
  type ForRange,
  lineAt,
  type Loop,
  mentionedVariables,
  type SymbolId,
  type While,
} from '@tenure/ast';
import { exclusiveEndOf } from '@tenure/optimize';
import { fitsStack } from '@tenure/ownership';
import { mayOverflow, rangeOf } from './arithmetic.js';
import { borrowedPart, isPlainReference } from './bindings.js';
import { braces, type Doc, doc, line } from './doc.js';
import { array, loaded, stored, typedValue, value } from './expressions.js';
import type { Extension } from './layout/loops.js';
import { borrowed, cloned, lentMutably, reach, view } from './places.js';
import type { Scope } from './scope.js';
import { stepsOf } from './sweeps.js';
import {
  atom,
  binary,
  braced,
  call,
  type Code,
  head,
  method,
  number,
  prefix,
  range,
} from './syntax.js';

/** `isGuarded`: an enclosing test has shown that a counted loop runs, or stands for that test. */
export function loop(scope: Scope, stmt: Loop, isGuarded: boolean): Doc {
  const label = scope.labels.get(stmt.id);
  const text = scope.cx.names.scoped(() => {
    if (stmt.kind === 'while') return whileLoop(scope, stmt);
    return stmt.kind === 'forRange'
      ? countedLoop(scope, stmt, isGuarded)
      : walkingLoop(scope, stmt);
  });
  return label ? doc`${label}: ${text}` : text;
}

/** The flags that note a loop's overflows, and their reports. Each source line has its own. */
export function deferChecks(scope: Scope, stmt: Loop): { before: Doc[]; after: Doc[] } {
  const { cx } = scope;
  const [before, after]: [Doc[], Doc[]] = [[], []];
  const flags = new Map<string, string>();
  const form = cx.layout.vectorFormOf(stmt);
  for (const { id } of form?.operations ?? []) scope.inLanes.add(id);
  for (const { id, span } of form?.lateChecks ?? []) {
    const file = cx.plan.program.files[span.file];
    const sourceLine = `${span.file} ${file && lineAt(file, span.start)}`;
    let flag = flags.get(sourceLine);
    if (!flag) {
      flags.set(sourceLine, (flag = cx.names.claim('overflows')));
      before.push(line(`let mut ${flag}: i64 = 0;`, stmt.span));
      after.push(line(`${cx.item('arithmetic', 'report')}(${flag});`, span));
      cx.note('late-checks', span, 'an overflow here is reported when the loop ends');
    }
    scope.overflowFlags.set(id, flag);
  }
  return { before, after };
}

function whileLoop(scope: Scope, { condition, body }: While): Doc {
  const { statements } = scope.nested;
  if (condition.kind === 'literal' && condition.value === true)
    return doc`loop ${braces(statements(scope, body))}`;
  if (condition.kind !== 'sequence')
    return doc`while ${head(value(scope, condition))} ${braces(statements(scope, body))}`;
  const before = statements(scope, condition.body);
  const leave = line(
    doc`if ${prefix('!', value(scope, condition.value)).doc} ${braces([line('break;')])}`,
  );
  return doc`loop ${braces([...before, leave, ...statements(scope, body)])}`;
}

function countedLoop(scope: Scope, stmt: ForRange, isGuarded: boolean): Doc {
  const push = scope.cx.layout.extensionOf(stmt, scope.plan);
  if (push) return extension(scope, stmt, push, isGuarded);
  const steps = counter(scope, stmt, isGuarded);
  const pattern = scope.declare(stmt.symbol, 'value');
  return doc`for ${pattern} in ${steps} ${braces(scope.nested.statements(scope, stmt.body))}`;
}

function extension(
  scope: Scope,
  stmt: ForRange,
  { sequence, element }: Extension,
  isGuarded: boolean,
): Doc {
  const { cx } = scope;
  cx.note('extends', stmt.span, 'each round pushes once, so the loop is one `extend`');
  const steps = scope.rounds.get(stmt.id) ?? defined(stepsOf(scope, stmt, isGuarded), 'steps');
  const pattern = scope.declare(stmt.symbol, 'value');
  const lines = scope.nested.statements(scope, stmt.body.slice(0, -1));
  const result = line(stored(scope, sequence.type, element).doc, stmt.body.at(-1)?.span);
  const round = braced(doc`|${pattern}| ${braces([...lines, result])}`);
  return doc`${cx.rt('extension', 'extend', steps, lentMutably(scope, sequence), round).doc};`;
}

/** A half-open range where one is right, since that is what LLVM reasons about best. */
function counter(scope: Scope, stmt: ForRange, isGuarded: boolean): Doc {
  const rounds = scope.rounds.get(stmt.id);
  if (rounds) return method(rounds, 'each').doc;
  const { from, to } = stmt;
  const start = (end: Expr): Code =>
    end.kind === 'literal' ? value(scope, from) : typedValue(scope, from);
  const end = exclusiveEndOf(stmt);
  if (end && (isGuarded || !mayOverflow(scope, to))) return range(start(end), value(scope, end));
  if (rangeOf(scope, to).max === 2n ** 63n - 1n) {
    return scope.cx.rt('arithmetic', 'through', typedValue(scope, from), typedValue(scope, to)).doc;
  }
  const last = constantInt(to);
  return range(
    start(to),
    last === undefined ? binary(value(scope, to), '+', number('1')) : number(`${last + 1n}`),
  );
}

function walkingLoop(scope: Scope, stmt: ForEach): Doc {
  const { cx } = scope;
  const { collection, key, symbol } = stmt;
  const { type } = collection;
  const isBorrowed = scope.plan.actionAt(collection.id) === 'borrow';
  let items: Code;
  const unit = cx.env.lookup(symbol).kind;
  if (type.kind === 'text' && unit !== 'text') {
    const text = isBorrowed
      ? view(scope, collection)
      : call('std::convert::identity', value(scope, collection));
    items = method(text, unit === 'char' ? 'chars' : 'bytes');
    // Counting characters takes no decoding.
    if (!mentionedVariables(stmt.body).has(symbol))
      return doc`for _ in 0..${method(items, 'count').doc} ${braces(scope.nested.statements(scope, stmt.body))}`;
  } else if (type.kind === 'text') {
    items = cx.rt(
      'characters',
      'Characters',
      isBorrowed ? borrowed(scope, collection) : prefix('&', temporary(value(scope, collection))),
    );
  } else if (isBorrowed) items = method(reach(scope, collection).code, 'iter');
  else if (
    collection.kind === 'list' &&
    collection.elements.length > 0 &&
    fitsStack(collection, cx.env)
  )
    items = atom(array(scope, collection, false));
  else items = method(value(scope, collection), 'into_iter');

  const bindings: Doc[] = [];
  const pattern = (variable: SymbolId): string => {
    const own = cx.env.lookup(variable);
    if (type.kind === 'text' && unit !== 'text') return scope.declare(variable, 'value');
    const isNarrow = type.kind === 'seq' && type.storage !== undefined;
    if (type.kind === 'text' || isNarrow) {
      const name = cx.names.claim('item');
      const item = atom(name);
      const isOwned = scope.plan.storageOf(variable) === 'owned';
      const code = isNarrow ? loaded(type, item) : cloned({ code: item, form: 'view' }, own);
      bindings.push(
        isOwned
          ? line(doc`let ${scope.declare(variable, 'value')} = ${code.doc};`)
          : borrowedPart(scope, variable, { code: item, form: 'view' }),
      );
      return `${isNarrow && isBorrowed ? '&' : ''}${name}`;
    }
    if (!isBorrowed) return scope.declare(variable, 'value');
    if (cx.env.isCopy(own) && type.kind !== 'map') return `&${scope.declare(variable, 'value')}`;
    if (isPlainReference(scope, variable)) return scope.declare(variable, 'pointer');
    const item = cx.names.claim('item');
    bindings.push(borrowedPart(scope, variable, { code: atom(item), form: 'pointer' }));
    return item;
  };
  const whole = key !== null ? `(${pattern(key)}, ${pattern(symbol)})` : pattern(symbol);
  return doc`for ${whole} in ${head(items)} ${braces([...bindings, ...scope.nested.statements(scope, stmt.body)])}`;
}

/** Forces a move, so that what is borrowed is no longer the variable. */
function temporary(code: Code): Code {
  return atom(doc`{ ${code.doc} }`);
}
