/** The ways to reach a value without owning it. */
import {
  type Expr,
  type Index,
  type List,
  positionAt,
  type Span,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import { fitsStack, isConstant } from '@tenure/ownership';
import { offset } from './arithmetic.js';
import { doc } from './doc.js';
import { array, typedValue, value } from './expressions.js';
import { isShortLiteral } from './layout/texts.js';
import { memberName } from './names.js';
import type { Form, Scope } from './scope.js';
import { ownedType } from './types.js';
import {
  atom,
  braced,
  call,
  type Code,
  list,
  member,
  method,
  prefix,
  quoted,
  subscript,
} from './syntax.js';

/** Code for a value, and what kind of Rust thing that code is. */
export interface Reached {
  readonly code: Code;
  readonly form: Form;
}

/** Reaches any expression where it is. Fields and methods apply to the result directly. */
export function reach(scope: Scope, expr: Expr): Reached {
  const { cx } = scope;
  switch (expr.kind) {
    case 'variable': {
      const { name, form } = scope.bindingOf(expr.symbol);
      return { code: atom(name), form };
    }
    case 'literal':
      return expr.type.kind === 'text'
        ? { code: quoted(String(expr.value)), form: 'view' }
        : { code: value(scope, expr), form: 'value' };
    case 'list':
      return collection(scope, expr);
    case 'field': {
      const name =
        expr.object.type.kind === 'tuple'
          ? expr.name
          : memberName(cx.env.fieldsOf(expr.object.type), expr.name);
      return { code: member(reach(scope, expr.object).code, name), form: 'value' };
    }
    case 'index':
      return element(scope, expr);
    case 'slice': {
      const bounds = [typedValue(scope, expr.from), typedValue(scope, expr.to)];
      if (expr.type.kind === 'text')
        return {
          code: method(characters(scope, expr.object), 'slice', ...bounds),
          form: 'characters',
        };
      return {
        code: cx.rt('sequences', 'slice', borrowed(scope, expr.object), ...bounds),
        form: 'view',
      };
    }
    default:
      return { code: value(scope, expr), form: 'value' };
  }
}

/** A literal that is only looked at is built once, or else on the stack, where that can be. */
function collection(scope: Scope, expr: List): Reached {
  const { cx } = scope;
  const { type, elements } = expr;
  if (elements.length === 0 || !cx.enabled('constant-tables'))
    return { code: value(scope, expr), form: 'value' };
  const holdsTexts = type.kind === 'seq' && type.element.kind === 'text';
  if (holdsTexts && !cx.hasForeignCode && elements.every(isShortLiteral)) {
    const texts = elements.map((text) => call('rt::Text::constant', reach(scope, text).code));
    return { code: braced(doc`const { &[${list(texts)}] as &[rt::Text] }`), form: 'view' };
  }
  const isFlat = type.kind === 'seq' && cx.env.isCopy(type.element);
  if (isFlat && (isConstant(expr) || fitsStack(expr, cx.env)))
    return { code: atom(array(scope, expr, false)), form: 'inline' };
  return type.kind !== 'seq' && isConstant(expr)
    ? { code: lasting(scope, expr), form: 'pointer' }
    : { code: value(scope, expr), form: 'value' };
}

/** A reference to a constant, which is built on its first use. */
function lasting(scope: Scope, expr: Expr): Code {
  const type = ownedType(scope.cx, expr.type);
  return scope.cx.rt(
    'lasting',
    `lasting::<${type}>`,
    atom(
      `{ thread_local!(static KEPT: rt::Lasting<${type}> = const { rt::Lasting::new() }); &KEPT }`,
    ),
    atom(doc`|| ${typedValue(scope, expr).doc}`),
  );
}

function element(scope: Scope, { id, object, index, type }: Index): Reached {
  switch (object.type.kind) {
    case 'text': {
      if (type.kind === 'byte') {
        const bytes = method(viewOf(reach(scope, object), object.type), 'as_bytes');
        return {
          code: subscript(bytes, (scope.swept.get(id)?.() ?? offset(scope, index)).doc),
          form: 'value',
        };
      }
      const isChar = type.kind === 'char';
      const code = method(
        characters(scope, object),
        isChar ? 'char_at' : 'at',
        offset(scope, index),
      );
      return { code, form: isChar ? 'value' : 'view' };
    }
    case 'map': {
      const found = scope.found.get(id);
      if (found) return { code: atom(found), form: 'pointer' };
      const code = subscript(reach(scope, object).code, keyProbe(scope, index).doc);
      return { code, form: 'value' };
    }
    case 'seq':
      return {
        code: subscript(
          reach(scope, object).code,
          (scope.swept.get(id)?.() ?? offset(scope, index)).doc,
        ),
        form: 'value',
      };
    default: {
      const key = scope.cx.env.isCopy(index.type)
        ? value(scope, index)
        : cloned(reach(scope, index), index.type);
      return {
        code: call('LogosIndex::logos_get', prefix('&', reach(scope, object).code), key),
        form: 'value',
      };
    }
  }
}

/** A Rust place expression: something to assign to, to match on, or to read if it is `Copy`. */
export function place(scope: Scope, expr: Expr): Code {
  return placeFrom(reach(scope, expr));
}

export function placeFrom({ code, form }: Reached): Code {
  return form === 'value' || form === 'inline' ? code : prefix('*', code);
}

/** Whether the value itself is at hand, and not just a view of its contents. */
export function isWhole({ form }: Reached): boolean {
  return form === 'value' || form === 'pointer';
}

/** A reference to look a value up by, or to append it: the text itself if there is one, or a view. */
export function probe(scope: Scope, expr: Expr): Code {
  return expr.type.kind === 'text'
    ? textReference(reach(scope, expr), expr.type)
    : view(scope, expr);
}

/** The packed form of a key, if it has one. */
export function soughtKey(scope: Scope, key: Expr): Code | undefined {
  const name = key.kind === 'variable' ? scope.sought.get(key.symbol) : undefined;
  return name === undefined ? undefined : prefix('&', atom(name));
}

export function keyProbe(scope: Scope, key: Expr): Code {
  return soughtKey(scope, key) ?? probe(scope, key);
}

export function textReference(text: Reached, type: Type): Code {
  return isWhole(text) ? prefix('&', placeFrom(text)) : viewOf(text, type);
}

/** Exactly the borrowed type: `&[E]`, `&str`, `&dyn Fn` or `&T`. */
export function view(scope: Scope, expr: Expr): Code {
  if (scope.cx.env.isCopy(expr.type)) return prefix('&', value(scope, expr));
  return viewOf(reach(scope, expr), expr.type);
}

export function viewOf({ code, form }: Reached, type: Type): Code {
  if (form === 'view') return code;
  if (type.kind === 'text') return method(code, 'as_str');
  if (type.kind === 'seq') return prefix('&', subscript(code, '..'));
  const own = form === 'pointer' ? prefix('*', code) : code;
  return prefix('&', type.kind === 'function' && form !== 'inline' ? prefix('*', own) : own);
}

/** Something that Rust coerces to the borrowed type, where it knows which type it wants. */
export function borrowed(scope: Scope, expr: Expr): Code {
  const reached = reach(scope, expr);
  const { code, form } = reached;
  if (form === 'characters' || expr.type.kind === 'function') return viewOf(reached, expr.type);
  return form === 'value' || form === 'inline' ? prefix('&', code) : code;
}

/** What a variable or parameter that borrows is given. */
export function lentTo(scope: Scope, holder: SymbolId, expr: Expr, isArgument = false): Code {
  if (expr.kind === 'list') {
    if (expr.type.kind === 'seq' && expr.elements.length === 0) return atom('&[]');
    const { code, form } = collection(scope, expr);
    // A variable outlives the statement that points it at a constant.
    if (form === 'value' && !isArgument && isConstant(expr)) return lasting(scope, expr);
    return form === 'pointer' || form === 'view' ? code : prefix('&', code);
  }
  const { layout } = scope.cx;
  const isView = expr.type.kind !== 'text' || (isArgument && layout.isPublic(holder));
  const form = isView ? 'view' : layout.textFormOf(holder);
  if (form === 'pointer' && expr.kind === 'literal')
    return atom(doc`const { &rt::Text::constant(${quoted(String(expr.value)).doc}) }`);
  return form === 'characters' ? characters(scope, expr) : borrowed(scope, expr);
}

/** rustc scans a literal while it compiles, and gives up on a long one. */
const longestScanned = 4096;

export function characters(scope: Scope, text: Expr): Code {
  const reached = reach(scope, text);
  if (text.kind !== 'literal') return charactersOf(scope, reached);
  const spelled = String(text.value);
  if (isShortLiteral(text) || (spelled.length <= longestScanned && /^\p{ASCII}*$/u.test(spelled)))
    return atom(doc`const { ${charactersOf(scope, reached).doc} }`);
  return scope.cx.rt('characters', 'Str::of', lasting(scope, text));
}

export function charactersOf(scope: Scope, { code, form }: Reached): Code {
  if (form === 'characters') return code;
  if (form === 'view') return scope.cx.rt('characters', 'Str::scan', code);
  return scope.cx.rt('characters', 'Str::of', form === 'value' ? prefix('&', code) : code);
}

export function lentMutably(scope: Scope, expr: Expr): Code {
  if (expr.kind === 'list') return prefix('&mut ', value(scope, expr));
  const { code, form } = reach(scope, expr);
  return form === 'value' || form === 'inline' ? prefix('&mut ', code) : code;
}

/** An owned value of what is reached. */
export function cloned(reached: Reached, type: Type): Code {
  const { code, form } = reached;
  if (form === 'value' || form === 'pointer') return method(code, 'clone');
  if (type.kind === 'text') return call('rt::Text::from', viewOf(reached, type));
  return method(code, type.kind === 'seq' ? 'to_vec' : 'clone');
}

/** The same, as a copy that the plan has asked for. */
export function copied(scope: Scope, reached: Reached, type: Type, span: Span): Code {
  const { cx } = scope;
  const copy = cloned(reached, type);
  const file = cx.plan.program.files[span.file];
  if (!cx.options.countCopies || ['function', 'unknown', 'pipe'].includes(type.kind)) return copy;
  const position = file && positionAt(file, span.start);
  return cx.rt(
    'copies',
    'copied',
    quoted(position ? `${file.path}:${position.line}:${position.column}` : '?'),
    copy,
  );
}

/** Reads a place as an owned value, the way the plan says. */
export function owned(scope: Scope, expr: Expr): Code {
  const action = scope.plan.actionAt(expr.id);
  if (expr.kind === 'index' && expr.object.type.kind === 'unknown') return reach(scope, expr).code;
  if (action === 'copy' || action === 'borrow')
    return copied(scope, reach(scope, expr), expr.type, expr.span);
  if (expr.kind !== 'slice') return released(scope, expr, action);
  const bounds = [typedValue(scope, expr.from), typedValue(scope, expr.to)];
  const whole = released(scope, expr.object, action);
  return expr.type.kind === 'text'
    ? scope.cx.rt('characters', 'cut_text', ...bounds, whole)
    : scope.cx.rt('sequences', 'cut', ...bounds, whole);
}

function released(scope: Scope, expr: Expr, action: 'move' | 'take'): Code {
  const reached = reach(scope, expr);
  if (action === 'move')
    return reached.form === 'value' ? reached.code : cloned(reached, expr.type);
  scope.cx.require('Default', expr.type);
  return call(
    'std::mem::take',
    reached.form === 'value' ? prefix('&mut ', reached.code) : reached.code,
  );
}
