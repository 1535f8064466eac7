import * as immer from './package/src/immer';

immer.enableMapSet();
immer.enablePatches();
const base = { list: [{ n: 1 }, { n: 2 }], map: new Map([['a', { n: 3 }]]), set: new Set([1]) };
const [next, patches, inverse] = immer.produceWithPatches(base, (draft) => {
  draft.list[0].n++;
  draft.list.push({ n: 4 });
  draft.list.splice(1, 1);
  draft.map.get('a').n = 5;
  draft.map.set('b', { n: 6 }).forEach((value) => value.n);
  draft.map.delete('a');
  draft.set.add(2).delete(1);
  immer.current(draft);
  immer.original(draft.list);
});
immer.applyPatches(immer.applyPatches(base, patches), inverse);
immer.produce((draft, n) => void (draft.list.length = n))(next, 1);
const draft = immer.createDraft(next);
delete draft.list;
immer.freeze(immer.finishDraft(draft), true);
