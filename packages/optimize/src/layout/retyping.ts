import {
  type Expr,
  type FieldDecl,
  type FunctionDecl,
  type Program,
  type SymbolId,
  type Type,
  type TypeDecl,
  types,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { partsOf, type Slot, type Slots } from './slots.js';

/** Gives a slot's values their new type, once the types of their parts are settled. */
export type Form = (slot: Slot, type: Type) => Type;

/** Spells out a choice of forms in a program's types: of symbols, fields, results and expressions. */
export class Retyping {
  constructor(
    private readonly context: Context,
    private readonly slots: Slots,
    /** Whether a type that is written out holds anything that `form` may change. */
    private readonly concerns: (type: Type) => boolean,
    private readonly form: Form,
  ) {}

  /** The same object if nothing changes. */
  typeAt(slot: () => Slot, type: Type): Type {
    if (!this.mayChange(type)) return type;
    const own = slot();
    const before = partsOf(type);
    const after = before.map(([label, part]) => this.typeAt(() => own.part(label), part));
    const isSame = after.every((part, i) => part === before[i]?.[1]);
    return this.form(own, isSame ? type : withParts(type, after));
  }

  /** Of an expression of the program that the slots are for. */
  typeOf(expr: Expr): Type {
    return this.typeAt(() => this.slots.of(expr), expr.type);
  }

  /** Returns the variables that changed. */
  redeclareVariables(): SymbolId[] {
    const { program, builder } = this.context;
    return program.symbols.flatMap(({ type }, symbol) => {
      const next = this.typeAt(() => this.slots.ofSymbol(symbol), type);
      if (next === type) return [];
      builder.redeclare(symbol, { type: next });
      return [symbol];
    });
  }

  /** With the variables redeclared. */
  signature(fn: FunctionDecl): FunctionDecl {
    const { builder, env } = this.context;
    const result = this.typeAt(() => this.slots.ofResult(fn.symbol), fn.result);
    const isRetyped = fn.params.some(({ symbol }) => builder.info(symbol) !== env.symbol(symbol));
    if (result === fn.result && !isRetyped) return fn;
    return { ...fn, ...builder.function(fn.symbol, fn.params, result, fn.body), span: fn.span };
  }

  /** The program of these functions, with its declared types brought up to date. */
  finish({ functions }: Program): Program {
    const { program, builder } = this.context;
    const declarations = program.types.map((decl): TypeDecl => {
      const fieldsOf = (variant: string | null, fields: readonly FieldDecl[]): FieldDecl[] =>
        fields.map((field) => ({
          ...field,
          type: this.typeAt(() => this.slots.ofField(decl.symbol, variant, field.name), field.type),
        }));
      if (decl.kind === 'record') return { ...decl, fields: fieldsOf(null, decl.fields) };
      if (decl.kind === 'class') return decl;
      const variants = decl.variants.map(({ name, fields }) => ({
        name,
        fields: fieldsOf(name, fields),
      }));
      return { ...decl, variants };
    });
    return builder.finish({ functions, types: declarations });
  }

  private mayChange(type: Type): boolean {
    return this.concerns(type) || partsOf(type).some(([, part]) => this.mayChange(part));
  }
}

function withParts(type: Type, [first = types.unit, second = types.unit, ...rest]: Type[]): Type {
  switch (type.kind) {
    case 'seq':
    case 'set':
      return { ...type, element: first };
    case 'map':
      return types.map(first, second);
    case 'option':
      return types.option(first);
    case 'result':
      return types.result(first, second);
    default:
      return types.tuple([first, second, ...rest].slice(0, partsOf(type).length));
  }
}
