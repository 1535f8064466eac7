// What the front end knows of the library's types. All else about one is in its methods: the
// library's helpers whose names end in that of its family, such as `plusMoney`.

import { noSpan, type Type } from '@tenure/ast';
import { applications } from './structure.js';

/** These are structs like any other. The fields of the rest are the library's business. */
const open = new Set(['Message', 'Delta']);
const stacks = new Set(['Heap', 'Deque', 'SharedSequence']);
const sharedCollections = new Set(['SharedSet', 'RemoveWinsSet', 'SharedSequence', 'SharedMap']);
const registers = new Set(['Tally', 'ConvergentCount', 'LastWriteWins', 'Divergent']);

/** The types that only the library may name. */
export const innerTypes: ReadonlySet<string> = new Set(['Measure', 'Version', 'Versions']);

/** Other names for the library's types, each with any type argument that it stands for. */
export const typeAliases: ReadonlyMap<string, readonly [name: string, argument?: string]> = new Map(
  Object.entries<readonly [string, string?]>({
    GCounter: ['ConvergentCount'],
    PNCounter: ['Tally'],
    LWWRegister: ['LastWriteWins'],
    MVRegister: ['Divergent'],
    ORSet: ['SharedSet'],
    ORMap: ['SharedMap'],
    RGA: ['SharedSequence'],
    YATA: ['SharedSequence'],
    CollaborativeSequence: ['SharedSequence'],
    UUID: ['Uuid'],
    Lanes16Word8: ['Lanes', 'Word8'],
    Lanes16Word16: ['Lanes', 'Word16'],
    Lanes4Word32: ['Lanes', 'Word32'],
    Lanes8Word32: ['Lanes', 'Word32'],
    Lanes4Word64: ['Lanes', 'Word64'],
  }),
);

function libraryNameOf(type: Type): string | undefined {
  const definition = type.kind === 'named' ? applications.get(type)?.definition : undefined;
  return definition?.module.index === noSpan.file ? definition.syntax.name.text : undefined;
}

/** The name of one of the library's closed types. All words are one family. */
export function familyOf(type: Type): string | undefined {
  const name = libraryNameOf(type);
  return name === undefined || open.has(name) ? undefined : name.startsWith('Word') ? 'Word' : name;
}

/** In bits. Undefined unless it is a machine word. */
export function widthOf(type: Type): number | undefined {
  return familyOf(type) === 'Word' ? Number(libraryNameOf(type)?.slice(4)) : undefined;
}

const among = (names: ReadonlySet<string>) => (type: Type) => names.has(familyOf(type) ?? '');

/** Whether it takes `Push` and `Pop`. */
export const isStack = among(stacks);
/** Whether it is a shared type that is read as one plain value. */
export const isRegister = among(registers);

export function isContainer(type: Type): boolean {
  return isStack(type) || sharedCollections.has(familyOf(type) ?? '');
}

/** Whether it is one of the library's shared types. */
export function isReplica(type: Type): boolean {
  return isRegister(type) || sharedCollections.has(familyOf(type) ?? '');
}

/** Whether it is a type that the core's operators do not cover, and whose own do the work. */
export function hasOwnOperators(type: Type): boolean {
  return type.kind === 'bigint' || familyOf(type) !== undefined;
}
