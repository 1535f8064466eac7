import type { Case } from '../case.js';
import type { Lines } from './lines.js';
import type { Draft } from './scope.js';

const natives = ['## To native args () -> Seq of Text', '## To native parseInt (s: Text) -> Int'];

function file(...sections: readonly Lines[]): string {
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** Puts a program in one file, or its types and its functions in two more that it imports. */
export function layOut(draft: Draft, main: Lines): Pick<Case, 'source' | 'imports'> {
  const { dice, definitions, palette } = draft;
  if (dice.chance(0.88)) {
    return { source: file(natives, ...palette.declarations, ...definitions, ['## Main', ...main]) };
  }
  const types = '[Types](file:types.lg)';
  const origin = (name: string): Lines => ['## To origin () -> Text:', `    Return "${name}".`];
  const qualified = main.map((line) =>
    line.replace(/\bh\d+\(/g, (call) => (dice.chance(0.5) ? `Library::${call}` : call)),
  );
  return {
    source: file([types, '[Library](file:library.lg)'], origin('main'), [
      '## Main',
      'Show origin() + Library::origin() + Types::origin().',
      ...qualified,
    ]),
    imports: {
      'types.lg': file(origin('types'), ...palette.declarations),
      'library.lg': file([types], origin('library'), ...definitions),
    },
  };
}
