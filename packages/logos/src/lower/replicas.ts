// A shared register or counter is read as its plain value, and an entry of a shared map by a call.
// A write has to get back from either to the place that it came from.

import type { Expr, Type } from '@tenure/ast';
import { isLibrary } from '../library.js';
import { isRegister } from '../types/library-types.js';
import type { Draft } from './draft.js';
import { isAlike } from './promotion.js';

const registers = new WeakMap<Expr, Expr>();

/** For each read of a shared map, the map and the key. */
export const sharedEntries = new WeakMap<Expr, readonly [map: Expr, key: Expr]>();

/** The value of a place, unless the register itself is wanted. */
export function plainValue(cx: Draft, place: Expr, hint: Type | undefined): Expr {
  if (!isRegister(place.type) || isLibrary(cx.scope.module) || (hint && isAlike(hint, place.type)))
    return place;
  const value = cx.callLibrary('current', place);
  registers.set(value, place);
  return value;
}

/** Undoes `plainValue`. */
export function replicaOf(value: Expr): Expr {
  return registers.get(value) ?? value;
}
