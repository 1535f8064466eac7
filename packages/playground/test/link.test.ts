import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { fragmentOf, workOf } from '../src/link.js';

const work = { source: '## Main\nShow "héllo 😀".\n', input: 'a\nb' };
const packed = (json) => `#program=${deflateSync(json).toString('base64url')}`;

test('any program and input survive a link, which needs no escapes', async () => {
  const text = fc.string({ unit: 'binary', maxLength: 300 });
  await fc.assert(
    fc.asyncProperty(text, text, async (source, input) => {
      const fragment = await fragmentOf({ source, input });
      expect(fragment).toMatch(/^#program=[\w-]+$/);
      expect(await workOf(fragment)).toEqual({ source, input });
    }),
  );
});

test('the format stays, since links outlive the page', async () => {
  expect(await workOf(packed(JSON.stringify(work)))).toEqual(work);
});

test('a link that is cut short anywhere is refused', async () => {
  const fragment = await fragmentOf(work);
  for (let end = '#program='.length; end < fragment.length; end++)
    await expect(workOf(fragment.slice(0, end))).rejects.toThrow('damaged or cut short');
});

test.each([
  ['#top', 'holds no program'],
  ['#program=%%%', 'damaged'],
  [packed('null'), 'damaged'],
  [packed('{"source":1,"input":""}'), 'damaged'],
])('%s is refused', async (fragment, message) => {
  await expect(workOf(fragment)).rejects.toThrow(message);
});

test('a huge program is neither packed nor unpacked', async () => {
  const huge = { source: 'a'.repeat(2_000_000), input: '' };
  await expect(fragmentOf(huge)).rejects.toThrow('too long');
  await expect(workOf(packed(JSON.stringify(huge)))).rejects.toThrow('too long');
});

test('no fragment is no program', async () => {
  expect(await workOf('')).toBeNull();
});
