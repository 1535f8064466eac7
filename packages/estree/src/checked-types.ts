import { type SymbolId, type Type, types } from '@tenure/ast';
import ts from 'typescript';
import type { ClassNode, ES, ParsedFile } from './syntax.js';
import {
  anyValue,
  arrayOf,
  custom,
  isCustom,
  map,
  plainObject,
  primitive,
  promise,
  set,
  standard,
} from './types.js';

interface Services {
  readonly program: ts.Program;
  readonly esTreeNodeToTSNodeMap: { get(node: ES.Node): ts.Node | undefined };
}

const { TypeFlags } = ts;
const nullish = TypeFlags.Null | TypeFlags.Undefined;
/** `void` is not among them: a function of such a type may give anything. */
const primitives =
  TypeFlags.StringLike |
  TypeFlags.NumberLike |
  TypeFlags.BigIntLike |
  TypeFlags.BooleanLike |
  TypeFlags.ESSymbolLike |
  TypeFlags.EnumLike |
  nullish;

/** What TypeScript's checker says about values. Like annotations, it is trusted. */
export class CheckedTypes {
  private readonly classes = new Map<ts.Node, Type>();
  private readonly known = new Map<ts.Type, Type>();

  addClass(file: ParsedFile, node: ClassNode, symbol: SymbolId): void {
    const declaration = servicesOf(file)?.esTreeNodeToTSNodeMap.get(node);
    if (declaration) this.classes.set(declaration, types.reference({ kind: 'named', symbol }));
  }

  /** Undefined if there is no checker, or if it knows nothing. */
  typeOf(file: ParsedFile, node: ES.Node): Type | undefined {
    const services = servicesOf(file);
    const target = services?.esTreeNodeToTSNodeMap.get(node);
    // What the checker infers for JavaScript is a guess.
    if (!services || !target || /\.[cm]?jsx?$/.test(file.file.path)) return undefined;
    const { program } = services;
    const type = this.translate(program.getTypeChecker().getTypeAtLocation(target), program);
    return type === anyValue ? undefined : type;
  }

  private translate(type: ts.Type, program: ts.Program): Type {
    let translated = this.known.get(type);
    if (!translated) {
      // An array may be its own element.
      this.known.set(type, anyValue);
      this.known.set(type, (translated = this.read(type, program)));
    }
    return translated;
  }

  private read(type: ts.Type, program: ts.Program): Type {
    const checker = program.getTypeChecker();
    const inner = (part: ts.Type): Type => this.translate(part, program);
    if (type.flags & primitives) return primitive;
    if (type.isUnion())
      return (
        type.types
          .filter(({ flags }) => !(flags & nullish))
          .map(inner)
          .reduce(union, undefined) ?? primitive
      );
    if (type.isIntersection()) {
      const parts = type.types.map(inner);
      return (
        parts.find((part) => part === primitive) ??
        parts.find((part) => part !== custom && part !== plainObject && part !== anyValue) ??
        custom
      );
    }
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? inner(constraint) : anyValue;
    }
    if (!(type.flags & TypeFlags.Object)) return anyValue;
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const element = type.getNumberIndexType();
      return arrayOf(element ? inner(element) : anyValue);
    }
    const declarations = type.getSymbol()?.declarations ?? [];
    const declared = declarations.map((node) => this.classes.get(node)).find(Boolean);
    if (declared) return type.getConstructSignatures().length > 0 ? custom : declared;
    const name = type.getSymbol()?.name ?? '';
    const isStandard = declarations.some((node) =>
      program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
    if (name === 'Buffer' && type.getNumberIndexType()) return arrayOf(primitive);
    if (isStandard && !name.startsWith('__')) return standardType(name);
    if (type.getProperties().length > 0) return plainObject;
    return type.getCallSignatures().length > 0 ? standard : custom;
  }
}

function servicesOf({ services }: ParsedFile): Services | undefined {
  return services?.program && services.esTreeNodeToTSNodeMap ? (services as Services) : undefined;
}

function union(a: Type | undefined, b: Type): Type {
  if (!a || a === b) return b;
  // An object of the program's own is among them, so a standard name says nothing.
  if (isCustom(a) || isCustom(b)) return custom;
  return a === anyValue || b === anyValue ? anyValue : standard;
}

function standardType(name: string): Type {
  if (/^(Readonly|Weak)?Map$/.test(name)) return map;
  if (/^(Readonly|Weak)?Set$/.test(name)) return set;
  if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name)) return arrayOf(primitive);
  if (name === 'Promise') return promise;
  if (
    /^(Date|RegExp|RegExp(Match|Exec)Array|TemplateStringsArray|(Array|Map|Set)Iterator)$/.test(
      name,
    )
  )
    return standard;
  return /^(Object|Function|Iterable|IterableIterator|ArrayLike)$/.test(name) ? anyValue : custom;
}
