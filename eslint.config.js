import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import typescript from 'typescript-eslint';

// The repository lints itself with its own rules, straight from their source.
const { default: tenure } = await tsImport('./packages/eslint-plugin/src/index.ts', {
  parentURL: import.meta.url,
  tsconfig: `${import.meta.dirname}/tsconfig.base.json`,
});

/** Each package may depend only on those before it. */
const passOrder = [
  'dataflow',
  'ast',
  'logos',
  'estree',
  'interpreter',
  'cfg',
  'ssa',
  'modules',
  'points-to',
  'callgraph',
  'alias',
  'effects',
  'readonly',
  'liveness',
  'borrowck',
  'escape',
  'ranges',
  'optimize',
  'ownership',
  'codegen-rust',
  'compiler',
  'lsp',
  'cli',
  'playground',
  'eslint-plugin',
  'e2e',
];

export default [
  { ignores: ['**/dist', '.nx', 'benchmarks/corpus/runs'] },
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      '@nx/enforce-module-boundaries': [
        'error',
        {
          allow: ['^(\\.\\./)+tools/licences\\.cjs$'],
          depConstraints: [
            { sourceTag: 'scripts', onlyDependOnLibsWithTags: ['pass:*'] },
            ...passOrder.map((name, position) => ({
              sourceTag: `pass:${name}`,
              onlyDependOnLibsWithTags: passOrder
                .slice(0, position)
                .map((earlier) => `pass:${earlier}`),
            })),
          ],
        },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    plugins: { tenure },
    rules: {
      // A readonly array's elements stay as they are too, apart from the work lists named here.
      'tenure/no-parameter-mutation': [
        'error',
        { onlyDeclaredReadonly: true, allow: ['members', 'slots'] },
      ],
      'tenure/prefer-readonly-parameter': 'error',
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
];
