import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { Registry } from 'vscode-textmate';
import rules from '../logos.tmLanguage.json';

const onigLib = loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(
  () => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  }),
);
const registry = new Registry({
  onigLib,
  loadGrammar: async (scope) => (scope === rules.scopeName ? rules : null),
});

/** The innermost scope at the `|`. */
async function scopeAt(text) {
  const grammar = await registry.loadGrammar(rules.scopeName);
  let state = null;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace('|', ''), state);
    if (line.includes('|'))
      return tokens.find(({ endIndex }) => line.indexOf('|') < endIndex).scopes.at(-1);
    state = ruleStack;
  }
}

test.each([
  ['|If it rains, stay in.', 'source'],
  ['## To do\n|If it rains.', 'source'],
  ['See [|Shapes](file:shapes.lg).', 'entity.name.namespace'],
  ['```\n## Main\n|Let x be 1.\n```', 'markup.raw'],
  ['## To |größe (n: Int):', 'entity.name.function'],
  ['## To f (n: |Int):', 'entity.name.type'],
  ['## A |Point has:', 'entity.name.type'],
  ['## Main\n|Let x be 1.', 'keyword.other'],
  ['## Main\nx = |1.', 'constant.numeric'],
  ['## Main\nShow 1. # |If', 'comment'],
  ['## Main\nShow "# |If".', 'string'],
  ['## Main\nShow "{x + |1} a".', 'constant.numeric'],
  ['## Main\nShow "{{|1}}".', 'string'],
  ['## Main\nShow "open {x\n|If x:', 'keyword.control'],
  ['## Main\nShow """\n|If\n""".', 'string'],
  ['## To f ():\n    Show 1.\nThe end, |if any.', 'meta.prose'],
  ['## Main\nShow 1.\n## Notes\n|If so.', 'source'],
  ['## Main\nEscape to Rust:\n    |#[inline]', 'meta.embedded.block.rust'],
  ['## Main\nEscape to Rust:\n    f();\n|Show 1.', 'keyword.other'],
])('%j is %s', async (text, scope) =>
  expect((await scopeAt(text)).slice(0, scope.length)).toBe(scope),
);
