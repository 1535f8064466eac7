// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- no import can load it
/// <reference path="./rust-files.d.ts" />
import argumentsText from '../runtime/arguments.rs';
import arithmetic from '../runtime/arithmetic.rs';
import big from '../runtime/big.rs';
import characters from '../runtime/characters.rs';
import clock from '../runtime/clock.rs';
import console from '../runtime/console.rs';
import conversions from '../runtime/conversions.rs';
import copies from '../runtime/copies.rs';
import data from '../runtime/data.rs';
import dataTables from '../runtime/data_tables.rs';
import decoding from '../runtime/decoding.rs';
import extension from '../runtime/extension.rs';
import moreFiles from '../runtime/more_files.rs';
import files from '../runtime/files.rs';
import floats from '../runtime/floats.rs';
import foreign from '../runtime/foreign.rs';
import grid from '../runtime/grid.rs';
import growth from '../runtime/growth.rs';
import hash from '../runtime/hash.rs';
import heap from '../runtime/heap.rs';
import heapPages from '../runtime/heap_pages.rs';
import heapRuns from '../runtime/heap_runs.rs';
import intMap from '../runtime/int_map.rs';
import lasting from '../runtime/lasting.rs';
import limbs from '../runtime/limbs.rs';
import map from '../runtime/map.rs';
import memo from '../runtime/memo.rs';
import narrow from '../runtime/narrow.rs';
import output from '../runtime/output.rs';
import pipes from '../runtime/pipes.rs';
import plainText from '../runtime/plain_text.rs';
import process from '../runtime/process.rs';
import search from '../runtime/search.rs';
import sorting from '../runtime/sorting.rs';
import streams from '../runtime/streams.rs';
import sequences from '../runtime/sequences.rs';
import show from '../runtime/show.rs';
import sweeps from '../runtime/sweeps.rs';
import signals from '../runtime/signals.rs';
import tasks from '../runtime/tasks.rs';
import text from '../runtime/text.rs';
import textParts from '../runtime/text_parts.rs';
import tuples from '../runtime/tuples.rs';
import wasm from '../runtime/wasm.rs';
import world from '../runtime/world.rs';
import type { Platform } from './options.js';
import { editsFor } from './platform-runtime.js';
import { edited } from './runtime-edits.js';
import { threadEdits } from './threaded-runtime.js';

const sources = {
  process,
  signals,
  output,
  heap,
  heapRuns,
  heapPages,
  growth,
  textParts,
  text,
  plainText,
  show,
  tuples,
  characters,
  search,
  sorting,
  streams,
  conversions,
  arithmetic,
  floats,
  sequences,
  grid,
  extension,
  sweeps,
  hash,
  map,
  intMap,
  memo,
  data,
  dataTables,
  lasting,
  arguments: argumentsText,
  decoding,
  files,
  console,
  clock,
  limbs,
  big,
  world,
  tasks,
  pipes,
  moreFiles,
  copies,
  foreign,
  narrow,
  wasm,
};

export type RuntimePart = keyof typeof sources;

/** What each part needs besides `process`, `output`, `growth`, `show` and a text, which every program has. */
const needs: Partial<Record<RuntimePart, readonly RuntimePart[]>> = {
  process: ['signals'],
  files: ['decoding'],
  console: ['decoding'],
  moreFiles: ['decoding'],
  big: ['limbs'],
  tasks: ['world'],
  pipes: ['tasks'],
  heap: ['heapRuns', 'heapPages'],
  characters: ['sequences'],
  grid: ['sequences'],
  search: ['characters'],
  sweeps: ['extension'],
  map: ['hash'],
  intMap: ['hash'],
  memo: ['hash'],
  dataTables: ['data', 'map', 'intMap'],
  copies: ['map', 'intMap'],
  foreign: ['map', 'characters', 'tuples'],
};

const allParts = Object.keys(sources) as RuntimePart[];

/** What a program needs only if it has both of two parts. */
const joints: readonly (readonly [RuntimePart, RuntimePart, string])[] = [
  [
    'big',
    'sorting',
    `impl Order for Big {
    const IS_EXACT: bool = true;
    fn order(&self, other: &Big) -> Ordering {
        big::compare(self, other).cmp(&0)
    }
}
`,
  ],
  ['big', 'copies', 'impl Weigh for Big {}\n'],
  ['pipes', 'copies', 'impl<T> Weigh for Pipe<T> {}\n'],
  ['tasks', 'copies', 'impl<T: ?Sized> Weigh for std::sync::Arc<T> {}\n'],
];

function sourceOf(
  parts: ReadonlySet<RuntimePart>,
  crowded: readonly RuntimePart[],
  platform: Platform,
): string {
  const edits = [...(parts.has('tasks') ? [threadEdits] : []), ...editsFor(platform)];
  const own = allParts
    .filter((part) => parts.has(part))
    .map((part) => {
      const source = edits.reduce((text, each) => edited(part, text, each), sources[part]);
      return crowded.includes(part) ? source.replaceAll('#[inline(always)]', '#[inline]') : source;
    });
  const joined = joints.flatMap(([a, b, source]) => (parts.has(a) && parts.has(b) ? source : []));
  return [...own, ...joined].join('\n');
}

/** The body of the `rt` module for a program that uses these parts. rustc decides where to inline the `crowded` ones. */
export function runtimeFor(
  used: Iterable<RuntimePart>,
  crowded: readonly RuntimePart[] = [],
  platform: Platform = '64-bit',
): string {
  const parts = new Set<RuntimePart>(['process', 'output', 'growth', 'textParts', 'show', ...used]);
  parts.add(parts.has('foreign') ? 'plainText' : 'text');
  if (platform !== '64-bit') parts.add('narrow');
  if (platform === 'wasm') parts.add('wasm');
  for (const part of parts) for (const needed of needs[part] ?? []) parts.add(needed);
  return sourceOf(parts, crowded, platform);
}

/**
 * The whole `rt` module, as a file, for programs that are printed with `sharedRuntime`. Those with
 * tasks or pipes need it with `threads`, which serves the others too.
 */
export function runtimeSource({
  threads = false,
  platform,
}: { readonly threads?: boolean; readonly platform?: Platform } = {}): string {
  const without = [
    'foreign',
    'plainText',
    'narrow',
    'wasm',
    ...(threads ? [] : ['tasks', 'pipes']),
  ];
  const parts = allParts.filter((part) => !without.includes(part));
  return `#![allow(dead_code, unused_imports)]\n\n${runtimeFor(parts, [], platform)}`;
}
