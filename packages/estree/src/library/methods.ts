import { type Entry, tableOf } from './notation.js';

const copies = '0[] -> result[]';
/** The second argument is a key: an index, but in a set the element again. */
const visits = ['0[] -> 1(0)', '0 -> 1(2)'];
const compares = ['0[] -> 1(0)', '0[] -> 1(1)'];
const folds = ['0[] -> 1(1)', '0 -> 1(3)', '1() -> 1(0)', '1() -> result'];

const entries: Entry[] = [
  ['push unshift', '1+', 'primitive', 'changes', 'rest -> 0[]'],
  ['pop shift', 1, 'element', 'changes', '0[] -> result'],
  ['splice', '3+', 'like', 'changes', 'rest -> 0[]', copies],
  ['sort', 2, 'like', 'changes', '0 -> result', ...compares],
  ['reverse', 1, 'like', 'changes', '0 -> result'],
  ['copyWithin', 4, 'like', 'changes', '0 -> result'],
  ['fill', 4, 'array', 'changes', '1 -> 0[]', '0 -> result'],
  ['add', 2, 'any', 'changes', '1 -> 0[]', '0 -> result'],
  ['set', 3, 'any', 'changes', '1 -> 0[]', '2 -> 0[]', '0 -> result'],
  ['delete', 2, 'primitive', 'changes'],
  ['clear', 1, 'primitive', 'changes'],

  ['at get', 2, 'element', '0[] -> result'],
  ['slice', 3, 'like', copies],
  ['toReversed', 1, 'like', copies],
  ['keys values', 1, 'any', copies],
  ['entries', 1, 'any', '0[] -> result[][]'],
  ['toSorted', 2, 'like', copies, ...compares],
  ['toSpliced', '3+', 'array', copies, 'rest -> result[]'],
  ['with', 3, 'array', copies, '2 -> result[]'],
  ['concat', '1+', 'array', copies, 'rest -> result[]', 'rest[] -> result[]'],
  [
    'union/set intersection/set difference/set symmetricDifference/set',
    2,
    'set',
    copies,
    '1[] -> result[]',
  ],
  ['flat', 1, 'array', copies, '0[][] -> result[]'],

  ['forEach', 2, 'primitive', ...visits, '0[] -> 1(1)'],
  ['some every findIndex findLastIndex', 2, 'primitive', ...visits],
  ['find findLast', 2, 'element', ...visits, '0[] -> result'],
  ['filter', 2, 'like', ...visits, copies],
  ['map', 2, 'array', ...visits, '1() -> result[]'],
  ['flatMap', 2, 'array', ...visits, '1() -> result[]', '1()[] -> result[]'],
  ['reduce reduceRight', 3, 'any', ...folds, '2 -> 1(0)', '2 -> result'],
  ['reduce/1 reduceRight/1', 2, 'any', ...folds, '0[] -> 1(0)', '0[] -> result'],

  ['includes indexOf lastIndexOf startsWith endsWith', 3, 'primitive'],
  ['has join hasOwnProperty isPrototypeOf propertyIsEnumerable', 2, 'primitive'],
  ['isSubsetOf isSupersetOf isDisjointFrom', 2, 'primitive'],
  ['toString toFixed toPrecision toExponential', 2, 'primitive'],
  ['charAt charCodeAt codePointAt repeat normalize search', 2, 'primitive'],
  ['substring substr padStart padEnd', 3, 'primitive'],
  ['toLocaleString toLocaleDateString toLocaleTimeString', 3, 'primitive'],
  ['localeCompare', 4, 'primitive'],
  ['trim trimStart trimEnd toLowerCase toUpperCase', 1, 'primitive'],
  ['toLocaleLowerCase toLocaleUpperCase', 2, 'primitive'],
  ['replace replaceAll', 3, 'primitive'],
  ['replace/callback replaceAll/callback', 3, 'primitive', '2() -> result'],
  ['split', 3, 'any'],
  ['match matchAll exec', 2, 'any', 'result -> result[]'],
  ['test', 2, 'primitive'],

  ['getTime getTimezoneOffset toISOString toUTCString toDateString toTimeString', 1, 'primitive'],
  ...['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'].flatMap(
    (unit): Entry[] => [
      [`get${unit} getUTC${unit}`, 1, 'primitive'],
      [`set${unit} setUTC${unit}`, 5, 'primitive', 'changes'],
    ],
  ),
  ['getDay getUTCDay', 1, 'primitive'],
  ['setTime', 2, 'primitive', 'changes'],
];

/** The methods of arrays, maps, sets, strings and dates. Each throws on the wrong receiver. */
export const methods = tableOf(
  '.',
  entries.map((entry): Entry => [...entry, 'throws']),
);

/** Those whose names say too little, and which count only on a receiver that is surely standard. */
export const furtherMethods = tableOf('.', [
  ['next', 1, 'any', 'throws', copies],
  ['subarray', 3, 'like', 'throws', '0 -> result'],
  ['equals compare', 2, 'primitive', 'throws'],
  ['valueOf', 1, 'any', '0 -> result'],
  ['toJSON toLocaleString isWellFormed toWellFormed trimLeft trimRight', 1, 'primitive', 'throws'],
]);
