import { Drafts, titleOf } from '../src/drafts.js';

function storage() {
  return Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, value) {
      this[key] = value;
    },
    removeItem(key) {
      Reflect.deleteProperty(this, key);
    },
  });
}
const work = (source) => ({ source, input: '' });
const sources = (drafts) =>
  drafts
    .all()
    .map(({ source }) => source)
    .sort();

test('an edit replaces its own draft and no other', () => {
  const shared = storage();
  const drafts = new Drafts(() => shared);
  const first = drafts.save(work('a'));
  drafts.save(work('b'));
  const edited = drafts.save(work('a2'), first);
  expect(sources(new Drafts(() => shared))).toEqual(['a2', 'b']);
  drafts.remove(edited);
  expect(sources(drafts)).toEqual(['b']);
});

test('two tabs that edit one draft both keep their work', () => {
  const shared = storage();
  const [one, other] = [new Drafts(() => shared), new Drafts(() => shared)];
  const draft = one.save(work('a'));
  one.save(work('one'), draft);
  other.save(work('other'), draft);
  expect(sources(one)).toEqual(['one', 'other']);
});

test('without storage, drafts last as long as the page', () => {
  const drafts = new Drafts(() => {
    throw new Error('denied');
  });
  drafts.save(work('b'), drafts.save(work('a')));
  expect(sources(drafts)).toEqual(['b']);
  expect(drafts.areStored).toBe(false);
});

test('what else is in the storage is passed over', () => {
  const shared = Object.assign(storage(), {
    theme: 'dark',
    'tenure-draft:x': '{',
    'tenure-draft:y': '{}',
  });
  expect(new Drafts(() => shared).all()).toEqual([]);
});

test.each([
  ['# Queens\n## Main', 'Queens'],
  ['## Main\nShow 1.', 'Show 1.'],
  ['\n\n## Main\n    Show 1.', 'Show 1.'],
  [' \n', 'Empty'],
  ['😀'.repeat(40), `${'😀'.repeat(31)}…`],
])('the title of %j', (source, title) => {
  expect(titleOf(source)).toBe(title);
});
