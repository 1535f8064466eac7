import {
  allFunctions,
  type BuiltinName,
  type Program,
  type Type,
  TypeEnv,
  typeKey,
  type VariantDecl,
  walk,
} from '@tenure/ast';

/** The built-ins that never look at the order of a map or set, or of one inside an argument. */
const orderBlind: ReadonlySet<BuiltinName | undefined> = new Set([
  'length',
  'has',
  'add',
  'remove',
  'reserve',
  'push',
  'pushMany',
  'pop',
  'dropLast',
  'swap',
  'swapWhen',
  'pushWhen',
  'moveOut',
  'join',
  'repeat',
] as const);

/** How each type is laid out in Rust, where its name alone does not say. */
export class TypeLayout {
  private readonly env: TypeEnv;
  private readonly boxed = new Map<string, boolean>();
  private ordered: ReadonlySet<string> | undefined;

  constructor(
    private readonly program: Program,
    private readonly mayDropOrder: boolean,
  ) {
    this.env = TypeEnv.of(program);
  }

  /**
   * Whether a variant's fields live together in one box, because they hold the type itself.
   * An option or result is boxed only on a cycle that has no enum to do it.
   */
  isBoxed(type: Type, variant: VariantDecl): boolean {
    const own = typeKey(type);
    const key = `${own} ${variant.name}`;
    let answer = this.boxed.get(key);
    if (answer === undefined) {
      const reached = new Map(variant.fields.map((field) => [typeKey(field.type), field.type]));
      for (const part of reached.values()) {
        const isEnum = part.kind === 'named' && this.env.declOf(part.symbol)?.kind === 'enum';
        const isApart = ['seq', 'set', 'map', 'pipe'].includes(part.kind);
        if (isApart || (isEnum && type.kind !== 'named')) continue;
        for (const inner of this.env.partsOf(part)) reached.set(typeKey(inner), inner);
      }
      this.boxed.set(key, (answer = reached.has(own)));
    }
    return answer;
  }

  /** Whether a map or set has int keys, and nothing in the program can see their order. */
  isUnordered(type: Type): boolean {
    const key = type.kind === 'map' ? type.key : type.kind === 'set' ? type.element : undefined;
    if (key?.kind !== 'int' || !this.mayDropOrder) return false;
    return !(this.ordered ??= this.findOrdered()).has(typeKey(type));
  }

  private findOrdered(): Set<string> {
    const ordered = new Set<string>();
    const seen = new Set<Type>();
    const observe = (type: Type): void => {
      if (this.env.isCopy(type) || seen.has(type)) return;
      seen.add(type);
      this.env.holds(type, (part) => {
        ordered.add(typeKey(part));
        return false;
      });
    };
    const observeKeys = (type: Type): boolean => {
      if (type.kind === 'map') observe(type.key);
      if (type.kind === 'set') observe(type.element);
      return false;
    };
    for (const { type } of this.program.symbols) this.env.holds(type, observeKeys);
    for (const { symbol } of this.program.types)
      this.env.holds({ kind: 'named', symbol }, observeKeys);
    for (const fn of allFunctions(this.program)) {
      walk(fn.body, (node) => {
        if (node.kind === 'forEach') ordered.add(typeKey(node.collection.type));
        if (node.kind === 'binary') observe(node.left.type);
        if (node.kind === 'list' || node.kind === 'call' || node.kind === 'record')
          this.env.holds(node.type, observeKeys);
        if (node.kind !== 'call' || !this.env.signatureOf(node.callee)) return;
        if (!orderBlind.has(this.env.builtinOf(node.callee)))
          for (const arg of node.args) observe(arg.type);
      });
    }
    return ordered;
  }
}
