import {
  type Binary,
  foreignCodeOf,
  type ForRange,
  type If,
  type IntStorage,
  type Loop,
  type NodeId,
  type SymbolId,
  type Type,
  TypeEnv,
  type VariantDecl,
  walk,
} from '@tenure/ast';
import type { FunctionPlan, OwnershipPlan } from '@tenure/ownership';
import type { PrinterChoice, PrintOptions } from '../options.js';
import { type Grids, gridsOf, noGrids } from './grids.js';
import { type Lookup, lookupOf } from './lookups.js';
import {
  earlyChecksOf,
  type Extension,
  extensionOf,
  type Sweeps,
  type VectorForm,
  vectorFormOf,
} from './loops.js';
import { findTextForms, type TextForm } from './texts.js';
import { TypeLayout } from './types.js';

/** How a planned program's values and loops are represented in Rust. The printer only asks. */
export class Layout {
  private readonly env: TypeEnv;
  private readonly enabled: (choice: PrinterChoice) => boolean;
  private readonly types: TypeLayout;
  private readonly texts: ReadonlyMap<SymbolId, TextForm>;
  private readonly publicParameters: ReadonlySet<SymbolId>;
  private readonly sweeps = new Map<NodeId, Sweeps | undefined>();
  private readonly fields: ReadonlyMap<string, IntStorage>;

  constructor(
    { program }: OwnershipPlan,
    private readonly options: PrintOptions,
  ) {
    const isOurs = foreignCodeOf(program).holders.size === 0;
    this.env = TypeEnv.of(program);
    this.enabled = options.enabled ?? (() => true);
    this.types = new TypeLayout(program, isOurs && this.enabled('unordered-maps'));
    this.texts = findTextForms(program, isOurs);
    this.publicParameters = new Set(
      options.exported?.flatMap(
        (fn) => this.env.functionOf(fn)?.params.map(({ symbol }) => symbol) ?? [],
      ),
    );
    this.fields = new Map(
      options.fields?.map(({ type, variant, name, storage }) => [
        `${type} ${variant} ${name}`,
        storage,
      ]),
    );
  }

  /** Whether a variant's fields live together in one box. */
  isBoxed(type: Type, variant: VariantDecl): boolean {
    return this.types.isBoxed(type, variant);
  }

  /** Whether a map or set keeps no order. */
  isUnordered(type: Type): boolean {
    return this.types.isUnordered(type);
  }

  /** Undefined for a field that is stored as its type says. */
  storageOf(owner: Type, variant: string | null, field: string): IntStorage | undefined {
    return this.fields.size > 0 && owner.kind === 'named'
      ? this.fields.get(`${owner.symbol} ${variant} ${field}`)
      : undefined;
  }

  /** Whether foreign code passes this parameter. It lends a text as a `&str`, whatever its form. */
  isPublic(symbol: SymbolId): boolean {
    return this.publicParameters.has(symbol);
  }

  /** Of a variable that borrows a text. */
  textFormOf(symbol: SymbolId): TextForm {
    return this.texts.get(symbol) ?? 'view';
  }

  gridsOf(plan: FunctionPlan): Grids {
    return this.enabled('flat-tables') ? gridsOf(plan, this.env) : noGrids;
  }

  lookupOf(test: If, plan: FunctionPlan): Lookup | undefined {
    return this.enabled('single-lookups') ? lookupOf(test, plan, this.env) : undefined;
  }

  extensionOf(loop: ForRange, plan: FunctionPlan): Extension | undefined {
    return this.enabled('extends') ? extensionOf(loop, plan, this.env) : undefined;
  }

  /** The positions of a loop that are checked before it. */
  sweepsOf(loop: Loop): Sweeps | undefined {
    if (!this.enabled('early-checks')) return undefined;
    if (!this.sweeps.has(loop.id))
      this.sweeps.set(loop.id, earlyChecksOf(loop, this.options, this.env));
    return this.sweeps.get(loop.id);
  }

  /** Undefined for a loop that cannot use vector instructions. */
  vectorFormOf(loop: Loop): VectorForm | undefined {
    const { overflow, ranges } = this.options;
    if (!this.enabled('late-checks')) return undefined;
    const checkedEarly = new Set<NodeId>();
    for (const { position } of this.sweepsOf(loop)?.sweeps ?? [])
      walk(position, ({ id }) => checkedEarly.add(id));
    const isIdle = (operation: Binary): boolean =>
      overflow === 'wrap' ||
      checkedEarly.has(operation.id) ||
      ranges?.mayOverflow(operation) === false;
    return vectorFormOf(loop, isIdle, this.env);
  }
}
