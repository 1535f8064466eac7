import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { buildSite } from '../src/site/build.js';
import { serve } from '../src/site/serve.js';
import { findChromium } from './chromium.js';

const executablePath = findChromium();
const folder = mkdtempSync(join(tmpdir(), 'playground-'));
let browser, server, home, page, faults;

beforeAll(async () => {
  await buildSite(join(__dirname, '..'), join(folder, 'some/path'));
  server = await serve(folder, 0);
  home = `${server.url}some/path/`;
  browser = await chromium.launch({ executablePath });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(() => {
  faults = [];
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(faults).toEqual([]);
});

/** As a new visitor. An error, a dialog or a request outside the page's folder fails the test. */
async function visit(url = home, options = {}) {
  page = await browser.newPage(options);
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('dialog', (dialog) => (faults.push(dialog.message()), dialog.dismiss()));
  page.on('request', (request) => request.url().startsWith(home) || faults.push(request.url()));
  await page.goto(url);
  await see('#source', '## Main');
}

const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
const output = () => page.locator('#output').textContent();

async function write(source) {
  await page.getByLabel('LOGOS source').press('ControlOrMeta+a');
  await page.keyboard.insertText(source);
}

async function run(source, status) {
  await write(source);
  await press('Run');
  await see('#status', status);
}

async function share() {
  await press('Share');
  return page.getByLabel('Link', { exact: true }).inputValue();
}

const copying = '## Main\nLet xs be args().\nLet ys be xs.\nPush "!" to ys.\nShow ys.\nShow xs.';

test('an edit shows its problem, then its Rust, its copy with the reason, and its output', async () => {
  await visit();
  await write(copying.replace('Show xs', 'Show zs'));
  await see('#findings .error', 'no variable named zs');
  await see('#source .cm-lintRange-error', 'zs');

  await write(copying);
  await see('#rust', 'xs.clone()');
  expect(await page.locator('#source .mark-copy').allTextContents()).toEqual(['xs']);
  await page.locator('#source .mark-copy').hover();
  await see('.cm-tooltip', 'xs is used again later');

  await page.keyboard.press('ControlOrMeta+Enter');
  await see('#output', '[main.lg, !]');
  expect(await output()).toBe('[main.lg, !]\n[main.lg]\n');

  await page.keyboard.press('Shift+Home');
  await page.keyboard.press('Delete');
  await see('#summary', 'Nothing is copied.');
  expect(await page.locator('#source .mark-copy').count()).toBe(0);
});

test('a reason is reached by touch and by keyboard, on a phone', async () => {
  await visit(home, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  await page.locator('.label-parameter').first().tap();
  await see('#reason', 'Borrowed');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await see('#reason', 'row is used again later');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('an endless loop is stopped, and the compiler answers meanwhile', async () => {
  await visit();
  await run('## Main\nShow "started".\nRepeat forever:\n    Let x be 1.', 'Running');
  await see('#output', 'started');
  await write(copying);
  await see('#rust', 'xs.clone()');
  await press('Stop');
  await see('#status', 'Stopped.');
  await run('## Main\nShow 6 * 7.', 'Finished.');
  expect(await output()).toBe('42\n');
});

test('endless output stays bounded, and can be stopped', async () => {
  await visit();
  await run('## Main\nRepeat forever:\n    Show "again and again".', 'Running');
  await see('#output .note', 'The output is long');
  await press('Stop');
  await see('#status', 'Stopped.');
  expect((await output()).length).toBeLessThan(101_000);
});

test('endless recursion gets a message and a place', async () => {
  await visit();
  await run('## To f (n: Int) -> Int:\n    Return 1 + f(n + 1).\n## Main\nShow f(1).', 'Failed.');
  expect(await output()).toBe('error: recursion is too deep line 2');
});

test('a link carries the program and its input, and leaves a draft within reach', async () => {
  await visit();
  await page.getByText('Input', { exact: true }).click();
  await page.getByLabel('Input', { exact: true }).fill('Zoë');
  await write('## Main\nRead name from the console.\nShow "Hello, {name} 😀".');
  const link = await share();

  await visit(link);
  await press('Run');
  await see('#output', 'Hello, Zoë 😀');

  await write('## Main\nShow "mine".');
  await see('#programs', 'mine');
  await page.goto(link);
  await see('#source', 'Read name');
  await press('Back to my draft');
  await see('#source', 'mine');

  await page.goto(link);
  await see('#source', 'Read name');
  await write('## Main\nShow "theirs, edited".');
  await see('#programs', 'theirs, edited');
  await page.reload();
  await see('#source', 'theirs, edited');
  const mine = await page.locator('option', { hasText: 'mine' }).getAttribute('value');
  await page.getByLabel('Examples and drafts').selectOption(mine);
  await press('Delete draft');
  await see('#source', 'theirs, edited');
  await press('Undo');
  await see('#source', 'mine');

  await page.goto(link.slice(0, -5));
  await see('#notice', 'damaged or cut short');
  await see('#source', 'mine');
});

test('markup from a program stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  await visit();
  await run(
    `# ${markup}\n## Main\nShow "${markup}".\neprintln("${markup}").\nShow parseInt("${markup}").`,
    'Failed.',
  );
  expect(await output()).toBe(`${markup}\n${markup}\nerror: "${markup}" is not an Int line 5`);
  await see('#rust', markup);
  expect(await page.locator('img[src=x], b').count()).toBe(0);
  await press('Delete draft');
  await see('#notice', '<img src=x');
});
