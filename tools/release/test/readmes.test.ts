import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspace } from './sandbox.js';

const readmes = workspace.packages.flatMap(({ folder, manifest }) => {
  const text = readFileSync(join(folder, 'README.md'), 'utf8');
  const names = /install-into -- \S+ ([^#\n]+)/.exec(text)?.[1].trim().split(' ');
  return names ? [[manifest.name, names, text] as const] : [];
});

test.each(readmes)(
  'the install line of %s brings all that its examples import',
  (_, names, text) => {
    const installed = workspace.closureOf(names.map((name) => `@tenure/${name}`));
    const imported = Array.from(text.matchAll(/ from '(@tenure\/.+)'/g), ([, name]) => name);
    expect(installed.map(({ manifest }) => manifest.name)).toEqual(
      expect.arrayContaining(imported),
    );
  },
);
