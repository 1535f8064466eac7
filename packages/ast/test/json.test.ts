import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { printProgram, programFromJson, programToJson, types } from '../src/index.js';
import { jsonSchema } from '../src/json/schema.js';
import { everyNode, longSum, programOf } from './samples.js';

const read = (path) => readFileSync(join(__dirname, path), 'utf8');
const published = JSON.parse(read('../core-tree.schema.json'));

function problemsAfter(edit) {
  const data = JSON.parse(programToJson(everyNode()));
  edit(data, data.functions[1].body);
  const { program, problems } = programFromJson(JSON.stringify(data));
  expect(program).toBeNull();
  return problems;
}

test('a program comes back as it went, odd floats and the least int included', () => {
  expect(programFromJson(programToJson(everyNode()))).toEqual({
    program: everyNode(),
    problems: [],
  });
});

test('a version-1 document keeps opening', () => {
  const { program, problems } = programFromJson(read('fixtures/version-1.json'));
  expect(problems).toEqual([]);
  expect(`${printProgram(program)}\n`).toBe(read('fixtures/version-1.txt'));
});

test('a tree is written in the oldest version that holds it', () => {
  const big = programOf((b) => [b.evaluate(b.builtin('toBig', [b.int(1)], types.bigint))]);
  const [old, recent] = [everyNode(), big].map((program) => JSON.parse(programToJson(program)));
  expect([old.version, recent.version]).toEqual([1, 2]);
  expect(programFromJson(JSON.stringify(recent)).program).toEqual(big);
  expect(programFromJson(JSON.stringify({ ...old, version: 2 })).program).toEqual(everyNode());
  expect(programFromJson(JSON.stringify({ ...recent, version: 1 })).problems).toEqual([
    expect.stringContaining('version'),
  ]);
});

test('a version-2 document keeps opening', () => {
  const { program, problems } = programFromJson(read('fixtures/version-2.json'));
  expect(problems).toEqual([]);
  expect(`${printProgram(program)}\n`).toBe(read('fixtures/version-2.txt'));
});

test('a 5,000-term expression goes there and back', () => {
  const program = programOf((b) => [b.evaluate(longSum(b, 5000))]);
  expect(printProgram(programFromJson(programToJson(program)).program)).toBe(printProgram(program));
});

test('a byte-order mark is skipped', () => {
  expect(programFromJson(`\uFEFF${programToJson(everyNode())}`).problems).toEqual([]);
});

test.each([
  ['{', /^it is not JSON: /],
  ['[]', /no "version" number/],
  ['{"version": 3}', /it is version 3, and this reader knows versions 1 to 2/],
])('%s is refused', (text, problem) => {
  expect(programFromJson(text)).toEqual({
    program: null,
    problems: [expect.stringMatching(problem)],
  });
});

test('each problem names its path', () => {
  const problems = problemsAfter((data, body) => {
    delete body[0].value.type;
    body[0].value.elements[1].value = { int: '1.5' };
    body[1].sybmol = 3;
    data.entry = 'main';
  });
  expect(problems).toEqual([
    'functions[1].body[0].value: "type" is missing',
    expect.stringMatching(/^functions\[1].body\[0].value.elements\[1].value: expected a string, /),
    'functions[1].body[1]: "sybmol" is not known',
    'entry: expected an integer from 0 or null, found "main"',
  ]);
});

test('an unknown kind lists the known ones', () => {
  expect(problemsAfter((_, body) => (body[0].kind = 'toString'))).toEqual([
    expect.stringMatching(
      /^functions\[1].body\[0]: its "kind" is "toString", not one of let, assign/,
    ),
  ]);
});

test('a well-formed document must also verify', () => {
  expect(problemsAfter((_, body) => (body[0].symbol = 999))).toEqual(['symbol 999 does not exist']);
});

test('the published schema is the one that the grammar gives', () => {
  expect(published).toEqual(jsonSchema());
});

test('the schema and the reader agree on damaged documents, and the reader never throws', () => {
  const validate = new Ajv().compile(published);
  const data = JSON.parse(programToJson(everyNode()));
  const isAboutForm = /^[\w.[\]]+: |^the document: |^it is /;
  const damages = [undefined, null, -2, 1, 999, 'x', [], {}];
  const verdicts = new Set();
  let turn = 0;
  const damage = (container) => {
    for (const [key, value] of Object.entries(container)) {
      container[key] = damages[turn++ % damages.length];
      const text = JSON.stringify(data);
      const isWellFormed = !programFromJson(text).problems.some((p) => isAboutForm.test(p));
      expect([key, container[key], isWellFormed]).toEqual([
        key,
        container[key],
        validate(JSON.parse(text)),
      ]);
      verdicts.add(isWellFormed);
      container[key] = value;
      if (typeof value === 'object' && value !== null && key !== 'span') damage(value);
    }
  };
  damage(data);
  expect(verdicts).toEqual(new Set([true, false]));
});
