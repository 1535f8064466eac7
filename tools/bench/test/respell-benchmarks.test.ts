import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureMessages } from '@tenure/interpreter';
import { loadCatalog } from '../src/catalog.js';
import { respell, ways } from '../src/respell/respell.js';
import { outputOf } from './interpret.js';

/** The interpreter is slow, so the test size is halved until the program takes few steps. */
function smallRun(text: string, n: number): { n: number; output: string } {
  const output = outputOf(text, n, n > 1 ? 300_000 : Infinity);
  return output.includes(failureMessages.outOfFuel) ? smallRun(text, n >> 1) : { n, output };
}

test.each(loadCatalog(join(__dirname, '../../../benchmarks')))(
  'every respelling of $name prints the same',
  ({ program, test }) => {
    const text = readFileSync(program, 'utf8');
    const { n, output } = smallRun(text, test.n);
    const outputs = ways.flatMap((way) => {
      const respelled = respell(text, way);
      return respelled === undefined ? [] : [[way, outputOf(respelled, n)]];
    });
    expect(output).not.toContain('error');
    expect(outputs.length).toBeGreaterThan(1);
    expect(outputs).toEqual(outputs.map(([way]) => [way, output]));
  },
);
