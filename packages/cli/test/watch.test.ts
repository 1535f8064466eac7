import { renameSync, rmSync } from 'node:fs';
import { hello, Sandbox, until } from './sandbox.js';

const importing = '# Main\n\nUses [Lib](file:lib/word.lg).\n\n## Main\nShow word().\n';
const library = (word) => `## To word () -> Text:\n    Return "${word}".\n`;

const started = [];
afterEach(() => started.splice(0).forEach(({ child }) => child.kill()));

function watching(box, args) {
  const watch = box.start(args);
  started.push(watch);
  const rounds = () => watch.output.stderr.split('Watching').length - 1;
  /** Makes a change, and gives what the round that follows it has printed. */
  const after = async (change) => {
    const [before, { stdout, stderr }] = [rounds(), watch.output];
    change();
    await until(() => rounds() > before);
    return watch.output.stdout.slice(stdout.length) + watch.output.stderr.slice(stderr.length);
  };
  return { ...watch, after, first: after(() => undefined) };
}

test('follows imports through errors, saves by rename and a changed manifest', async () => {
  const box = new Sandbox({
    'Largo.toml': '[package]\nentry = "start.lg"\n',
    'start.lg': importing,
  });
  const { after, first, child, ended } = watching(box, 'run -i --watch');
  expect(await first).toContain('lib/word.lg: no such file');
  expect(await after(() => box.write('lib/word.lg', library('one')))).toMatch(/^one\n/);
  box.write('lib/draft', library('two'));
  expect(await after(() => renameSync(box.path('lib/draft'), box.path('lib/word.lg')))).toMatch(
    /^two\n/,
  );
  expect(await after(() => box.write('lib/word.lg', '## To word (\n'))).toContain(
    'Ended with status 1',
  );
  expect(await after(() => box.write('Largo.toml', '[package'))).toContain('bad-manifest');
  expect(await after(() => box.write('Largo.toml', '[package]\nentry = "main.lg"\n'))).toMatch(
    /^hello\n/,
  );
  child.kill('SIGINT');
  expect((await ended).status).toBe('SIGINT');
});

test('check outlives its file', async () => {
  const box = new Sandbox();
  const { after, first } = watching(box, 'check -w main.lg');
  expect(await first).toContain('Ended with status 0. Watching 1 file.');
  expect(await after(() => rmSync(box.path('main.lg')))).toContain('Cannot read main.lg');
  expect(await after(() => box.write('main.lg', hello))).toContain('Ended with status 0');
});

test('test runs the tests again', async () => {
  const box = new Sandbox({ 'main.lg': '## Test sum\nAssert that 1 + 1 == 3.\n' });
  const { after, first } = watching(box, 'test -iw main.lg');
  expect(await first).toContain('FAIL  sum');
  expect(
    await after(() => box.write('main.lg', '## Test sum\nAssert that 1 + 1 == 2.\n')),
  ).toContain('ok    sum');
});

test('a running program is stopped by a change, and by the end of the watch', async () => {
  const box = new Sandbox().mockRustc({ program: 'echo $$; exec sleep 600' });
  const { child, ended, output } = box.start('run --watch main.lg');
  started.push({ child });
  const programs = () => output.stdout.split('\n').slice(0, -1).map(Number);
  await until(() => programs().length === 1);
  box.write('main.lg', `${hello}Show 2.\n`);
  await until(() => programs().length === 2);
  expect(() => process.kill(programs()[0], 0)).toThrow('ESRCH');
  child.kill('SIGTERM');
  expect((await ended).status).toBe('SIGTERM');
  expect(() => process.kill(programs()[1], 0)).toThrow('ESRCH');
});

test.each([
  ['check --watch', 'no Largo.toml'],
  ['run --watch absent.lg', 'Cannot read absent.lg'],
  ['check --watch /dev/null', 'it is not a file'],
])('`tenure %s` has nothing to watch', async (args, complaint) => {
  expect(await new Sandbox().tenure(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(complaint),
  });
});
