import { defined } from '../invariant.js';
import type { Form, ObjectForm } from './form.js';
import { definitions } from './grammar.js';

export const integerPattern = /^-?(0|[1-9][0-9]*)$/;
export const specialFloats = ['NaN', 'Infinity', '-Infinity', '-0'];

export type Direction = 'read' | 'write';

type Container = Record<string | number, unknown>;

/** A value that is still to be copied, and where it goes. */
interface Slot {
  readonly form: Form;
  readonly value: unknown;
  readonly into: Container;
  readonly key: string | number;
  readonly parent: Slot | null;
}

export function isObject(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function pathOf(slot: Slot): string {
  const steps: string[] = [];
  for (let at = slot; at.parent; at = at.parent) {
    steps.push(typeof at.key === 'number' ? `[${at.key}]` : `.${at.key}`);
  }
  return steps.reverse().join('').slice(1) || 'the document';
}

function describeValue(value: unknown): string {
  if (typeof value === 'object' && value !== null) return isObject(value) ? 'an object' : 'a list';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
}

function resolved(form: Form): Form {
  return form.is === 'defined' ? defined(definitions[form.name], form.name) : form;
}

function describeForm(form: Form): string {
  switch (form.is) {
    case 'string':
    case 'boolean':
    case 'list':
      return `a ${form.is}`;
    case 'integer':
      return `an integer from ${form.least}`;
    case 'constant':
      return 'a string, number, boolean, null, {"int": "…"} or {"float": "…"}';
    case 'oneOf':
      return form.values.map(describeValue).join(' or ');
    case 'or':
      return [describeForm(form.form), ...form.values.map(describeValue)].join(' or ');
    case 'object':
    case 'tagged':
    case 'defined':
      return 'an object';
  }
}

/** Undefined if the value is no constant. */
function readConstant(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!isObject(value) || Object.keys(value).length !== 1) return undefined;
  const { int, float } = value;
  if (typeof int === 'string' && integerPattern.test(int)) return BigInt(int);
  return typeof float === 'string' && specialFloats.includes(float) ? Number(float) : undefined;
}

function writeConstant(value: unknown): unknown {
  if (typeof value === 'bigint') return { int: `${value}` };
  if (Object.is(value, -0)) return { float: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { float: `${value}` } : value;
}

/** Copies a value of some form from JSON data to a tree, or back, and checks it on the way. */
export class Transcriber {
  readonly problems: string[] = [];
  /** The oldest version that has all that it has copied. */
  version = 1;
  private readonly pending: Slot[] = [];

  constructor(private readonly direction: Direction) {}

  copy(form: Form, value: unknown): unknown {
    const result: Container = {};
    this.pending.push({ form, value, into: result, key: 'root', parent: null });
    for (let slot = this.pending.pop(); slot; slot = this.pending.pop()) {
      const copy = this.shallowCopy(slot.form, slot);
      if (copy === undefined) {
        this.report(
          slot,
          `expected ${describeForm(slot.form)}, found ${describeValue(slot.value)}`,
        );
      }
      slot.into[slot.key] = copy;
    }
    return result.root;
  }

  private report(slot: Slot, problem: string): void {
    this.problems.push(`${pathOf(slot)}: ${problem}`);
  }

  /** Undefined if the value does not have the form. Its parts are left for later. */
  private shallowCopy(form: Form, slot: Slot): unknown {
    const { value } = slot;
    switch (form.is) {
      case 'string':
      case 'boolean':
        return typeof value === form.is ? value : undefined;
      case 'integer':
        return Number.isInteger(value) && (value as number) >= form.least ? value : undefined;
      case 'constant':
        return this.direction === 'read' ? readConstant(value) : writeConstant(value);
      case 'oneOf':
        return form.values.find((allowed) => allowed === value);
      case 'or':
        return form.values.some((allowed) => allowed === value)
          ? value
          : this.shallowCopy(form.form, slot);
      case 'defined':
        return this.shallowCopy(resolved(form), slot);
      case 'list':
        return Array.isArray(value) ? this.list(form.item, value, slot) : undefined;
      case 'object':
        return isObject(value) ? this.object(form, value, slot) : undefined;
      case 'tagged': {
        if (!isObject(value)) return undefined;
        const { kind } = value;
        if (typeof kind === 'string' && Object.hasOwn(form.cases, kind)) {
          return this.object(defined(form.cases[kind], kind), value, slot);
        }
        const kinds = Object.keys(form.cases).join(', ');
        this.report(slot, `its "kind" is ${describeValue(kind)}, not one of ${kinds}`);
        return null;
      }
    }
  }

  private list(form: Form, items: readonly unknown[], parent: Slot): unknown[] {
    const copy = items.map(() => null);
    const into = copy as unknown as Container;
    for (let key = items.length - 1; key >= 0; key--) {
      this.pending.push({ form, value: items[key], into, key, parent });
    }
    return copy;
  }

  private object({ members }: ObjectForm, source: Container, parent: Slot): Container {
    const into: Container = {};
    const parts: Slot[] = [];
    const isReading = this.direction === 'read';
    if (source.kind === 'bigint' || source.kind === 'pipe' || source.incidental !== undefined)
      this.version = 2;
    for (const [key, { form, optional, fallback }] of Object.entries(members)) {
      const value = source[key];
      if (value === undefined || value === fallback) {
        if (!optional) this.report(parent, `"${key}" is missing`);
        if (fallback && isReading) into[key] = fallback;
      } else {
        into[key] = null;
        parts.push({ form, value, into, key, parent });
      }
    }
    for (const key of isReading ? Object.keys(source) : []) {
      if (!Object.hasOwn(members, key)) this.report(parent, `${describeValue(key)} is not known`);
    }
    this.pending.push(...parts.reverse());
    return into;
  }
}
