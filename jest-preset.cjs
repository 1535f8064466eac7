const { join } = require('node:path');

// Tests run on the sources of sibling packages, so nothing has to be built first.
module.exports = {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testTimeout: 120_000,
  moduleNameMapper: {
    '^@tenure/([^/]+)$': join(__dirname, 'packages/$1/src/index.ts'),
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.(rs|lg)$': join(__dirname, 'tools/text-transform.cjs'),
    '\\.ts$': [
      'ts-jest',
      {
        tsconfig: {
          target: 'es2023',
          module: 'commonjs',
          moduleResolution: 'bundler',
          isolatedModules: true,
          verbatimModuleSyntax: false,
          esModuleInterop: true,
        },
      },
    ],
  },
};
