import { compile } from '@tenure/compiler';
import { casePath } from '../src/case.js';
import { checked, compiled, interpreted } from '../src/modes.js';
import { withCrate } from '../src/native.js';

/** A program of these definitions and statements, with an `n` that only a run knows. */
export const programOf = (main, definitions = '') =>
  `${definitions}\n\n## Main\nLet n be parseInt(item 2 of args()).\n${main}\n`;

/** The names of the optimisations that fire on a source. */
export const optimisationsOf = (source, options = {}) =>
  compile({ path: casePath, text: source }, options)
    .explain()
    .notes.map((note) => note.optimization);

/** The Rust of a source, without the runtime. */
export const rustOf = (source, options = {}) =>
  compiled({ source, args: [] }, { sharedRuntime: true, ...options }).rust;

/**
 * Declares a test for each source, that optimised it does what the interpreter does for each `n`.
 * rustc runs once for them all.
 */
export function testAgreement(sources, inputs, options = {}) {
  const titles = Object.keys(sources);
  const caseOf = (title, n) => ({
    source: sources[title],
    args: [`${n}`],
    overflow: options.overflow,
  });
  const runs = new Map();
  beforeAll(async () => {
    const programs = titles.map((title) =>
      compiled(caseOf(title, 0), { sharedRuntime: true, verify: true, ...options }),
    );
    await withCrate(
      programs,
      { flags: ['--edition=2021', '-Cpanic=abort', '-Cdebug-assertions=off'] },
      async (crate) => {
        for (const [i, title] of titles.entries()) {
          const behaviours = [];
          for (const n of inputs) {
            programs[i].args = [`${n}`];
            behaviours.push(crate.refusal(i) ?? (await crate.run(i)));
          }
          runs.set(title, behaviours);
        }
      },
    );
  });
  test.each(titles)('%s runs as it is interpreted', (title) => {
    const program = checked(caseOf(title, 0));
    expect(runs.get(title)).toEqual(inputs.map((n) => interpreted(program, caseOf(title, n))));
  });
}
