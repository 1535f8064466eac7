import { allFunctions, TypeEnv, walk } from '@tenure/ast';
import { interpret } from '@tenure/interpreter';
import { lowerLogos } from '@tenure/logos';
import { checkClaims, Ranges } from '../src/index.js';

export const MAX = 2n ** 63n - 1n;
export const MIN = -(2n ** 63n);

/** Lowers a program whose `Main` starts by reading the unknown ints `n` and `m`. */
export function lower(main, declarations = '') {
  const text = [
    '## To native args () -> Seq of Text',
    '## To native parseInt (s: Text) -> Int',
    declarations,
    '## Main',
    'Let n be parseInt(item 2 of args()).',
    'Let m be parseInt(item 3 of args()).',
    main,
    '',
  ].join('\n');
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return { program, text };
}

/** Runs a program on each pair of inputs, and holds the analysis against it. */
export function check(program, overflow, inputs) {
  return checkClaims(program, {
    overflow,
    run(observer) {
      for (const input of inputs) {
        const host = { args: ['test', ...input.map(String)], write() {} };
        const outcome = interpret(program, { host, overflow, observer });
        if (outcome.kind === 'unsupported') throw new Error(outcome.message);
      }
    },
  });
}

const smallInputs = [
  [0, 0],
  [1, 2],
  [7, 3],
  [12, -5],
  [-4, 9],
];

/** Analyses a program, checks every claim on small inputs, and answers by source text. */
export function analyze(main, { declarations = '', overflow = 'check' as const } = {}) {
  const { program, text } = lower(main, declarations);
  expect(check(program, overflow, smallInputs).violations).toEqual([]);
  const ranges = Ranges.analyze(program, { overflow });

  /** The last expression that is written as `source`, parentheses aside. */
  const at = (source) => {
    const bare = (code) => code.replace(/[()]/g, '');
    const found = [];
    for (const fn of allFunctions(program)) {
      walk(fn.body, (node) => {
        if ('type' in node && bare(text.slice(node.span.start, node.span.end)) === bare(source))
          found.push(node);
      });
    }
    if (found.length === 0) throw new Error(`no expression \`${source}\``);
    return found.reduce((last, node) => (node.span.start > last.span.start ? node : last));
  };
  const pair = ({ min, max }) => [min, max];
  return {
    program,
    ranges,
    at,
    range: (source) => pair(ranges.rangeOf(at(source))),
    length: (source) => pair(ranges.lengthOf(at(source))),
    overflows: (source) => ranges.mayOverflow(at(source)),
    inBounds: (source) => ranges.isInBounds(at(source)),
    classOf: (name) => ranges.classOfVariable(TypeEnv.of(program).find(name)),
  };
}
