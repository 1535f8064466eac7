import {
  type BuiltinName,
  type Call,
  constantInt,
  defined,
  type Expr,
  InternalError,
  placeOf,
} from '@tenure/ast';
import { laneOperands, mayOverflow, offset, rangeOf } from './arithmetic.js';
import { doc } from './doc.js';
import { exactPrinters } from './exact.js';
import { loaded, stored, typedValue, value } from './expressions.js';
import {
  borrowed,
  characters,
  cloned,
  copied,
  isWhole,
  keyProbe,
  lentMutably,
  probe,
  reach,
  soughtKey,
  textReference,
  view,
  viewOf,
} from './places.js';
import type { Scope } from './scope.js';
import { runtime, type Site } from './site.js';
import { atom, braced, call, cast, type Code, list, method, prefix, widened } from './syntax.js';
import { taskPrinters } from './tasks.js';
import { elementType, newTable } from './types.js';

export function builtin(scope: Scope, node: Call): Code {
  const name = scope.cx.env.builtinOf(node.callee);
  if (!name)
    throw new InternalError(`the runtime has no native ${scope.cx.env.nameOf(node.callee)}`);
  const [a = node, b = node, c = node] = node.args;
  return (printers ??= allPrinters())[name]({ scope, node, a, b, c });
}

/** Something that implements `Show`. */
function shown(scope: Scope, part: Expr): Code {
  scope.cx.require('Show', part.type);
  if (scope.cx.env.isCopy(part.type) || isTemporary(part)) return value(scope, part);
  return probe(scope, part);
}

function isTemporary(expr: Expr): boolean {
  return expr.kind !== 'literal' && !placeOf(expr);
}

/** The most characters that the runtime appends as one word. */
const longestRun = 8;

/** `text.append(a).append(b)`, or the same with `with`. */
export function appended(
  scope: Scope,
  text: Code,
  name: 'append' | 'with',
  parts: readonly Expr[],
): Code {
  const visible = parts.filter((part) => part.kind !== 'literal' || part.value !== '');
  const runs: Expr[][] = [];
  for (const part of visible) {
    const run = runs.at(-1);
    const joins = part.type.kind === 'char' && run?.[0]?.type.kind === 'char';
    if (joins && run.length < longestRun) run.push(part);
    else runs.push([part]);
  }
  return runs.reduce((code, run) => {
    const pieces = run.map((part) => shown(scope, part));
    const [only] = pieces;
    const piece = only && run.length === 1 ? only : call('rt::Run', atom(doc`[${list(pieces)}]`));
    return method(code, name, piece);
  }, text);
}

function message(scope: Scope, parts: readonly Expr[]): Code {
  const [only] = parts;
  return only && parts.length === 1
    ? shown(scope, only)
    : appended(scope, call('rt::line'), 'with', parts);
}

/** The first argument of a built-in that builds its result in it. If it is borrowed, that starts as a clone. */
function reused({ scope, a }: Site): Code {
  return placeOf(a) && scope.plan.actionAt(a.id) === 'borrow'
    ? cloned(reach(scope, a), a.type)
    : value(scope, a);
}

/** `table.set(key, entry)`. A key that has to be copied is copied only if it is new. */
export function inserted(scope: Scope, table: Expr, key: Expr, entry: () => Code): Code {
  const receiver = reach(scope, table).code;
  const isCopied = placeOf(key) !== undefined && scope.plan.actionAt(key.id) === 'copy';
  if (!isCopied && (key.kind !== 'literal' || key.type.kind !== 'text'))
    return method(receiver, 'set', typedValue(scope, key), entry());
  const isText = key.type.kind === 'text';
  const found = reach(scope, key);
  const packed = soughtKey(scope, key);
  const lent = isText ? textReference(found, key.type) : viewOf(found, key.type);
  const own = scope.cx.names.scoped(() => {
    const name = scope.cx.names.claim('key');
    const reached = {
      code: atom(name),
      form: packed ? 'characters' : isText && isWhole(found) ? 'pointer' : 'view',
    } as const;
    return braced(
      doc`|${name}| ${(isCopied ? copied(scope, reached, key.type, key.span) : cloned(reached, key.type)).doc}`,
    );
  });
  return method(receiver, 'set_with', packed ?? lent, own, entry());
}

function onSets(name: string): (site: Site) => Code {
  return ({ scope, a, b }) => method(reach(scope, a).code, name, borrowed(scope, b));
}

function rounding(name: string): (site: Site) => Code {
  return ({ scope, a }) => cast(call(`f64::${name}`, typedValue(scope, a)), 'i64');
}

function onFloats(name: string): (site: Site) => Code {
  return ({ scope, node }) =>
    call(`f64::${name}`, ...node.args.map((arg) => typedValue(scope, arg)));
}

function extreme(name: 'min' | 'max'): (site: Site) => Code {
  return (site) => {
    const { scope, a, b } = site;
    const limit = scope.cx.enabled('idle-checks') ? constantInt(b) : undefined;
    if (
      limit !== undefined &&
      (name === 'min' ? rangeOf(scope, a).max <= limit : rangeOf(scope, a).min >= limit)
    )
      return value(scope, a);
    const narrow = laneOperands(scope, site.node, [a, b]);
    if (narrow) return widened(call(`i32::${name}`, ...narrow));
    return a.type.kind === 'float'
      ? runtime('floats', name)(site)
      : call(`i64::${name}`, typedValue(scope, a), typedValue(scope, b));
  };
}

type Printers = Record<BuiltinName, (site: Site) => Code>;

/** Made on first use, since the modules that it draws on import one another. */
let printers: Printers | undefined;

const allPrinters = (): Printers => ({
  show: ({ scope, node }) => call('rt::show', message(scope, node.args)),
  print: ({ scope, node }) => scope.cx.rt('streams', 'print', message(scope, node.args)),
  showError: ({ scope, node }) => scope.cx.rt('streams', 'show_error', message(scope, node.args)),
  concat: (site) => {
    const { scope, node, a } = site;
    if (node.args.length === 1 && a.type.kind === 'char')
      return call('rt::Text::from', value(scope, a));
    const isReused =
      node.args.length > 0 &&
      a.type.kind === 'text' &&
      a.kind !== 'literal' &&
      scope.plan.actionAt(a.id) !== 'borrow';
    return isReused
      ? appended(scope, value(scope, a), 'with', node.args.slice(1))
      : appended(scope, call('rt::Text::new'), 'with', node.args);
  },
  appendText: ({ scope, node, a }) =>
    appended(scope, reach(scope, a).code, 'append', node.args.slice(1)),
  fixed: runtime('conversions', 'fixed'),
  pad: runtime('conversions', 'pad'),
  parseInt: runtime('conversions', 'parse_int'),
  parseFloat: runtime('conversions', 'parse_float'),
  tryParseInt: runtime('conversions', 'try_parse_int'),
  tryParseFloat: runtime('conversions', 'try_parse_float'),
  upper: runtime('search', 'upper'),
  lower: runtime('search', 'lower'),
  characterCount: ({ scope, a }) => scope.cx.rt('search', 'character_count', characters(scope, a)),
  find: ({ scope, a, b, c }) =>
    scope.cx.rt('search', 'find', characters(scope, a), borrowed(scope, b), typedValue(scope, c)),
  codePoint: runtime('conversions', 'code_point'),
  chr: (site) => {
    const { scope, node, a } = site;
    const { min, max } = rangeOf(scope, a);
    if (node.type.kind !== 'char') return runtime('conversions', 'chr')(site);
    const isByte = scope.cx.enabled('idle-checks') && min >= 0n && max < 256n;
    return isByte
      ? call('char::from', cast(value(scope, a), 'u8'))
      : runtime('conversions', 'to_character')(site);
  },
  byteCharacter: (site) => {
    const character = call('char::from', value(site.scope, site.a));
    return site.node.type.kind === 'char' ? character : call('rt::Text::from', character);
  },
  characterOrEmpty: runtime('characters', 'character_or_empty'),
  encodeText: (site) => {
    const { type } = site.node;
    const element = type.kind === 'seq' ? elementType(site.scope.cx, type) : '_';
    return runtime('conversions', `encode_text::<${element}>`)(site);
  },
  decodeText: ({ scope, a }) => scope.cx.rt('conversions', 'decode_text', view(scope, a)),

  length: ({ scope, a }) => {
    const { code, form } = reach(scope, a);
    const length = method(form === 'characters' ? method(code, 'as_str') : code, 'len');
    return { ...cast(length, 'i64'), length };
  },
  withCapacity: ({ scope, node: { type, span }, a }) => {
    const { cx } = scope;
    const count = typedValue(scope, a);
    if (type.kind === 'seq')
      return cx.rt('sequences', `seq_with_capacity::<${elementType(cx, type)}>`, count);
    if (type.kind !== 'map' && type.kind !== 'set')
      return cx.rt('sequences', 'text_with_capacity', count);
    const { path, args } = newTable(cx, type, span);
    return call(`${path}::<${args}>::with_capacity`, count);
  },
  reserve: ({ scope, a, b }) =>
    scope.cx.rt('sequences', 'reserve', lentMutably(scope, a), typedValue(scope, b)),
  push: ({ scope, a, b }) =>
    scope.cx.rt('growth', 'push', lentMutably(scope, a), stored(scope, a.type, b)),
  pushMany: ({ scope, a, b, c }) =>
    scope.cx.rt(
      'sequences',
      'push_many',
      lentMutably(scope, a),
      stored(scope, a.type, b),
      typedValue(scope, c),
    ),
  pop: ({ scope, a }) => loaded(a.type, scope.cx.rt('sequences', 'pop', lentMutably(scope, a))),
  dropLast: ({ scope, a }) => scope.cx.rt('sequences', 'drop_last', lentMutably(scope, a)),
  swap: ({ scope, a, b, c }) =>
    method(reach(scope, a).code, 'swap', offset(scope, b), offset(scope, c)),
  swapWhen: ({ scope, node, a, b, c }) => {
    const wanted = value(scope, defined(node.args[3], 'condition'));
    const name = scope.cx.enabled('partitions') ? 'swap_if' : 'swap_only_if';
    return scope.cx.rt(
      'sequences',
      name,
      lentMutably(scope, a),
      offset(scope, b),
      offset(scope, c),
      wanted,
    );
  },
  pushWhen: ({ scope, a, b, c }) =>
    scope.cx.rt(
      'growth',
      'push_if',
      lentMutably(scope, a),
      stored(scope, a.type, b),
      value(scope, c),
    ),
  sort: ({ scope, a }) => scope.cx.rt('sorting', 'sort', lentMutably(scope, a)),
  sortWith: ({ scope, a, b }) =>
    scope.cx.rt('sorting', 'sort_with', lentMutably(scope, a), borrowed(scope, b)),
  moveOut: ({ scope, a }) => call('std::mem::take', lentMutably(scope, a)),
  join: (site) => site.scope.cx.rt('sequences', 'join', reused(site), borrowed(site.scope, site.b)),
  repeat: (site) => {
    const { scope, a, b } = site;
    const [only, ...others] = a.kind === 'list' ? a.elements : [];
    if (!only || others.length > 0)
      return runtime('sequences', a.type.kind === 'text' ? 'repeat_text' : 'repeat')(site);
    const item =
      a.type.kind === 'seq' && a.type.storage ? stored(scope, a.type, only) : value(scope, only);
    return scope.cx.rt('sequences', 'copies', item, typedValue(scope, b));
  },
  contains: ({ scope, a, b }) => {
    const { cx } = scope;
    if (a.type.kind === 'text' && b.type.kind === 'char')
      return cx.rt('characters', 'has_character', view(scope, a), value(scope, b));
    if (a.type.kind === 'text') return method(view(scope, a), 'contains', view(scope, b));
    cx.require('PartialEq', b.type);
    if (a.type.kind === 'seq' && a.type.storage)
      return cx.rt('sequences', 'contains_int', borrowed(scope, a), typedValue(scope, b));
    const isBorrowedOtherwise = b.type.kind === 'text' || b.type.kind === 'seq';
    if (isBorrowedOtherwise)
      return cx.rt('sequences', 'contains', borrowed(scope, a), probe(scope, b));
    return method(reach(scope, a).code, 'contains', view(scope, b));
  },
  has: ({ scope, a, b }) => method(reach(scope, a).code, 'has', keyProbe(scope, b)),
  add: ({ scope, a, b }) => inserted(scope, a, b, () => atom('()')),
  remove: ({ scope, a, b }) => method(reach(scope, a).code, 'remove', keyProbe(scope, b)),
  union: (site) => method(reused(site), 'union', borrowed(site.scope, site.b)),
  intersection: onSets('intersection'),
  difference: onSets('difference'),
  symmetricDifference: onSets('symmetric_difference'),

  toFloat: ({ scope, a }) => cast(value(scope, a), 'f64'),
  toInt: ({ scope, a }) => cast(value(scope, a), 'i64'),
  toByte: runtime('conversions', 'to_byte'),
  floor: rounding('floor'),
  ceil: rounding('ceil'),
  round: rounding('round'),
  sqrt: onFloats('sqrt'),
  sin: onFloats('sin'),
  cos: onFloats('cos'),
  tan: onFloats('tan'),
  atan2: onFloats('atan2'),
  exp: onFloats('exp'),
  log: onFloats('ln'),
  log2: onFloats('log2'),
  log10: onFloats('log10'),
  abs: ({ scope, node, a }) => {
    const narrow = laneOperands(scope, node, [a]);
    if (narrow) return widened(call('i32::wrapping_abs', ...narrow));
    const operand = typedValue(scope, a);
    if (a.type.kind === 'float') return call('f64::abs', operand);
    const isChecked = scope.cx.overflow === 'check' && mayOverflow(scope, node);
    return isChecked
      ? scope.cx.rt('arithmetic', 'abs', operand)
      : call('i64::wrapping_abs', operand);
  },
  min: extreme('min'),
  max: extreme('max'),
  countOnes: ({ scope, a }) => cast(call('i64::count_ones', typedValue(scope, a)), 'i64'),
  ...exactPrinters(),
  ...taskPrinters(),

  args: runtime('arguments', 'args'),
  environmentVariable: runtime('arguments', 'environment_variable'),
  readLine: runtime('console', 'read_line'),
  nextLine: runtime('console', 'next_line'),
  readAll: runtime('console', 'read_all'),
  exit: runtime('streams', 'exit_with'),
  readFile: runtime('files', 'read_file'),
  writeFile: runtime('files', 'write_file'),
  now: runtime('clock', 'now'),
  sleep: (site) =>
    (site.scope.cx.concurrency ? runtime('tasks', 'tasks::sleep') : runtime('clock', 'sleep'))(
      site,
    ),
  readBytes: runtime('moreFiles', 'read_bytes'),
  replaceFile: runtime('moreFiles', 'replace_file'),
  fileExists: runtime('moreFiles', 'file_exists'),
  tick: runtime('world', 'tick'),
  stepReplica: runtime('world', 'step_replica'),
  setSetting: runtime('world', 'set_setting'),
  setting: runtime('world', 'setting'),
  randomInt: runtime('clock', 'random_int'),
  randomFloat: runtime('clock', 'random_float'),
  fail: ({ scope, node, a }) => {
    const isPlain = node.args.length === 1 && a.type.kind === 'text';
    return call(
      'rt::fail',
      isPlain
        ? borrowed(scope, a)
        : prefix('&', appended(scope, call('rt::line'), 'with', node.args)),
    );
  },
});
