import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { Sandbox, workspace } from './sandbox.js';

// estree's parser, typescript-eslint, needs Node, and the language server reads files.
const needNode = ['@tenure/cli', '@tenure/eslint-plugin', '@tenure/estree', '@tenure/lsp'];
const libraries = workspace.packages
  .map(({ manifest }) => manifest.name)
  .filter((name) => !needNode.includes(name));

const sandbox = new Sandbox();
beforeAll(() => sandbox.install(libraries));
afterAll(() => sandbox.remove());

/** Bundles a module for a browser, and runs it with ECMAScript and two of the web's globals. */
async function runWithoutNode(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: sandbox.folder },
    platform: 'browser',
    bundle: true,
    write: false,
    logLevel: 'silent',
  });
  const printed: string[] = [];
  const console = { log: (...values: readonly unknown[]) => printed.push(values.join(' ')) };
  runInNewContext(outputFiles[0].text, { console, TextDecoder });
  return printed.join('\n');
}

test("Node's modules and globals are out of reach", async () => {
  await expect(runWithoutNode(`import 'node:fs';`)).rejects.toThrow('Could not resolve');
  await expect(runWithoutNode('Buffer.from([]);')).rejects.toThrow('Buffer is not defined');
});

test.each(libraries)('%s loads in a browser', async (name) => {
  const module = `import * as library from '${name}'; console.log(Object.keys(library).length);`;
  expect(Number(await runWithoutNode(module))).toBeGreaterThan(0);
});

test('the compiler, with every analysis that it runs, gives the same Rust in a browser', async () => {
  const bytes = [...readFileSync(join(workspace.root, 'examples/values.lg'))];
  const module = `import { compile } from '@tenure/compiler';
    import { decodeSource } from '@tenure/logos';
    const compiled = compile(decodeSource('values.lg', new Uint8Array([${bytes}])));
    console.log(compiled.rust, JSON.stringify(compiled.explain()));`;
  sandbox.write('compile.mjs', module);
  const inNode = await sandbox.run('node', 'compile.mjs');
  expect(inNode).toContain('fn main()');
  expect(`${await runWithoutNode(module)}\n`).toBe(inNode);
});
