import { Dice } from '../generator/dice.js';

/** What must stay in one piece: a literal, a comment, a word or a number, or a symbol. */
const piece = /r?"(?:[^"\\]|\\.)*"|`\\?.`|#.*|[\p{L}\p{N}_'.$]+|[-+*/%&|^<>=!:?]+|\S/gu;

/**
 * A source as a careless typist would lay it out: with another step of indentation, stray blank
 * lines, and spaces doubled, added and dropped. Now and then that changes what it means.
 */
export function disturbed(source: string, seed: number): string {
  const dice = Dice.of(seed);
  const unit = dice.pick(['\t', ' ', '  ', '   ', '        ']);
  const lineBreak = dice.pick(['\n', '\n', '\r\n']);
  const respace = (code: string): string => {
    let [end, previous] = [0, ''];
    return Array.from(code.matchAll(piece), ({ 0: text, index }) => {
      const isOptional =
        previous + text !== ')(' &&
        [previous, text].some((side) => /^(?:[,+*=<>)]|[=<>!]=|->)$/.test(side));
      const gaps = isOptional ? ['', ' ', '  '] : index > end ? [' ', ' ', '   ', '\t'] : [''];
      const gap = end === 0 || /^['.]/.test(text) ? code.slice(end, index) : dice.pick(gaps);
      [end, previous] = [index + text.length, text];
      return gap + text;
    }).join('');
  };
  return source
    .split('\n')
    .map((line) => {
      const code = line.trimStart();
      const margin = unit.repeat(Math.ceil((line.length - code.length) / 4));
      const tail = dice.pick(['', '', '', '', ' ', '\t', lineBreak, `${lineBreak} ${lineBreak}`]);
      return margin + (/^##|\]\(file:/.test(code) ? code : respace(code)) + tail;
    })
    .join(lineBreak);
}
