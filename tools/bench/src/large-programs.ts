// Programs of any length, for timing the compiler. All their values depend on the first argument
// and reach the output, so that nothing can be folded away or dropped.

const natives = [
  '## To native args () -> Seq of Text',
  '## To native parseInt (s: Text) -> Int',
  '',
];

const mainOpening = [
  '## Main',
  'Let arguments be args().',
  'Let n be parseInt(item 2 of arguments).',
  'Let mutable values be [n, n + 1].',
  'Let mutable total be n.',
];

/** A loop, a branch, and reads and writes of `values` and `total`. */
function paragraph(id: number): string[] {
  return [
    `Let mutable part${id} be total % ${(id % 89) + 2}.`,
    `Repeat for i from 1 to length of values:`,
    `    If item i of values is greater than ${id % 1000}:`,
    `        Set part${id} to (part${id} + item i of values) % 1009.`,
    `    Otherwise:`,
    `        Set item i of values to (part${id} + i) % 1009.`,
    `If length of values is less than 16:`,
    `    Push part${id} to values.`,
    `Set total to (total * 31 + part${id}) % 1000003.`,
  ];
}

/** Functions that pass a sequence along a binary tree of calls. At least `lines` lines. */
export function manyFunctions(lines: number): string {
  const define = (id: number, count: number): string[] => [
    `## To stage${id} (given: Seq of Int, start: Int) -> Seq of Int:`,
    ...[
      'Let mutable values be given.',
      'Let mutable total be start.',
      ...paragraph(id),
      ...[2 * id, 2 * id + 1].map((callee) =>
        callee <= count
          ? `Set values to stage${callee}(values, total).`
          : `Set item ${(callee % 2) + 1} of values to total.`,
      ),
      'Return values.',
    ].map((line) => `    ${line}`),
    '',
  ];
  const count = Math.ceil(lines / define(1, 1).length);
  return text([
    ...natives,
    ...numbered(count).flatMap((id) => define(id, count)),
    ...mainOpening,
    'Show stage1(values, total).',
  ]);
}

/** No functions, and a variable for every few lines. At least `lines` lines. */
export function longMain(lines: number): string {
  const count = Math.ceil(lines / paragraph(1).length);
  return text([...natives, ...mainOpening, ...numbered(count).flatMap(paragraph), 'Show total.']);
}

function numbered(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

function text(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}
