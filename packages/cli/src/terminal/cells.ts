import stringWidth from 'string-width';

const tabStop = 4;

/** What a terminal would obey rather than show, and what XML cannot hold. */
const unprintable = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}\uFFFE\uFFFF]/gu;
const weightless = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** One character as a terminal shows it, and the columns that it takes. */
export interface Cell {
  readonly text: string;
  readonly width: number;
}

/** One line of text that cannot move the cursor or change the colours. */
export function printable(text: string): string {
  return text.replace(unprintable, (character) => (/[\t\n]/.test(character) ? ' ' : '\uFFFD'));
}

export function cellsOf(characters: readonly string[]): Cell[] {
  let column = 0;
  return characters.map((character) => {
    const text =
      character === '\t' ? ' '.repeat(tabStop - (column % tabStop)) : printable(character);
    const width = weightless.test(text) ? 0 : stringWidth(text);
    column += width;
    return { text, width };
  });
}

export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return cellsOf(Array.from(text)).reduce((sum, cell) => sum + cell.width, 0);
}
