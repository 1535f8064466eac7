import fc from 'fast-check';

/** Marks the start and the end of each function's body, where a run is traced. */
export const enter = '/*enter*/';
export const leave = '/*leave*/';

const fill = (template: string, holes: Record<string, fc.Arbitrary<string>>) => {
  const parts = template.split(/(\$[A-Z])/);
  const filled = parts.map((part) => holes[part] ?? fc.constant(part));
  return fc.tuple(...filled).map((texts) => texts.join(''));
};

// $V is a variable, $E an expression, $F a function, $S a statement, $N a top-level function.
const expressions = [
  ...[
    '$E.p',
    '($E?.q)',
    '$E[0]',
    '($E?.[key])',
    '[$E]',
    '[$E, $E]',
    '[...$V]',
    '({ p: $E, q: $E })',
  ],
  ...['({ ...$V })', '({ ...$V, p: $E })', '({ [key]: $E })', '(flip() ? $E : $E)', '($E || $E)'],
  ...['($E && $E)', '($E ?? $E)', '($V = $E)', '$V.slice()', '$V.concat($E)', '$V.at(0)'],
  ...['$V.map($F)', '$V.filter($F)', '$V.find($F)', '$V.flatMap($F)', '$V.flat()', '$V.pop()'],
  ...['$V.reduce($F, $E)', '$V.reduce($F)', 'Object.values($V)', 'Object.entries($V)[0]'],
  ...[
    'Array.from($V)',
    'Object.assign({}, $V)',
    'new Map([[key, $E]]).get(key)',
    '[...new Set($V)]',
  ],
  ...['$N($E, $E)', '$N(...$V)', '$F($E)', '$V($E)', 'k($E)', 'k()', '$F', '$N', 'same($E)'],
  ...['new Box($E)', 'new Crate($E)', 'new Box($E).take()', '$V.take()', '({ take: $F })'],
  ...['arguments[0]', '($V.p?.($E))'],
  ...[
    'new Cell($E)',
    'new Cell($E).take()',
    'Object.create($E)',
    '({ __proto__: $E })',
    'new Local($E).take()',
  ],
  ...[
    '$F.call($E, $E)',
    '$F.apply($E, $V)',
    '$F.bind($E, $E)',
    'k(...$V)',
    '$V[key]($E)',
    '$V[0]($E)',
    '$V.take(...$V)',
  ],
  ...[
    'table.get(key)($E)',
    '({ p: $F, q: $F })[key]($E)',
    '[$F, $F]',
    '({ p: $F })',
    'Object.assign({}, { take: $F })',
  ],
  ...[
    'lib.g($E, $E)',
    'lib.hook($E)',
    'lib.pack($E).take()',
    'lib.pack($F)',
    '$V.shift()',
    '$V.join($E)',
  ],
];

const statements = [
  ...[
    '$V = $E;',
    'x = $E;',
    'y = $E;',
    'k = $F;',
    '$E;',
    '$V.p = $E;',
    '$E.q = $E;',
    '$V[key] = $E;',
  ],
  ...['$V.push($E);', '$E.push(1);', 'x.push($E);', 'y.p = $E;', 'delete $E.p;', '$E.reverse();'],
  ...['[x, y] = [$E, $E];', '({ p: x, ...y } = $E);', '[x = $E, ...y] = $V;', '$V ??= $E;'],
  ...['$V.p = $V = $E;', '$V.forEach($F);', '$V.put($E);', 'Object.assign($E, $E);', 'wreck($E);'],
  ...['if (flip()) { $S } else { $S }', 'if (flip()) return $E;', 'return $E;'],
  ...['for (let i = 0; i < 2; i++) { $S if (flip()) continue; $S }', 'do { $S } while (flip());'],
  ...['for (const c of [...$V]) { $S }', 'out: { $S if (flip()) break out; $S }'],
  ...['try { $S } catch { $S }', 'try { $S } finally { $S }', 'try { throw $E; } catch (c) { $S }'],
  ...['switch (flip()) { case true: $S default: $S break; case false: $S }'],
  ...['wreck($F);', 'x = [$F][0]($E);', 'y = { take: $F }; x = y.take($E);', 'x = $F($E);'],
  ...['x = $V.map($F);', 'y = $N($E, $E);', 'x[0].push($E);', 'y.p[0].q = $E;'],
  ...[
    'table.set(key, $F);',
    'table.forEach((c) => { ' + enter + '$S' + leave + ' });',
    'lib.hook = $F;',
    'Cell.prototype.take = $F;',
  ],
  ...[
    'x.take = $F;',
    'y[key] = $F;',
    'Object.setPrototypeOf(y, $E);',
    'for (const n in $V) y[n] = x[n];',
    'x.push($F); x.pop()($E);',
  ],
  ...['{ const c = $E; $S }', '{ inner($E); function inner(c) { ' + enter + '$S' + leave + ' } }'],
];

const functions = [
  `((c) => { ${enter} $S return $E; ${leave} })`,
  `((c, b) => { ${enter} return $E; ${leave} })`,
  `(function (...c) { ${enter} $S ${leave} })`,
  `(function (b) { ${enter} const c = this; $S return $E; ${leave} })`,
];

function grammar(depth: number): Record<string, fc.Arbitrary<string>> {
  const $V = fc.constantFrom('a', 'a', 'b', 'c', 'x', 'x', 'y', 'y', 'shared');
  const $N = fc.constantFrom('f0', 'f1', 'f2');
  if (depth === 0) {
    const $S = fill('$V = $V;', { $V });
    return { $V, $N, $E: $V, $S, $F: fc.oneof($N, fc.constant('k')) };
  }
  const inner = grammar(depth - 1);
  const choose = (templates: readonly string[]) =>
    fc.oneof(...templates.map((t) => fill(t, inner)));
  const $E = fc.oneof($V, choose(expressions));
  // A label may not stand inside one of its own name.
  const labelled = statements.map((template) => template.replaceAll('out', `out${depth}`));
  return {
    $V,
    $N,
    $E,
    $S: choose(labelled),
    $F: fc.oneof(inner.$F, { arbitrary: choose(functions), weight: 3 }),
  };
}

const body = fc
  .array(grammar(3).$S, { minLength: 2, maxLength: 5 })
  .map((lines) => lines.join('\n  '));

const traced = (code: string) => `{ ${enter} ${code} ${leave} }`;

const prelude = `
let shared = [];
const table = new Map([['p', (c) => ${traced('return c;')}]]);
class Box {
  constructor(value) ${traced('this.p = value;')}
  take() ${traced('return this.p;')}
  put(value) ${traced('this.take().push(value);')}
  shift() ${traced('return this.p;')}
}
class Crate extends Box {
  take() ${traced('return [super.take()];')}
}
function Cell(value) ${traced('this.p = value;')}
Cell.prototype.take = function () ${traced('return this.p;')};
Cell.prototype.put = function (value) ${traced('this.p = value;')};`;

const locals = `let c = [], x = [[]], y = { p: [] }, k = (c) => ${traced('return c;')};
  class Local extends Cell { take() ${traced('return [super.take()];')} }`;
const define = (name: string, code: string) =>
  `function ${name}(a, b) ${traced(`${locals}\n  ${code}\n`)}`;

/**
 * An ES module that exports `f0`, `f1` and `f2`, each of the parameters `a` and `b`, and the
 * CommonJS module that it requires.
 */
export const programs = fc.tuple(body, body, body, body).map(([required, ...bodies]) => [
  `const lib = require('./lib.js');${prelude}
${bodies.map((code, i) => `export ${define(`f${i}`, code)}`).join('\n')}`,
  `const lib = exports, f0 = g, f1 = g, f2 = g;${prelude}
${define('g', required)}
module.exports.g = g;
exports.hook = (c) => ${traced('return c;')};
exports.pack = (c) => ${traced('return new Cell(c);')};`,
]);
