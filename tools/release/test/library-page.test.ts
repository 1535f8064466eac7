import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { librarySources } from '@tenure/logos';
import { libraryPage } from '../src/library-page.js';

/** Formatting only pads the tables. */
const unpadded = (page) => page.replace(/ +/g, ' ').replace(/\| -+ \| -+ \|/g, '| - | - |');

test('the page is the one that `npm run library-page` writes', () => {
  const page = readFileSync(join(__dirname, '../../../docs/library.md'), 'utf8');
  expect(unpadded(page)).toBe(unpadded(libraryPage(librarySources)));
});

test('it lists what has a comment, and marks what the reference lacks', () => {
  const source = `# Things

## To own of [T] (x: T) -> T:
    # Ours.

## To helper (x: Int):

## To native shared (x: Int)
    # Theirs. In the reference.
`;
  expect(libraryPage([source]).split('| - | - |\n')[1]).toBe(
    '| `own(x: T) -> T` † | Ours. |\n| `shared(x: Int)` | Theirs. |\n',
  );
});
