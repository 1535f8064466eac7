import * as parser from '@typescript-eslint/parser';
import type { ESLint, Linter } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import { noDeadStore } from './no-dead-store.js';
import { noParameterMutation } from './no-parameter-mutation.js';
import { noReadonlyMutation } from './no-readonly-mutation.js';
import { preferReadonlyParameter } from './prefer-readonly-parameter.js';

export const meta = { name: manifest.name, version: manifest.version, namespace: 'tenure' };

export const rules = {
  'no-dead-store': noDeadStore,
  'no-parameter-mutation': noParameterMutation,
  'no-readonly-mutation': noReadonlyMutation,
  'prefer-readonly-parameter': preferReadonlyParameter,
};

const recommended: Linter.Config = {
  name: 'tenure/recommended',
  rules: { 'tenure/no-parameter-mutation': 'error', 'tenure/prefer-readonly-parameter': 'error' },
};

const strict: Linter.Config = {
  name: 'tenure/strict',
  files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
  languageOptions: {
    parser: { meta: parser.meta, parseForESLint: parser.parseForESLint } as Linter.Parser,
  },
  rules: {
    'tenure/no-dead-store': 'error',
    'tenure/no-parameter-mutation': [
      'error',
      { follow: 'everything', ignoreDeclaredReadonly: true },
    ],
    'tenure/no-readonly-mutation': 'error',
    'tenure/prefer-readonly-parameter': ['error', { follow: 'everything' }],
  },
};

const strictTypeChecked: Linter.Config = {
  ...strict,
  name: 'tenure/strict-type-checked',
  files: ['**/*.{ts,tsx,mts,cts}'],
  languageOptions: { ...strict.languageOptions, parserOptions: { projectService: true } },
};

// An inferred type would name @eslint/core, which users need not have.
export const configs: {
  recommended: Linter.Config;
  strict: Linter.Config;
  strictTypeChecked: Linter.Config;
} = { recommended, strict, strictTypeChecked };

export const plugin = { meta, rules, configs } satisfies ESLint.Plugin;

for (const config of Object.values(configs)) config.plugins = { tenure: plugin };
