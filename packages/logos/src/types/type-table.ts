import {
  builtinVariantsOf,
  defined,
  type Diagnostic,
  type FieldDecl,
  noSpan,
  type Span,
  type Type,
  typeArguments,
  type TypeDecl,
  typeKey,
  types,
  type VariantDecl,
} from '@tenure/ast';
import { dimensionNamed } from '../catalogues/units.js';
import { limits } from '../limits.js';
import { foreignTypes } from '../habits.js';
import { isLibrary, libraryType } from '../library.js';
import type { Defined, SourceModule } from '../modules.js';
import { refuseIfOutOfScope } from '../out-of-scope.js';
import { attempt, didYouMean, error, plural, Refusal, refuse } from '../problems.js';
import type { FieldSyntax, Name, TypeDefinition, TypeSyntax } from '../syntax/tree.js';
import { builtInTypes } from './built-in.js';
import { familyOf, innerTypes, isContainer, isReplica, typeAliases } from './library-types.js';
import { applications, measure, typeName } from './structure.js';
import { oversizedType } from './value-size.js';

/** Where a type is written: the module whose names it sees, and the type parameters in scope. */
export interface TypeScope {
  readonly module: SourceModule;
  readonly typeArgs: ReadonlyMap<string, Type>;
}

export function typeScope(
  { module, syntax }: Defined<{ readonly typeParams: readonly Name[] }>,
  args: readonly Type[],
): TypeScope {
  const pairs = syntax.typeParams.map(
    ({ text }, i) => [text, defined(args[i], 'type argument')] as const,
  );
  return { module, typeArgs: new Map(pairs) };
}

/** The instances of one generic definition, by their type arguments. */
export class Instances<T> {
  private readonly byArgs = new Map<string, T>();

  constructor(private readonly name: Name) {}

  get(args: readonly Type[], span: Span, make: () => T): T {
    const isHuge = args.some((arg) => measure(arg).size > limits.typeSize);
    const key = isHuge ? '' : args.map(typeKey).join();
    let instance = isHuge ? undefined : this.byArgs.get(key);
    if (instance !== undefined) return instance;
    if (isHuge || this.byArgs.size >= limits.instances) {
      refuse(
        'limit-exceeded',
        span,
        `\`${this.name.text}\` is used with too many types, or ever larger ones.`,
        {
          hint: 'A generic definition is copied for each type, so it cannot use itself with a growing type.',
        },
      );
    }
    this.byArgs.set(key, (instance = make()));
    return instance;
  }
}

interface Unfit {
  readonly noun: string;
  readonly test: (type: Type) => boolean;
  readonly isShown?: boolean;
  readonly hint?: string;
}

/** The values, besides closures, that `==` does not take. */
export const incomparable: readonly Unfit[] = [
  {
    noun: 'shared value',
    test: isReplica,
    isShown: true,
    hint: 'Compare what it holds: a field, or `toSeq` of one.',
  },
  { noun: 'Heap or a Deque', test: isContainer, isShown: true, hint: 'Compare `toSeq` of it.' },
  { noun: 'Pipe', test: ({ kind }) => kind === 'pipe' },
];

const unfitKeys: readonly Unfit[] = [
  { noun: 'Float', test: ({ kind }) => kind === 'float' },
  { noun: 'closure', test: ({ kind }) => kind === 'function' },
  ...incomparable,
];

function checkDimension(syntax: TypeSyntax): void {
  if (syntax.kind === 'named' && dimensionNamed(syntax.name.text) !== undefined) return;
  refuse('unknown-type', syntax.span, 'This is not a dimension.', {
    hint: 'A dimension is a name such as `Length`, `Mass`, `Time` or `Speed`.',
  });
}

interface Members {
  readonly fields: readonly FieldDecl[];
  readonly variants: readonly VariantDecl[];
}

/** Reads written types, and keeps one named type for each instance of a struct or enum. */
export class TypeTable {
  private readonly instances = new Map<TypeDefinition, Instances<Type>>();
  private readonly named: (Type & { kind: 'named' })[] = [];
  /** Null for a type whose definition has an error. */
  private readonly members = new WeakMap<Type, Members | null>();
  private readonly keys: { readonly type: Type; readonly span: Span }[] = [];

  constructor(
    private readonly declare: (name: Name) => number,
    private readonly diagnostics: Diagnostic[],
  ) {}

  read(syntax: TypeSyntax, scope: TypeScope): Type {
    const all = (list: readonly TypeSyntax[]): Type[] => list.map((one) => this.read(one, scope));
    switch (syntax.kind) {
      case 'tuple':
        return syntax.elements.length === 0 ? types.unit : types.tuple(all(syntax.elements));
      case 'function':
        return types.function(
          all(syntax.params),
          syntax.result ? this.read(syntax.result, scope) : types.unit,
        );
      case 'named': {
        const { arity, make } = this.constructorOf(syntax.name, syntax.args.length, scope);
        if (arity === 0 && syntax.args.length === 1 && familyOf(make([])) === 'Quantity') {
          syntax.args.forEach(checkDimension);
          return make([]);
        }
        checkArity(syntax.name, arity, syntax.args.length);
        return this.checkedKeys(make(all(syntax.args)), syntax.span);
      }
    }
  }

  /** A program's own type hides a built-in one, unless only the built-in one takes arguments. */
  constructorOf(
    name: Name,
    argCount: number,
    scope: TypeScope,
  ): { arity: number; make: (args: readonly Type[]) => Type } {
    const parameter = name.module === undefined ? scope.typeArgs.get(name.text) : undefined;
    if (parameter) return { arity: 0, make: () => parameter };
    const builtIn = name.module === undefined ? builtInTypes.get(name.text) : undefined;
    const own = scope.module.find('type', name);
    const isHidden = innerTypes.has(name.text) && !isLibrary(scope.module);
    const [known = name.text, argument] = typeAliases.get(name.text) ?? [];
    const definition = own ?? (builtIn || name.module || isHidden ? undefined : libraryType(known));
    if (definition && !own && argument)
      return {
        arity: 0,
        make: () => this.apply(definition, [this.fromLibrary(argument)], name.span),
      };
    const arity = definition?.syntax.typeParams.length ?? 0;
    if (definition && !(builtIn && arity === 0 && argCount > 0)) {
      return { arity, make: (args) => this.apply(definition, args, name.span) };
    }
    if (builtIn) return builtIn;
    refuseIfOutOfScope('type', name.text, name.span);
    const [owner] = scope.module.enumsWithVariant(name);
    const names = [
      ...scope.typeArgs.keys(),
      ...scope.module.names('type'),
      ...builtInTypes.keys(),
      ...scope.module.names('variant'),
    ];
    return refuse('unknown-type', name.span, `There is no type named \`${name.text}\`.`, {
      hint: owner
        ? `It is a variant; its type is \`${owner.syntax.name.text}\`.`
        : (foreignTypes.get(name.text.toLowerCase()) ??
          didYouMean(name.text, [
            ...names,
            'Heap',
            'Deque',
            'Rational',
            'Decimal',
            'Money',
            'Quantity',
            'Duration',
          ]) ??
          `Define it with \`## A ${name.text} has:\`.`),
    });
  }

  /** One of the library's types that has no parameters, whatever the program has of that name. */
  fromLibrary(name: string): Type {
    return this.apply(defined(libraryType(name), name), [], noSpan);
  }

  /** While `args` have holes, the type has no symbol and is not declared. */
  apply(definition: Defined<TypeDefinition>, args: readonly Type[], span: Span): Type {
    const make = (symbol: number): Type & { kind: 'named' } => {
      const type = { kind: 'named', symbol } as const;
      applications.set(type, { definition, args });
      return type;
    };
    if (args.some((arg) => measure(arg).hasHoles)) return make(-1);
    const { syntax } = definition;
    let instances = this.instances.get(syntax);
    if (!instances) this.instances.set(syntax, (instances = new Instances(syntax.name)));
    return instances.get(args, span, () => {
      const type = make(this.declare(syntax.name));
      this.named.push(type);
      return type;
    });
  }

  /** Notes the keys of a set or map, to be checked once every type is complete. */
  checkedKeys(type: Type, span: Span): Type {
    if (type.kind === 'set') this.keys.push({ type: type.element, span });
    if (type.kind === 'map') this.keys.push({ type: type.key, span });
    return type;
  }

  /** None unless the type is a struct. */
  fieldsOf(type: Type): readonly FieldDecl[] {
    return type.kind === 'named' ? this.membersOf(type).fields : [];
  }

  /** None unless the type is an enum, an option or a result. */
  variantsOf(type: Type): readonly VariantDecl[] {
    return type.kind === 'named' ? this.membersOf(type).variants : builtinVariantsOf(type);
  }

  /** Whether `type` passes `test`, or the type of anything that a value of it holds at any depth. */
  holds(type: Type, test: (part: Type) => boolean): boolean {
    if (type.kind !== 'named' && typeArguments(type).length === 0) return test(type);
    if (measure(type).hasHoles) return false;
    const seen = new Set([type]);
    for (const part of seen) {
      if (test(part)) return true;
      if (part.kind !== 'function') for (const inner of this.partsOf(part)) seen.add(inner);
    }
    return false;
  }

  /** The declarations of all the types that were used. It reports what is wrong with them. */
  finish(): TypeDecl[] {
    const declarations: TypeDecl[] = [];
    // Reading the members of one type may add others to the list.
    for (const type of this.named) {
      attempt(this.diagnostics, () => {
        const { symbol } = type;
        const { fields, variants } = this.membersOf(type);
        declarations.push(
          variants.length > 0
            ? { kind: 'enum', symbol, variants }
            : { kind: 'record', symbol, fields },
        );
      });
    }
    if (declarations.length < this.named.length) return declarations;
    this.reportInfiniteRecords();
    this.reportOversizedType();
    for (const { type, span } of this.keys) {
      const culprit = unfitKeys.find(({ test }) => this.holds(type, test))?.noun;
      if (!culprit) continue;
      const message = `\`${typeName(type)}\` cannot be a key of a Map or an element of a Set.`;
      const hint = `A ${culprit} has no dependable equality. Use an Int or a Text.`;
      this.diagnostics.push(error('bad-key-type', span, message, { hint }));
    }
    return declarations;
  }

  private partsOf(type: Type): readonly Type[] {
    if (type.kind !== 'named') return typeArguments(type);
    const { fields, variants } = this.membersOf(type);
    return [...fields, ...variants.flatMap((variant) => variant.fields)].map((field) => field.type);
  }

  private membersOf(type: Type): Members {
    let members = this.members.get(type);
    if (members === undefined) this.members.set(type, (members = this.readMembers(type)));
    if (members === null) throw new Refusal(null);
    return members;
  }

  private readMembers(type: Type): Members | null {
    const { definition, args } = defined(applications.get(type), 'definition');
    const scope = typeScope(definition, args);
    let isSound = true;
    const readFields = (fields: readonly FieldSyntax[]): FieldDecl[] =>
      fields.map((field) => {
        const read = attempt(this.diagnostics, () => this.read(field.type, scope));
        isSound &&= read !== undefined;
        const { text: name } = field.name;
        // Such a field of the library's says only how to show the value.
        const isIncidental = isLibrary(definition.module) && name.startsWith('shown');
        return { name, type: read ?? types.unit, ...(isIncidental && { incidental: true }) };
      });
    const fields = readFields(definition.syntax.fields);
    const variants = definition.syntax.variants.map((variant) => ({
      name: variant.name.text,
      fields: readFields(variant.fields),
    }));
    return isSound ? { fields, variants } : null;
  }

  private reportOversizedType(): void {
    const layouts = (type: Type): Type[][] =>
      [this.fieldsOf(type), ...this.variantsOf(type).map(({ fields }) => fields)].map((fields) =>
        fields.map((field) => field.type),
      );
    const type = oversizedType(this.named, layouts, limits.valueFields);
    const name = type && applications.get(type)?.definition.syntax.name;
    if (!name) return;
    this.diagnostics.push(
      error('limit-exceeded', name.span, `One \`${name.text}\` would be too large for the stack.`, {
        hint: 'It holds the fields of all the types inside it. Keep some of those in a Seq.',
      }),
    );
  }

  /** A depth-first search for a cycle through the fields of structs and tuples. */
  private reportInfiniteRecords(): void {
    const inline = (type: Type): readonly Type[] =>
      type.kind === 'tuple' ? type.elements : this.fieldsOf(type).map((field) => field.type);
    const state = new Map<Type, 'entered' | 'left'>();
    const pending: { type: Type; isLeaving: boolean }[] = this.named.map((type) => ({
      type,
      isLeaving: false,
    }));
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { type, isLeaving } = step;
      const name = applications.get(type)?.definition.syntax.name;
      if (isLeaving) {
        state.set(type, 'left');
      } else if (!state.has(type)) {
        state.set(type, 'entered');
        pending.push({ type, isLeaving: true });
        for (const part of inline(type)) pending.push({ type: part, isLeaving: false });
      } else if (state.get(type) === 'entered' && name) {
        this.diagnostics.push(
          error(
            'recursive-type',
            name.span,
            `\`${name.text}\` contains itself, so no value of it could end.`,
            {
              hint: `Make the field an \`Option of ${name.text}\` or a \`Seq of ${name.text}\`.`,
            },
          ),
        );
      }
    }
  }
}

export function checkArity(name: Name, arity: number, given: number): void {
  if (arity === given) return;
  const example =
    arity === 1 ? 'of Int' : /Map|Dict/.test(name.text) ? 'of Text to Int' : 'of Int and Text';
  refuse(
    'wrong-argument-count',
    name.span,
    `\`${name.text}\` takes ${plural(arity, 'type argument')}, but has ${given}.`,
    {
      hint: arity === 0 ? 'Remove the `of`.' : `For example: \`${name.text} ${example}\`.`,
    },
  );
}
