import { constantInt, defined } from '@tenure/ast';
import { typedValue, value } from './expressions.js';
import { runtime, type Site } from './site.js';
import { call, cast, type Code } from './syntax.js';

type Printer = (site: Site) => Code;

const big = (name: string): Printer => runtime('big', `big::${name}`);

function onWords(name: string): Printer {
  return ({ scope, a, b }) => call(`i64::${name}`, typedValue(scope, a), typedValue(scope, b));
}

/** `u32::name(a as u32, b as u32) as i64` */
function onBits({ scope, a, b }: Site, name: string, width: bigint): Code {
  const type = `u${width}`;
  const operands = [cast(value(scope, a), type), cast(value(scope, b), 'u32')];
  return cast(call(`${type}::${name}`, ...operands), 'i64');
}

export function exactPrinters() {
  return {
    toBig: big('of'),
    parseBig: big('parse'),
    narrow: big('narrow'),
    clamp: big('clamp'),
    bigToFloat: big('to_float'),
    bigAdd: big('add'),
    bigSubtract: big('subtract'),
    bigMultiply: big('multiply'),
    bigDivide: big('divide'),
    bigFloorDivide: big('floor_divide'),
    bigRemainder: big('remainder'),
    bigPower: big('power'),
    bigAnd: big('and'),
    bigOr: big('or'),
    bigXor: big('xor'),
    bigMin: big('min'),
    bigMax: big('max'),
    bigAbs: big('abs'),
    bigShiftRight: big('shift_right'),
    bigResidue: big('residue'),
    bigMask: big('mask'),
    bigGcd: big('gcd'),
    bigCompare: big('compare'),
    bigExcess: big('excess'),
    wrappingAdd: onWords('wrapping_add'),
    wrappingSubtract: onWords('wrapping_sub'),
    wrappingMultiply: onWords('wrapping_mul'),
    shiftRightUnsigned: (site: Site) => onBits(site, 'wrapping_shr', 64n),
    rotateLeft: (site: Site) => onBits(site, 'rotate_left', defined(constantInt(site.c), 'width')),
  } satisfies Record<string, Printer>;
}
