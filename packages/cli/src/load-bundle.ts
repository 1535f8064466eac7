import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

/**
 * Like `require`, but with the V8 code cache that tools/bundle.js leaves beside a bundle. V8 itself
 * ignores a cache from another version of Node. A bundle is ASCII.
 */
export function loadBundle(path: string): unknown {
  const source = readFileSync(path, 'latin1');
  const script = new Script(`(function (module, exports, require, __dirname) {${source}\n})`, {
    filename: path,
    cachedData: codeCache(path, source),
  });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(path), import.meta.dirname);
  return module.exports;
}

/** A bundle and its cache begin with the same line, a hash, since V8 compares only lengths. */
function codeCache(path: string, source: string): Buffer | undefined {
  const stamp = source.slice(0, source.indexOf('\n') + 1);
  try {
    const cache = readFileSync(`${path}.cache`);
    return cache.toString('latin1', 0, stamp.length) === stamp
      ? cache.subarray(stamp.length)
      : undefined;
  } catch {
    return undefined;
  }
}
