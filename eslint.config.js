import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
  'cli',
  'eslint-plugin',
  'e2e',
];

export default [
  { ignores: ['**/dist', '.nx'] },
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      '@nx/enforce-module-boundaries': [
        'error',
        {
          depConstraints: passOrder.map((name, position) => ({
            sourceTag: `pass:${name}`,
            onlyDependOnLibsWithTags: passOrder
              .slice(0, position)
              .map((earlier) => `pass:${earlier}`),
          })),
        },
      ],
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
];
