import { programOf, rustOf, testAgreement } from './agreement.js';

const inLoop = (...body) =>
  programOf(['Repeat for i from 1 to n:', ...body.map((line) => `    ${line}`)].join('\n'));

const tables = {
  'a sequence of ints': inLoop('Show [31, 28, 31][i].'),
  'a sequence of short texts': inLoop('Show ["one", "twö", ""][i].'),
  'a search among texts': inLoop('Show ["1", "3"] contains "{i}".'),
  'a map': inLoop('Show {1: "one", 2: "two", 1: "uno"}[i].'),
  'a set': inLoop('Show {"2", "4"} contains "{i}".'),
  'a few variables': inLoop('Show [n, i, 7][i].'),
};

const changed = {
  'a table that each round changes': inLoop('Let t be [1, 2, 3].', 't[i] += 10.', 'Show t.'),
  'a map that each round changes': inLoop('Let t be {0: "a"}.', 'Set t[i] to "b".', 'Show t.'),
  'a row that is taken from a table and changed': inLoop(
    'Let row be {1: ["a"], 2: ["b"]}[i % 2 + 1].',
    'Push "c" to row.',
    'Show row.',
  ),
  'a variable that is pointed at one table or another': inLoop(
    'Let t be ["a text too long to be held inline"].',
    'If i > 1: Set t to ["b", "c"].',
    'Show t.',
  ),
};

test.each(Object.keys(tables))('%s is not built on the heap at each look', (title) => {
  const builds = /vec!|::of\(\[/;
  expect(rustOf(tables[title]).replace(/rt::lasting.*/g, '')).not.toMatch(builds);
  expect(rustOf(tables[title], { optimize: false })).toMatch(builds);
});

testAgreement({ ...tables, ...changed }, [2, 4]);
