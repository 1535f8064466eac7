import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('ascii-texts', { inputs: [-2, 0, 1, 2, 3, 9] });

const asByte = 'byteCharacter(';

fires('an item of a literal, which may be missing', 'Let s be "abc".\nShow s[n].', asByte);
fires('a walk over digits', 'Repeat for c in "{n}:{n / 2.0:.2}": Show c + c.', asByte);
fires(
  'a text built of slices and small codes',
  `
  Let mutable s be items 1 through 2 of "xyz".
  Repeat for i from 1 to 3:
      Set s to s + chr(96 + i).
  Show s[n].`,
  asByte,
);
fires(
  'a parameter that only ASCII reaches, beside a text that is not',
  `
  ## To at (s: Text, i: Int) -> Text:
      Return s[i].

  ## Main
  Let other be "née".
  Show other[2] + at("one", n).`,
  'byteCharacter(s[i])',
);

leaves('a literal beyond ASCII', 'Let s be "añb".\nShow s[n].');
leaves('an argument of the program', 'Let s be item 2 of args().\nShow s[1].');
leaves('a code that may be large', 'Let s be chr(200 + n) + "a".\nShow s[2].');
leaves('a text made from bytes', 'Let s be text_from_bytes([195, 169, 97]).\nShow s[n].');

const routes = {
  'a later store': 'If n > 1: Set s to "é" + s.',
  'a character': 'Let c be `é`.\nSet s to "{c}b".',
  'a shown collection': 'Let words be ["é"].\nSet s to "{words}".',
  'an element': 'Let words be [s].\nPush "éa" to words.\nSet s to words[2].',
  'a key': 'Repeat for (k, v) in {"éa": 1}:\n    Set s to k.',
  'a payload': 'Inspect some "éa":\n    When Some (t): Set s to t.\n    When None: Show 0.',
  'a closure': 'Let f be (t: Text) -> "é" + t.\nSet s to f(s).',
  'a mutable parameter': 'accent(s).',
  'a walk over another text': 'Repeat for c in "é":\n    Set s to c + s.',
};
for (const [route, code] of Object.entries(routes)) {
  leaves(
    `a text that gets a wide character by ${route}`,
    `## To accent (t: mutable Text):\n\tSet t to "é" + t.\n## Main\nLet s be "ab".\n${code}\nShow s[n].`,
  );
}
