import { tableOf } from './notation.js';

const within = (owner: string, names: string): string => names.replaceAll(/\S+/g, `${owner}.$&`);

const mathematics =
  'abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround ' +
  'hypot imul log log10 log1p log2 max min pow round sign sin sinh sqrt tan tanh trunc';

const errors = 'Error TypeError RangeError SyntaxError ReferenceError EvalError URIError';

/** Global functions, by their path from the global object. */
export const functions = tableOf('globalThis.', [
  ['String Number Boolean parseInt parseFloat isNaN isFinite', '0+', 'primitive'],
  ['BigInt encodeURI encodeURIComponent decodeURI decodeURIComponent', 1, 'primitive', 'throws'],
  ['Symbol Symbol.for', 1, 'primitive', 'environment'],
  [errors, 2, 'any', '1[] -> result[]'],
  ['structuredClone JSON.parse', 1, 'any', 'throws', 'result -> result[]'],
  ['JSON.stringify', 3, 'primitive', 'throws'],
  [
    'JSON.stringify/callback',
    3,
    'primitive',
    'throws',
    '0 -> 1(1)',
    '0[] -> 1(1)',
    '1() -> 1(1)',
    '1()[] -> 1(1)',
  ],
  [within('Math', mathematics), '0+', 'primitive'],
  ['Math.random Date.now performance.now', 0, 'primitive', 'environment'],
  [within('Number', 'isInteger isSafeInteger isFinite isNaN parseInt parseFloat'), 2, 'primitive'],
  ['String.fromCharCode String.fromCodePoint Date.UTC Date.parse', '0+', 'primitive', 'throws'],
  [within('console', 'log info warn error debug trace table dir assert'), '0+', 'primitive', 'io'],

  ['Array.isArray ArrayBuffer.isView', 1, 'primitive'],
  ['Array Array.of', '0+', 'array', 'throws', 'rest -> result[]'],
  ['Array.from', 1, 'array', 'throws', '0[] -> result[]'],
  ['Array.from/callback', 2, 'array', 'throws', '0[] -> 1(0)', '1() -> result[]'],

  [within('Object', 'is hasOwn isFrozen isSealed isExtensible'), 2, 'primitive', 'throws'],
  ['Object.keys Object.getOwnPropertyNames Object.getOwnPropertySymbols', 1, 'array', 'throws'],
  ['Object.values', 1, 'array', 'throws', '0[] -> result[]'],
  ['Object.entries', 1, 'array', 'throws', '0[] -> result[][]'],
  ['Object.fromEntries', 1, 'any', 'throws', '0[][] -> result[]'],
  ['Object.create', 1, 'any', 'throws', '0 -> result[]', '0[] -> result[]'],
  ['Object.getPrototypeOf', 1, 'any', 'throws', 'environment', '0[] -> result'],
  ['Object.getOwnPropertyDescriptor', 2, 'any', 'throws', '0[] -> result[]'],
  ['Object.assign', '1+', 'any', 'throws', 'changes', 'rest[] -> 0[]', '0 -> result'],
  // These change no property, and succeed on a frozen object.
  [within('Object', 'freeze seal preventExtensions'), 1, 'any', 'io', '0 -> result'],
  ['Promise.all', 1, 'any', 'io', '0[] -> result[]'],
  ['Reflect.has', 2, 'primitive', 'throws'],
  ['Reflect.ownKeys', 1, 'array', 'throws'],
  ['Reflect.get', 2, 'any', 'throws', '0[] -> result'],
  ['Reflect.set', 3, 'primitive', 'throws', 'changes', '2 -> 0[]'],
  ['Reflect.deleteProperty', 2, 'primitive', 'throws', 'changes'],
]);

/** These change their first argument, and may keep or later call anything in the others. */
for (const name of ['Object.defineProperty', 'Object.defineProperties', 'Object.setPrototypeOf']) {
  functions.set(name, {
    name: `globalThis.${name}`,
    signature: { params: ['mutated'], rest: 'kept', effects: ['throws'] },
    result: 'any',
  });
}

/** Those of promises and of Node, which a front end may be told to leave out. */
export const furtherFunctions = tableOf('globalThis.', [
  ['Promise.resolve', 1, 'any', '0 -> result'],
  ['Promise.race Promise.any', 1, 'any', 'io', '0[] -> result'],
  ['Error.captureStackTrace', 2, 'primitive', 'changes'],
  ['Buffer.from/unshared', 2, 'array', 'throws'],
  ['Buffer.isBuffer Buffer.byteLength Buffer.compare', 2, 'primitive', 'throws'],
  ['Buffer.concat Buffer.alloc', 3, 'array', 'throws'],
]);

/** Functions of Node's own modules, by the module's name and their own. */
export const nodeFunctions = tableOf('node:', [
  [
    within('path', 'join resolve relative normalize basename dirname extname isAbsolute format'),
    '0+',
    'primitive',
    'throws',
    'environment',
  ],
  [
    within('util', 'format formatWithOptions inspect isDeepStrictEqual'),
    '0+',
    'primitive',
    'throws',
  ],
  [
    within('fs', 'existsSync writeFileSync appendFileSync mkdirSync rmSync'),
    3,
    'primitive',
    'throws',
    'io',
  ],
  ['url.fileURLToPath', 2, 'primitive', 'throws'],
]);

const typedArrays =
  'Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array ' +
  'Float32Array Float64Array BigInt64Array BigUint64Array';

export const constructors = tableOf('new ', [
  ['Array', '0+', 'array', 'throws', 'rest -> result[]'],
  ['Set WeakSet', 1, 'set', 'throws', '0[] -> result[]'],
  ['Map WeakMap', 1, 'map', 'throws', '0[] -> result[]', '0[][] -> result[]'],
  [errors, 2, 'any', '1[] -> result[]'],
  ['RegExp', 2, 'any', 'throws'],
  ['Date', '0+', 'any', 'environment'],
  // One that is made from a length or an array shares no buffer.
  [typedArrays.replaceAll(/\S+/g, '$&/unshared'), 1, 'array', 'throws'],
]);

/** What the language itself does that the core tree has no node for. */
export const operators = tableOf('operator ', [
  ['typeof + ~', 1, 'primitive'],
  ['in instanceof >>>', 2, 'primitive', 'throws'],
  ['template void', '0+', 'primitive'],
  ['regexp', 0, 'any'],
  ['key', 0, 'primitive'],
  ['keys', 1, 'array'],
  ['delete', 2, 'primitive', 'throws', 'changes'],
  // A promise stands for its value. Other code runs meanwhile.
  ['await', 1, 'any', 'throws', 'io', '0 -> result'],
  ['external', 0, 'any', 'environment'],
  ['require', 1, 'any', 'throws', 'io', 'environment'],
]);
