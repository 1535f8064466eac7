// What the implementations of built-ins are made of.

import type { Type } from '@tenure/ast';
import { Failure, messages } from './failure.js';
import type { Host } from './host.js';
import type { Machine } from './machine.js';
import { Compound, type Value } from './values.js';

/** The call being made. */
interface Site {
  readonly id: number;
  readonly type: Type;
}

/** As a function does with its locals, a built-in leaves a mutated argument's new value in `args`. */
export type Builtin = (m: Machine, args: Value[], site: Site) => Value;

/** Trusts the tree's types for the arguments'. */
export function builtin<Args extends Value[]>(
  run: (m: Machine, args: Args, site: Site) => Value,
): Builtin {
  return run as Builtin;
}

/** A built-in that gives unit, and replaces its first argument. */
export function mutator<Args extends Value[]>(update: (m: Machine, args: Args) => Value): Builtin {
  return (m, args) => {
    args[0] = update(m, args as Args);
    return null;
  };
}

/** The host, once it is known to provide `service`. */
export function hostWith<K extends keyof Host>(m: Machine, service: K): Required<Pick<Host, K>> {
  const { host } = m.settings;
  if (host[service] === undefined) throw new Failure(messages.hostLacks(service));
  return host as Required<Pick<Host, K>>;
}

export function stop(message: string): never {
  throw new Failure(message);
}

export function optionOf(value: Value | undefined): Value {
  return value === undefined ? Compound.none() : Compound.some(value);
}
