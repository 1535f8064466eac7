import { callGiving } from './calls.js';
import type { Choice } from './dice.js';
import { define, general } from './functions.js';
import { findPlace, homeKey, indexInto, placeOfType } from './places.js';
import { intLiteral, scalarChoices, smallCount, textLiteral } from './scalars.js';
import type { Callable, Scope } from './scope.js';
import { container, type Field, isCostly, type Type, type Variant } from './types.js';

/** Below 0, `size` asks for a value that mentions no variable. */
export function expression(s: Scope, type: Type, size: number): string {
  if (size < 0) return construction(s, type, size);
  const place = (): string | null => placeOfType(s, type, { size: size - 1 })?.text ?? null;
  const leaves: Choice<string>[] = [
    [isCostly(type) ? 20 : 10, place],
    [type.kind === 'bool' ? 0.5 : 5, () => construction(s, type, size - 1)],
  ];
  if (size === 0) return s.dice.choose(leaves);
  return s.dice.choose([
    ...leaves,
    ...operations(s, type, size - 1),
    [isCostly(type) ? 6 : 4, () => callGiving(s, type, size - 1)],
    [3, () => invocation(s, type, size - 1)],
    [1, () => partOfTemporary(s, type, size - 1)],
  ]);
}

function operations(s: Scope, type: Type, size: number): Choice<string>[] {
  const operand = (): string => s.expr(type, size);
  switch (type.kind) {
    case 'int':
    case 'bool':
    case 'float':
    case 'text':
      return scalarChoices[type.kind](s, size);
    case 'seq':
      return [
        [3, () => slice(s, type)],
        [2, () => `(${operand()} followed by ${s.expr(type, s.position.isRepeated ? -1 : size)})`],
        [1, () => `([${s.expr(type.element, size)}] followed by ${operand()})`],
        [1, () => `(copy of ${operand()})`],
        [1, () => `([${s.expr(type.element, size)}] * ${smallCount(s, 1)})`],
      ];
    case 'set':
      return [[8, () => `(${operand()} ${s.dice.pick(['|', '&', '^', '-'])} ${operand()})`]];
    case 'function':
      return [[10, () => functionByName(s, type.param, type.result)]];
    default:
      return [];
  }
}

function functionByName(s: Scope, param: Type, result: Type): string | null {
  const takes = ({ params: [first, second] }: Callable): boolean =>
    !second && first?.role === 'plain' && first.type.name === param.name;
  const known = s.draft.callables.find((fn) => fn.result?.name === result.name && takes(fn));
  if (known || s.draft.functionsLeft <= 0) return known?.name ?? null;
  return define(s, [{ type: param, role: 'plain' }], result, general).name;
}

function slice(s: Scope, type: Type): string | null {
  const whole = placeOfType(s, type)?.text;
  if (whole === undefined) return null;
  const middle = `(abs(${s.int(0)} % length of ${whole}) + 1)`;
  const [from, to] = s.dice.chance(0.5) ? ['1', middle] : [middle, `(length of ${whole})`];
  return `(items ${from} through ${s.draft.slips() ? `(${s.int(0)} + 0)` : to} of ${whole})`;
}

function invocation(s: Scope, result: Type, size: number): string | null {
  const callee = findPlace(
    s,
    (type) => type.kind === 'function' && type.result.name === result.name,
  );
  if (callee?.type.kind !== 'function') return null;
  const spelled = callee.text === callee.root.name ? callee.text : `(${callee.text})`;
  return `${spelled}(${s.expr(callee.type.param, size)})`;
}

/** An element or field of a call's result. */
function partOfTemporary(s: Scope, type: Type, size: number): string | null {
  const isWanted = (field: Field): boolean => field.type.name === type.name;
  const whole = s.dice.pickIfAny(
    s.draft.palette.types.filter((candidate) =>
      candidate.kind === 'struct'
        ? candidate.fields.some(isWanted)
        : candidate.name === container('seq', type).name,
    ),
  );
  const call = whole && callGiving(s, whole, size);
  if (!whole || !call) return null;
  if (whole.kind === 'struct') return `${call}'s ${whole.fields.find(isWanted)?.name}`;
  return `${call}[${s.dice.chance(0.9) ? '1' : indexInto(s, call)}]`;
}

/** `(a new NAME with ...)` */
export function instance(
  name: string,
  fields: readonly Field[],
  value: (field: Field) => string,
): string {
  const given = fields.map((field) => `${field.name} ${value(field)}`).join(' and ');
  return `(a new ${name}${given && ` with ${given}`})`;
}

/** A literal whose parts have `size`. It gets smaller with `size`, which ends recursive types. */
export function construction(s: Scope, type: Type, size: number): string {
  const { dice } = s;
  const part = (partType: Type): string => s.expr(partType, size < 0 ? size - 1 : size);
  const most = size < -1 ? 2 : 3;
  switch (type.kind) {
    case 'int':
      return intLiteral(s);
    case 'bool':
      return dice.pick(['true', 'false']);
    case 'float':
      return dice.pick(['0.0', '0.1', '0.5', '2.5', '(-1.25)', '3.0', '1e15', '0.001']);
    case 'char':
      return dice.pick(['`a`', '`z`', '`é`']);
    case 'text':
      return textLiteral(dice);
    case 'seq':
      return `[${dice.several(1, isCostly(type.element) ? most : 5, () => part(type.element)).join(', ')}]`;
    case 'set':
      return `{${dice.several(1, 4, () => part(type.element)).join(', ')}}`;
    case 'map': {
      const keys = [homeKey(type.key), ...dice.several(0, most - 1, () => part(type.key))];
      return `{${keys.map((key) => `${key}: ${part(type.element)}`).join(', ')}}`;
    }
    case 'option':
      return `(some ${part(type.element)})`;
    case 'result':
      return `Ok(${part(type.element)})`;
    case 'tuple':
      return `(${type.fields.map((field) => part(field.type)).join(', ')})`;
    case 'struct': {
      const fields = dice.chance(0.3) ? type.fields.toReversed() : type.fields;
      return instance(type.name, fields, (field) => part(field.type));
    }
    case 'enum': {
      const isSmall = size < -2 || dice.chance(0.15);
      return variant(
        s,
        type,
        dice.pick(isSmall ? type.variants.slice(0, 1) : type.variants.slice(1)),
        size,
      );
    }
    case 'function': {
      const body = s.sealed(type.result);
      const param = body.declare(type.param, 'p', false);
      return `((${param}: ${type.param.name}) -> ${body.expr(type.result, size < -1 ? 0 : 1)})`;
    }
  }
}

/** In repeated code one field at most holds an older value of the enum, or trees would double. */
function variant(s: Scope, type: Type, { name, fields }: Variant, size: number): string {
  const link = s.dice.pickIfAny(fields.filter((field) => field.type === type));
  return instance(name, fields, (field) => {
    const isRecursive =
      field.type === type || (field.type.kind === 'seq' && field.type.element === type);
    if (isRecursive && s.position.isRepeated && field !== link)
      return s.expr(field.type, Math.min(size - 1, -2));
    return s.expr(field.type, size < 0 ? size - 1 : size);
  });
}
