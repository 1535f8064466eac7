/** Our call graphs against recorded runs, with Jelly's beside them if it is at hand. */
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { type Edges, findEdges, type Found, type Score, score } from './edges.js';
import { edgesOf, type JellyGraph, runJelly } from './jelly.js';
import { recordEdges } from './record.js';
import { share, sum, whole } from './tally.js';

const runs = 'benchmarks/corpus/runs';

interface Result extends Score {
  readonly seconds: number;
}

type Contest = { readonly ours: Result; readonly jelly?: Result };

function contest(
  entry: string,
  recorded: Edges,
  scratch: string,
  jelly: string | undefined,
): Contest {
  const judge = ({ edges, seconds }: Found): Result => ({ ...score(recorded, edges), seconds });
  const ours = judge(findEdges(entry));
  if (jelly === undefined) return { ours };
  return {
    ours,
    jelly: judge(runJelly(jelly, entry, join(scratch, `${parse(entry).base}.jelly.json`))),
  };
}

/** Copies a package out of `node_modules`, beside the script that runs it. Gives that script. */
function stageRun(name: string, folder: string): string | undefined {
  const script = readdirSync(runs).find((file) => parse(file).name === name);
  if (!script) return undefined;
  const stage = join(folder, 'runs', name);
  mkdirSync(stage, { recursive: true });
  cpSync(join(folder, 'node_modules', name), join(stage, 'package'), { recursive: true });
  // One manifest makes the script and the package one package for Jelly, as they are for us.
  rmSync(join(stage, 'package', 'package.json'));
  writeFileSync(
    join(stage, 'package.json'),
    JSON.stringify({ name: `${name}-run`, version: '1.0.0' }),
  );
  copyFileSync(join(runs, script), join(stage, script));
  return realpathSync(join(stage, script));
}

export async function reportRuns(
  names: readonly string[],
  folder: string,
  jelly?: string,
): Promise<void> {
  const results = new Map<string, Contest>();
  for (const name of names) {
    const entry = stageRun(name, folder);
    if (!entry) continue;
    console.error(`running ${name}`);
    results.set(name, contest(entry, await recordEdges(entry), folder, jelly));
  }
  print(results, true);
}

/** `tests` is the folder `tests/micro` of Jelly's repository, which has a record of each test's run. */
export function reportMicroTests(tests: string, scratch: string, jelly?: string): void {
  const results = new Map<string, Contest>();
  for (const file of readdirSync(tests).filter((name) => name.endsWith('.json'))) {
    const graph = JSON.parse(readFileSync(join(tests, file), 'utf8')) as Partial<JellyGraph>;
    const entry = ['js', 'mjs']
      .map((end) => resolve(tests, `${parse(file).name}.${end}`))
      .find(existsSync);
    if (graph.call2fun && entry)
      results.set(
        file,
        contest(entry, edgesOf(graph as JellyGraph, resolve(tests)), scratch, jelly),
      );
  }
  print(results, false);
}

function print(results: ReadonlyMap<string, Contest>, isEach: boolean): void {
  for (const tool of ['ours', 'jelly'] as const) {
    const own = [...results].flatMap(([name, { [tool]: result }]) =>
      result ? [[name, { ...result }] as const] : [],
    );
    if (own.length === 0) continue;
    const rows = [
      ...(isEach ? own : []),
      [`all ${own.length}`, sum(own.map(([, result]) => result))] as const,
    ];
    console.log(tool === 'ours' ? 'Tenure' : 'Jelly');
    console.table(
      Object.fromEntries(
        rows.map(([name, result]) => [
          name,
          {
            edges: whole(result.recorded),
            found: share(result.found, result.recorded),
            'precision by site': share(result.shares, result.answered),
            'precision by edge': share(result.found, result.claimed),
            'CPU seconds': result.seconds?.toFixed(1),
          },
        ]),
      ),
    );
  }
}
