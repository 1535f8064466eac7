import type { ESLint, Linter } from 'eslint';
import { noParameterMutation } from './no-parameter-mutation.js';
import { preferReadonlyParameter } from './prefer-readonly-parameter.js';

export const rules = {
  'no-parameter-mutation': noParameterMutation,
  'prefer-readonly-parameter': preferReadonlyParameter,
};

const recommended: Linter.Config = {
  name: 'tenure/recommended',
  rules: { 'tenure/no-parameter-mutation': 'error', 'tenure/prefer-readonly-parameter': 'error' },
};

// An inferred type would name @eslint/core, which users need not have.
const configs: { recommended: Linter.Config } = { recommended };

export const plugin = {
  meta: { name: '@tenure/eslint-plugin', namespace: 'tenure' },
  rules,
  configs,
} satisfies ESLint.Plugin;

recommended.plugins = { tenure: plugin };
