import { programOf, rustOf, testAgreement } from './agreement.js';

const onHit = (...lines) =>
  programOf(`Let mutable m be {1: [1], 3: [2, 3]}.
Let mutable k be n.
If m contains k:
    ${lines.join('\n    ')}
Otherwise:
    Set m[k] to [].
Show m.`);

const once = {
  'a value that is walked': onHit('Repeat for x in m[k]: Show x.'),
  'a read before a store': onHit('Show m[k].', 'Push 7 to m[k].', 'Show m[k].'),
};
const twice = {
  'a key that has changed': onHit('Set k to k + 2.', 'Show m[k].'),
  'a key that was removed': onHit('Remove 1 from m.', 'Show m[k].'),
};
const counting = programOf(`Let text be "abéabéabéabéabéabéabéabéabéabéabéabé".
Let mutable counts be a new Map of Text to Int.
Repeat for i from 1 to 12:
    Let part be items i through (i + n) of text.
    If counts contains part: counts[part] += 1.
    Otherwise: Set counts[part] to 1.
Show counts.`);

test.each(Object.keys(once))('%s is searched for once', (title) => {
  expect(rustOf(once[title])).toContain('if let Some(found)');
});

test.each(Object.keys(twice))('%s is searched for again', (title) => {
  expect(rustOf(twice[title])).not.toContain('if let Some(found)');
});

test('a slice that serves as a key is packed once', () => {
  expect(rustOf(counting).match(/Sought::of|\.slice\(/g)).toEqual(['.slice(', 'Sought::of']);
});

testAgreement({ ...once, ...twice, counting }, [-1, 0, 1, 3, 11, 12, 16]);
