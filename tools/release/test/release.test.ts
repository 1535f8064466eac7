import { bundleChangeset } from '../src/release.js';
import { workspace } from './sandbox.js';

test('the command is released with a package that it bundles, even through another', () => {
  expect(bundleChangeset(workspace, ['@tenure/optimize', '@tenure/eslint-plugin'])).toBe(
    "---\n'@tenure/cli': patch\n---\n\nBundle the new @tenure/optimize.\n",
  );
});

test('the command is not released with a package that it does not bundle', () => {
  expect(bundleChangeset(workspace, ['@tenure/eslint-plugin'])).toBeUndefined();
});

test('a command that is released anyway needs no further changeset', () => {
  expect(bundleChangeset(workspace, ['@tenure/cli', '@tenure/ast'])).toBeUndefined();
});
