import { type BuiltinName, builtinNamed } from './builtins.js';
import type { Call } from './expressions.js';
import { defined } from './invariant.js';
import type {
  FieldDecl,
  FunctionDecl,
  Program,
  SymbolId,
  SymbolInfo,
  TypeDecl,
  VariantDecl,
} from './program.js';
import { argumentUse, type Signature } from './signature.js';
import { type Type, typeArguments } from './types.js';
import { allFunctions } from './walk.js';

const envs = new WeakMap<Program, TypeEnv>();

/** Look-ups over a program's symbols and declarations. */
export class TypeEnv {
  private readonly decls: ReadonlyMap<SymbolId, TypeDecl>;
  private readonly signatures: ReadonlyMap<SymbolId, Signature>;
  private readonly named: ReadonlyMap<SymbolId, FunctionDecl>;
  private withClosures: ReadonlyMap<SymbolId, FunctionDecl> | undefined;
  private readonly parts = new Map<SymbolId, readonly Type[]>();
  private readonly trivial = new Map<SymbolId, boolean>();

  private constructor(readonly program: Program) {
    this.decls = new Map(program.types.map((decl) => [decl.symbol, decl]));
    this.signatures = new Map(program.natives.map((decl) => [decl.symbol, decl.signature]));
    this.named = new Map(program.functions.map((decl) => [decl.symbol, decl]));
  }

  static of(program: Program): TypeEnv {
    let env = envs.get(program);
    if (!env) envs.set(program, (env = new TypeEnv(program)));
    return env;
  }

  symbol(symbol: SymbolId): SymbolInfo {
    return this.program.symbols[symbol] ?? defined<SymbolInfo>(undefined, `symbol ${symbol}`);
  }

  nameOf(symbol: SymbolId): string {
    return this.symbol(symbol).name;
  }

  lookup(symbol: SymbolId): Type {
    return this.symbol(symbol).type;
  }

  /** The first symbol with this name. */
  find(name: string): SymbolId | undefined {
    const symbol = this.program.symbols.findIndex((info) => info.name === name);
    return symbol < 0 ? undefined : symbol;
  }

  /** A named function, a method or a closure; undefined for a native. */
  functionOf(symbol: SymbolId): FunctionDecl | undefined {
    const named = this.named.get(symbol);
    if (named || this.signatures.has(symbol)) return named;
    this.withClosures ??= new Map(allFunctions(this.program).map((fn) => [fn.symbol, fn]));
    return this.withClosures.get(symbol);
  }

  /** Undefined unless the symbol is a native. */
  signatureOf(symbol: SymbolId): Signature | undefined {
    return this.signatures.get(symbol);
  }

  builtinOf(symbol: SymbolId): BuiltinName | undefined {
    if (!this.signatures.has(symbol)) return undefined;
    return builtinNamed(this.nameOf(symbol));
  }

  /** Whether the callee is declared to change the argument at `position` for its caller. */
  mutatesArgument(call: Call, position: number): boolean {
    const signature = this.signatures.get(call.callee);
    if (signature) return argumentUse(signature, position) === 'mutated';
    return this.functionOf(call.callee)?.params[position]?.mutable ?? false;
  }

  declOf(symbol: SymbolId): TypeDecl | undefined {
    return this.decls.get(symbol);
  }

  /** The variants of an enum, option or result; none for any other type. */
  variantsOf(type: Type): readonly VariantDecl[] {
    if (type.kind !== 'named') return builtinVariantsOf(type);
    const decl = this.decls.get(type.symbol);
    return decl?.kind === 'enum' ? decl.variants : [];
  }

  /** The fields of a record or tuple, or of one variant of an enum, as they are declared. */
  fieldsOf(type: Type, variant: string | null = null): readonly FieldDecl[] {
    if (variant !== null)
      return this.variantsOf(type).find((v) => v.name === variant)?.fields ?? [];
    if (type.kind === 'tuple')
      return type.elements.map((element, i) => ({ name: `${i}`, type: element }));
    const decl = type.kind === 'named' ? this.decls.get(type.symbol) : undefined;
    return decl?.kind === 'record' ? decl.fields : [];
  }

  /** The types of the values that a value of `type` holds directly. */
  partsOf(type: Type): readonly Type[] {
    if (type.kind === 'function') return [];
    if (type.kind !== 'named') return typeArguments(type);
    let parts = this.parts.get(type.symbol);
    if (!parts) {
      const fields = [...this.fieldsOf(type), ...this.variantsOf(type).flatMap((v) => v.fields)];
      parts = fields.map((field) => field.type);
      this.parts.set(type.symbol, parts);
    }
    return parts;
  }

  /** Whether `type`, or the type of anything that it holds at any depth, passes `test`. */
  holds(type: Type, test: (part: Type) => boolean): boolean {
    const seen = new Set<SymbolId>();
    const pending = [type];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (test(next)) return true;
      if (next.kind === 'named') {
        if (seen.has(next.symbol)) continue;
        seen.add(next.symbol);
      }
      pending.push(...this.partsOf(next));
    }
    return false;
  }

  /** Whether a copy shares its target with the original. */
  isShared(type: Type): boolean {
    return type.kind === 'reference';
  }

  /** Whether a value is a fixed number of bytes and owns nothing else, so that copies are free. */
  isCopy(type: Type): boolean {
    switch (type.kind) {
      case 'unknown':
      case 'bigint':
      case 'pipe':
      case 'text':
      case 'seq':
      case 'set':
      case 'map':
      case 'function':
        return false;
      case 'tuple':
      case 'option':
      case 'result':
        return this.partsOf(type).every((part) => this.isCopy(part));
      case 'named': {
        const known = this.trivial.get(type.symbol);
        if (known !== undefined) return known;
        // A type that reaches itself has no fixed size, so the provisional answer is right for it.
        this.trivial.set(type.symbol, false);
        const answer = this.partsOf(type).every((part) => this.isCopy(part));
        this.trivial.set(type.symbol, answer);
        return answer;
      }
      default:
        return true;
    }
  }
}

/** The variants of an option or a result; none for any other type. */
export function builtinVariantsOf(type: Type): readonly VariantDecl[] {
  const holding = (name: string, field: string, held: Type): VariantDecl => ({
    name,
    fields: [{ name: field, type: held }],
  });
  if (type.kind === 'option')
    return [{ name: 'None', fields: [] }, holding('Some', 'value', type.value)];
  if (type.kind === 'result')
    return [holding('Ok', 'value', type.value), holding('Err', 'error', type.error)];
  return [];
}
