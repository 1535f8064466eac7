import {
  type Concurrency,
  concurrencyOf,
  defined,
  foreignCodeOf,
  type Overflow,
  type Span,
  type SymbolId,
  type Type,
  TypeEnv,
  typeKey,
} from '@tenure/ast';
import type { FunctionPlan, OwnershipPlan } from '@tenure/ownership';
import type { Ranges } from '@tenure/ranges';
import type { Layout } from './layout/layout.js';
import { Names } from './names.js';
import type { PrinterChoice, PrintOptions } from './options.js';
import type { RuntimePart } from './runtime.js';
import { call, type Code } from './syntax.js';

/** `Key` is all that a map asks of its keys. */
export type Trait = 'Clone' | 'Default' | 'PartialEq' | 'Key' | 'Show' | 'Load';

export interface PrinterNote {
  readonly optimization: PrinterChoice;
  readonly span: Span;
  readonly message: string;
}

/** All that the printer knows about a program, and what it has found the Rust to need so far. */
export class CompileContext {
  readonly env: TypeEnv;
  readonly names = Names.global();
  readonly overflow: Overflow;
  readonly ranges: Ranges | undefined;
  readonly enabled: (choice: PrinterChoice) => boolean;
  readonly hasForeignCode: boolean;
  /** Undefined for a program on one thread. */
  readonly concurrency: Concurrency | undefined;
  readonly runtime = new Set<RuntimePart>();
  readonly notes: PrinterNote[] = [];
  private readonly traits = new Map<string, Set<Trait>>();
  private readonly typeNames: ReadonlyMap<SymbolId, string>;
  private readonly functionNames = new Map<FunctionPlan, string>();

  constructor(
    readonly plan: OwnershipPlan,
    readonly layout: Layout,
    readonly options: PrintOptions,
  ) {
    const { program } = plan;
    this.env = TypeEnv.of(program);

    this.overflow = options.overflow ?? 'check';
    this.ranges = options.ranges;
    this.enabled = options.enabled ?? (() => true);
    this.hasForeignCode = foreignCodeOf(program).holders.size > 0;
    this.concurrency = concurrencyOf(program);
    if (this.concurrency) this.runtime.add('tasks');
    this.typeNames = new Map(
      program.types.map(({ symbol }) => [symbol, this.names.claim(this.env.nameOf(symbol))]),
    );
    const isExported = ({ fn }: FunctionPlan): number =>
      Number(options.exported?.includes(fn.symbol) ?? false);
    for (const version of plan.functions.toSorted((a, b) => isExported(b) - isExported(a))) {
      const { symbol } = version.fn;
      this.functionNames.set(
        version,
        symbol === program.entry ? 'program' : this.names.claim(this.env.nameOf(symbol)),
      );
    }
  }

  typeName(symbol: SymbolId): string {
    return defined(this.typeNames.get(symbol), 'name of a type');
  }

  functionName(version: FunctionPlan): string {
    return defined(this.functionNames.get(version), 'name of a function');
  }

  /** The path of an item of the runtime. */
  item(part: RuntimePart, name: string): string {
    this.runtime.add(part);
    return `rt::${name}`;
  }

  rt(part: RuntimePart, name: string, ...args: readonly Code[]): Code {
    return call(this.item(part, name), ...args);
  }

  /** Records that a type, and so what it holds, must have a trait. `Clone` just declares it. */
  require(trait: Trait, type: Type): void {
    if (this.env.partsOf(type).length === 0 && type.kind !== 'named') return;
    const key = typeKey(type);
    const known = this.traits.get(key) ?? new Set();
    if (known.has(trait)) return;
    this.traits.set(key, known.add(trait));
    if (type.kind === 'pipe' && trait !== 'Clone') return;
    if (trait === 'Show' && type.kind === 'tuple') this.runtime.add('tuples');
    if (trait === 'Key')
      for (const implied of ['PartialEq', 'Show'] as const) this.require(implied, type);
    const parts =
      trait === 'Default'
        ? this.env.fieldsOf(type).map((field) => field.type)
        : this.env.partsOf(type);
    for (const part of parts) this.require(trait, part);
  }

  requires(trait: Trait, type: Type): boolean {
    return this.traits.get(typeKey(type))?.has(trait) ?? false;
  }

  note(optimization: PrinterChoice, span: Span, message: string): void {
    this.notes.push({ optimization, span, message });
  }
}
