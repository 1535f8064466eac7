import { programOf, rustOf, testAgreement } from './agreement.js';

const definitions = `## A Row has:
    A name: Text.
    A cells: Seq of Float.

## A Chain is one of:
    An End.
    A Link with tail Chain and label Text.

## To loud (k: Int) -> Int:
    Show k.
    Return k.`;

const many = (item, count = 120) => Array.from({ length: count }, (_, i) => item(i)).join(', ');
const among = (...items) => many((i) => items[i % items.length]);
const shown = (literal, type = '') =>
  programOf(`Let t${type} be ${literal}.\nShow length of t.\nShow t.`, definitions);

const constants = {
  ints: shown(`[${among('0', '-1', '9223372036854775807', '-9223372036854775807')}]`),
  'small ints': shown(`[${among('0', '-128', '127')}]`),
  floats: shown(`[${among('0.1', '-0.0', '-2.5e300', '3')}]`),
  bytes: shown(`[${among('0', '128', '255')}]`, ': Seq of Byte'),
  characters: shown(`[${among('`a`', '`\\n`', '`😀`')}]`),
  texts: shown(`[${among('""', '"é\\"\\\\"', '"a text too long to be held inline"')}]`),
  tuples: shown(`[${many((i) => `(${i}, "${i}", ${i % 2 === 0})`)}]`),
  options: shown(`[${among('some "a"', 'none')}]`),
  results: shown(`[${among('Ok(1)', 'Err("no")')}]`),
  rows: shown(`[${among('[]', '[1]', '[2, 3]')}]`),
  'structs whose fields are out of order': shown(
    `[${many((i) => `(a new Row with cells [${i}.5] and name "r${i}")`)}]`,
  ),
  'recursive enums': shown(`[${among('End', 'Link(Link(End, "a"), "b")')}]`),
  'a map with repeated keys': shown(`{${many((i) => `"k${(i * 7) % 50}": ${i}`)}}`),
  'a set with repeated elements': shown(`{${many((i) => `${(i * 7) % 50}`)}}`),
};

const computed = {
  'calls, in order': shown(`[${many((i) => `loud(${i})`)}]`),
  'a division that fails half way': shown(`[${many((i) => `loud(${i}) / (${i} - n)`)}]`),
  'a map of variables': shown(`{${many((i) => `"k${i}": "{n + ${i}}"`)}}`),
};

test.each(Object.keys(constants))('a large literal of %s is static data', (title) => {
  expect(rustOf(constants[title], { optimize: false })).toMatch(/rt::load::<|to_vec\(&\[/);
});

test.each(Object.keys(computed))('a large literal of %s is built in parts', (title) => {
  expect(rustOf(computed[title])).toContain('rt::add_part(');
});

test('a long text that is indexed is not scanned while rustc runs', () => {
  const indexed = (text) => rustOf(programOf(`Show "${text}"[n].`));
  for (const character of ['a', 'é'])
    expect(indexed(character.repeat(2_400_000))).not.toMatch(/const \{[^}]*Str::scan/);
  expect(indexed('é')).toMatch(/const \{[^}]*Str::scan/);
});

testAgreement({ ...constants, ...computed }, [60]);
