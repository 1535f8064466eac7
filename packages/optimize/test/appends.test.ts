import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('appends', { after: ['characters'] });

const between = (...middle: string[]) => `
  Let letters be "aéz".
  Let mutable out be "".
  Set out to out + letters[1].
  ${middle.join('\n  ')}
  Set out to out + letters[n].
  Show out.`;

fires('two characters, of which one may fail', between(), 'concat(out, character');
fires('a binding in between', between('Let k be 6 / n.'), 'concat(out, character');

leaves('a read of the text in between', between('Let k be length of out.'));
leaves('output in between', between('Show 1.'));
