import { compiled } from '../src/modes.js';
import { runAlone } from '../src/native.js';
import { exists, list, read } from './repository.js';

describe.each(['benchmarks', 'benchmarks/everyday', 'benchmarks/library'])('%s', (suite) => {
  const expected = JSON.parse(read(`${suite}/expected.json`));

  test('every benchmark has an expected output', () => {
    const folders = list(suite).filter((folder) => exists(`${folder}/main.lg`));
    expect(folders.sort()).toEqual(
      Object.keys(expected)
        .map((name) => `${suite}/${name}`)
        .sort(),
    );
  });

  describe('e2e_all_benchmarks_correct_output', () => {
    test.concurrent.each(Object.entries(expected))('%s', async (name, { test: { n, output } }) => {
      const subject = {
        source: read(`${suite}/${name}/main.lg`),
        args: [`${n}`],
      };
      expect(await runAlone(compiled(subject, {}))).toEqual({
        stdout: `${output}\n`,
        stderr: '',
        status: 0,
      });
    });
  });
});
