import { titleOf } from '../src/drafts.js';
import { examples } from '../src/examples.js';
import { analyze } from '../src/worker/analyze.js';
import { BoundedOutput, headLength, tailLength } from '../src/worker/bounded-output.js';
import { run } from '../src/worker/run.js';

const joined = (outputs, stream) =>
  outputs.flatMap((output) => (output.stream === stream ? output.text : [])).join('');

function ran(source, input = '') {
  const outputs = [];
  const ending = run({ source, input }, (output) => outputs.push(output));
  return { ending, out: joined(outputs, 'out'), error: joined(outputs, 'error') };
}
const copiesIn = (source) => analyze(source).marks.filter(({ kind }) => kind === 'copy');

describe('the examples', () => {
  const expected = {
    'Where a copy remains': [1, 'after:  [1, 1, 2, 4, 8, 16, 32]\nbefore: [1, 1, 2, 4, 8, 16]\n'],
    Hello: [0, 'Hello, world!\nHello, LOGOS!\n'],
    'A search tree': [0, '[1, 2, 3, 5, 8, 9]\n'],
    'The game of life': [
      1,
      '. . . . . .\n. . . . . .\n. . . # . .\n. . . . # .\n. . # # # .\n. . . . . .\n',
    ],
    'Reading the console': [1, '3 scores: [7, 12, 15]\ntotal: 34\n'],
    'Large numbers': [0, '265252859812191058636308480000000\n2652528598121\n'],
    'Tasks and pipes': [0, ' 1 makes 1\n 4 makes 5\n 9 makes 14\n16 makes 30\n'],
  };

  test.each(examples.map((work) => [titleOf(work.source), work]))(
    '%s',
    (title, { source, input }) => {
      const [copies, out] = expected[title];
      const { diagnostics, rust, marks } = analyze(source);
      expect(diagnostics).toEqual([]);
      expect(rust.lines.slice(rust.own.start, rust.own.end)).toContain('fn program() {');
      expect(marks.filter(({ kind }) => kind === 'copy')).toHaveLength(copies);
      expect(ran(source, input)).toMatchObject({ ending: { kind: 'finished', status: 0 }, out });
    },
  );

  test('the first loses its copy with its last line, as it says', () => {
    const shorter = examples[0].source.replace(/.*\n$/, '');
    expect(analyze(shorter).rust).not.toBeNull();
    expect(copiesIn(shorter)).toEqual([]);
  });
});

describe('a run', () => {
  test('reads lines with any ending, then the rest, then nothing', () => {
    const source =
      '## Main\nShow [readLine(), readLine(), readLine()].\nShow readAll().\nShow readLine().';
    expect(ran(source, 'a\r\n\rb\nc\nd').out).toBe('[a, , b]\nc\nd\nnothing\n');
  });

  test('reads the files that it wrote, and no others', () => {
    const read = 'Read text from file "a.txt".\nShow text.';
    expect(ran(`## Main\nWrite "é" to file "a.txt".\n${read}`).out).toBe('é\n');
    expect(ran(`## Main\n${read}`).ending.message).toMatch(/cannot read a.txt/);
  });

  test('keeps standard error and the status', () => {
    expect(ran('## Main\neprintln("no").\nexit(3).')).toEqual({
      ending: { kind: 'finished', status: 3 },
      out: '',
      error: 'no\n',
    });
  });

  test.each([
    ['Let xs be [1].\nShow xs[2].', /index 2 is out of range/],
    ['Show missing.', /does not compile.*`missing`/],
    ['Escape to Rust:\n    println!("hi");', /needs rustc/],
  ])('says why and where it fails: %j', (code, message) => {
    const { ending } = ran(`## Main\n${code}\n`);
    expect(ending).toMatchObject({
      kind: 'failed',
      message: expect.stringMatching(message),
      span: { file: 0 },
    });
  });
});

describe('long output', () => {
  function written(texts) {
    const outputs = [];
    const output = new BoundedOutput((each) => outputs.push(each));
    for (const text of texts) output.write('out', text);
    output.end();
    return outputs;
  }

  test('keeps its start and its end, and counts what it leaves out', () => {
    const lines = Array.from({ length: 200_000 }, (_, n) => `${n}\n`);
    const outputs = written(lines);
    const shown = joined(outputs, 'out');
    const lost = lines.join('').length - shown.length;
    expect(shown).toMatch(/^0\n1\n[^]*\n199998\n199999\n$/);
    expect(outputs.length).toBeLessThan(12_000);
    expect(joined(outputs, 'note')).toContain(`left out: ${lost.toLocaleString('en')}.`);
  });

  test('loses nothing if it is only a little too long', () => {
    const outputs = written(['a'.repeat(headLength), 'b', 'c']);
    expect(joined(outputs, 'out')).toBe(`${'a'.repeat(headLength)}bc`);
    expect(joined(outputs, 'note')).not.toContain('left out');
  });

  test('cuts one huge write between characters', () => {
    const outputs = written([`a${'😀'.repeat(1_000_000)}z`]);
    expect(outputs.every(({ text }) => text.isWellFormed())).toBe(true);
    expect(joined(outputs, 'out').length).toBeLessThanOrEqual(headLength + tailLength + 1);
  });
});
