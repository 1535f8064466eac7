import { pictureAsDot, pictureAsSvg } from '../src/analyze/picture.js';
import { sourceListing } from '../src/explain/listing.js';
import { explanationAsHtml } from '../src/explain/page.js';
import { Sandbox } from './sandbox.js';

const history = `## To total (xs: Seq of Int) -> Int:
    Let mutable sum be 0.
    Repeat for x in xs:
        Set sum to sum + x.
    Return sum.

## Main
Let mutable row be [1].
Let mutable history be a new Seq of (Seq of Int).
Repeat for step from 1 to 5:
    Push row to history.
    Push total(row) to row.
Show history.
`;

describe('a copy in a loop', () => {
  const box = new Sandbox({
    'main.lg': history,
    'asked.lg': history.replace('Push row', 'Push copy of row'),
  });

  test('is shown with what forces it, after the parameters', async () => {
    const { status, stdout } = await box.tenure('explain main.lg');
    expect(status).toBe(0);
    expect(stdout).toMatch(/total {2}main\.lg:1:7\n {2}xs .* borrowed\n/);
    expect(stdout).toMatch(/11 \| {5}Push row to history\.\n +\| +\^\^\^ .*in a loop/);
    expect(stdout).toMatch(/12 \| .*\n +\| +--- this forces the copy\n {2}hint: /);
  });

  test('has locations in JSON', async () => {
    const { stdout } = await box.tenure('explain main.lg --format json');
    expect(JSON.parse(stdout).copies).toMatchObject([
      { inLoop: true, location: { file: 'main.lg', line: 11, column: 10 }, cause: { line: 12 } },
    ]);
  });

  test('is marked on a page that has the Rust and the call graph', async () => {
    const { stdout } = await box.tenure('explain main.lg --format html');
    expect(stdout).toMatch(/id="s0-11".*Push <mark class="copy"[^>]*>row<\/mark> to/);
    expect(stdout).toMatch(/data-line="s0-11">[^<]*row\.clone\(\)/);
    expect(stdout).toMatch(/<svg.*>total<\/text>/s);
    expect(stdout).not.toMatch(/\b(src|href)="[^#]/);
  });

  test('fails --deny-copies, unless the author asked for it', async () => {
    expect(await box.tenure('check --deny-copies main.lg')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error\[copy-in-loop\].*\n.*main\.lg:11:10/),
    });
    expect(await box.tenure('check --deny-copies asked.lg')).toMatchObject({ status: 0 });
  });

  test('is counted by --count-copies', async () => {
    const { stderr } = await box.tenure('run --count-copies main.lg');
    expect(stderr).toMatch(/\b5 +15 +main\.lg:11:10/);
  });
});

test('the shorter of two highlights shows, and one may run over a line break', () => {
  const mark = (start, end, kind) => ({ span: { file: 0, start, end }, kind, title: '' });
  const rows = sourceListing({ path: '', text: 'abc\r\n\nd' }, 0, [
    mark(1, 2, 'in'),
    mark(0, 7, 'out'),
  ]);
  expect(rows.map(({ html }) => html.replace(/<\/?li.*?>| title=""| class=|mark/g, ''))).toEqual([
    '<"out">a</><"in">b</><"out">c</>',
    '',
    '<"out">d</>',
  ]);
});

describe('source text cannot become markup', () => {
  const hostile = `</title></text></svg><img src=x onerror='alert(1)'>" onx="&bad;&lt;\\N\\" ]; n9 [x="\\`;
  const picture = {
    boxes: [{ id: hostile, title: hostile, lines: [hostile], group: hostile }],
    arrows: [{ from: hostile, to: hostile, label: hostile }],
  };
  const decoded = (text) =>
    text.replace(/&(#?\w+);/g, (_, name) =>
      name[0] === '#'
        ? String.fromCharCode(name.slice(1))
        : { lt: '<', gt: '>', amp: '&', quot: '"' }[name],
    );

  test('in DOT', () => {
    const outsideStrings = pictureAsDot(picture).replace(/"(\\.|[^"\\])*"/g, '');
    expect(outsideStrings).not.toMatch(/img|n9|"/);
  });

  test('in SVG, where it reads back unchanged', async () => {
    const svg = await pictureAsSvg(picture);
    const texts = [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) => decoded(text));
    expect(texts).toEqual(Array(4).fill(hostile));
    expect(svg).not.toContain('<img');
  });

  test('in the page, whose tags are the same whatever the text', async () => {
    const tagsFor = async (text) => {
      const span = { file: 1, start: 0, end: text.length };
      const named = { name: text, span };
      const html = explanationAsHtml({
        files: Array(2).fill({ path: text, text }),
        rust: text,
        lineOrigins: [span],
        callGraph: await pictureAsSvg({ boxes: [{ id: '', title: text }], arrows: [] }),
        explanation: {
          functions: [{ ...named, params: [{ ...named, type: text, modes: ['owned'] }] }],
          uses: [],
          copies: [
            { span, cause: span, function: text, type: text, reason: text, hint: `\`${text}\`` },
          ],
          notes: [{ span, optimization: text, message: text }],
        },
      });
      return html.match(/<[^>]*>/g).map((tag) => tag.replace(/"[^"]*"/g, ''));
    };
    expect(await tagsFor(hostile)).toEqual(await tagsFor('plain'));
  });
});
