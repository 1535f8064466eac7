// A workload is a short, whole computation that needs nothing but the program's arguments.

import type { Lines } from '../lines.js';
import type { Scope } from '../scope.js';
import { leftovers, mapEntries, merges, strides } from './collections.js';
import { agents, branches, pipes } from './concurrency.js';
import { constants, shifts } from './constants.js';
import { exactNumbers, money, quantities, times, uuids } from './exact-values.js';
import { bytes, closures, generics, largeLiterals } from './features.js';
import { library } from './library.js';
import { growingInts, modularSums, rationalSums, wordSums } from './modelled.js';
import { accessors, smallCalls, smallStructs } from './records.js';
import { recurrences } from './recurrences.js';
import { sharedTypes } from './shared-types.js';
import { stencils } from './stencils.js';
import { tables } from './tables.js';
import { textBytes, textLookups, textScanning } from './texts.js';

const workloads = {
  tables: [8, tables],
  stencils: [3, stencils],
  recurrences: [3, recurrences],
  strides: [2, strides],
  merges: [1.5, merges],
  'map-entries': [2, mapEntries],
  leftovers: [0.3, leftovers],
  'small-calls': [2.5, smallCalls],
  accessors: [2.5, accessors],
  'small-structs': [2.5, smallStructs],
  'text-scanning': [3, textScanning],
  'text-lookups': [2.5, textLookups],
  'text-bytes': [1, textBytes],
  library: [4, library],
  generics: [0.7, generics],
  bytes: [1, bytes],
  closures: [1.5, closures],
  'large-literals': [0.6, largeLiterals],
  constants: [1.5, constants],
  shifts: [1, shifts],
  'growing-ints': [1.5, growingInts],
  rationals: [0.5, rationalSums],
  modular: [0.3, modularSums],
  words: [0.7, wordSums],
  'exact-numbers': [0.7, exactNumbers],
  money: [0.4, money],
  quantities: [0.4, quantities],
  times: [0.7, times],
  uuids: [0.3, uuids],
  'shared-types': [0.8, sharedTypes],
  branches: [1, branches],
  pipes: [1, pipes],
  agents: [0.5, agents],
} as const;

export type Workload = keyof typeof workloads;
export const workloadNames = Object.keys(workloads) as Workload[];

/** Those that can be one statement of a larger program: they set no mode, and name no agent. */
export const embeddable = workloadNames.filter(
  (name) => !['growing-ints', 'agents'].includes(name),
);

export function workload(s: Scope, among: readonly Workload[]): Lines {
  return s.dice.choose(
    among.map((name) => {
      const [weight, write] = workloads[name];
      return [weight, () => write(s)];
    }),
  );
}
