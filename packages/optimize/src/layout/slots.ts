/**
 * Which parts of a program have to store their values alike.
 *
 * A slot is somewhere that values are kept: a variable, a result, a field of a declared type, the
 * elements or keys of a collection. A collection is never converted as it flows, so two that meet
 * share their slots, by unification. A text or an int can be converted, so it is only noted as
 * stored.
 */
import {
  allFunctions,
  type Call,
  childrenOf,
  type Expr,
  foreignCodeOf,
  type FunctionDecl,
  type Node,
  type NodeId,
  type Program,
  type SymbolId,
  type Type,
  TypeEnv,
  types,
  walk,
  withClosures,
} from '@tenure/ast';

/** What depends on the form of a slot's values: how they print, or code that cannot be changed. */
export const constraints = { free: 0, shown: 1, fixed: 2 } as const;
type Constraint = (typeof constraints)[keyof typeof constraints];

export class Slot {
  private merged: Slot | undefined;
  private parts: Map<string, Slot> | undefined;
  private limit: Constraint = constraints.free;
  /** Its values are parts of other values, so there may be many. */
  private nested = false;

  get root(): Slot {
    let root = this.merged;
    if (!root) return this;
    while (root.merged) root = root.merged = root.merged.merged ?? root.merged;
    return (this.merged = root);
  }

  get constraint(): Constraint {
    return this.root.limit;
  }

  get isNested(): boolean {
    return this.root.nested;
  }

  static inside(): Slot {
    const slot = new Slot();
    slot.nested = true;
    return slot;
  }

  constrain(constraint: Constraint): void {
    if (constraint > this.constraint) this.root.limit = constraint;
  }

  part(label: string): Slot {
    const parts = (this.root.parts ??= new Map<string, Slot>());
    let part = parts.get(label);
    if (!part) parts.set(label, (part = Slot.inside()));
    return part.root;
  }

  unify(other: Slot): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.merged = kept;
    kept.constrain(gone.limit);
    kept.nested ||= gone.nested;
    for (const [label, part] of gone.parts ?? []) kept.part(label).unify(part);
  }
}

export const element = 'element';
const key = 'key';

/** The parts of a type that is written out, each with the label of its slot. */
export function partsOf(type: Type): readonly (readonly [label: string, type: Type])[] {
  switch (type.kind) {
    case 'seq':
      return [[element, type.element]];
    case 'set':
      return [[key, type.element]];
    case 'map':
      return [
        [key, type.key],
        [element, type.value],
      ];
    case 'tuple':
      return type.elements.map((part, i) => [`${i}`, part]);
    case 'option':
      return [['value', type.value]];
    case 'result':
      return [
        ['value', type.value],
        ['error', type.error],
      ];
    default:
      return [];
  }
}

function hasParts({ kind }: Type): boolean {
  return ['seq', 'set', 'map', 'tuple', 'option', 'result'].includes(kind);
}

/** Whether a slot of this type may matter to anyone. */
function isTracked(type: Type): boolean {
  return type.kind === 'text' || type.kind === 'int' || hasParts(type);
}

/** The built-ins whose result is stored as their first argument is, as is any second collection. */
const combining = ['join', 'union', 'intersection', 'difference', 'symmetricDifference'];
/** Those that work on any form. */
const indifferent = [
  'length',
  'withCapacity',
  'reserve',
  'dropLast',
  'swap',
  'swapWhen',
  'sort',
  'sortWith',
];
const showing = ['show', 'print', 'showError', 'concat', 'appendText', 'fail'];

export class Slots {
  /** The slot that each text goes into or is looked up in, and each int that goes into a part. */
  readonly stores = new Map<Expr, Slot>();
  /** The slots that hold bytes of a text. */
  readonly bytes: Slot[] = [];
  private readonly env: TypeEnv;
  private readonly bySymbol = new Map<SymbolId, Slot>();
  private readonly byResult = new Map<SymbolId, Slot>();
  private readonly byNode = new Map<NodeId, Slot>();
  private readonly byField = new Map<string, Slot>();
  private readonly constrainedTypes = new Map<SymbolId, Constraint>();

  /** `isFixed` names the functions whose types must stay as they are. */
  constructor(program: Program, isFixed: (fn: FunctionDecl) => boolean) {
    this.env = TypeEnv.of(program);
    const named = new Set(program.functions);
    for (const symbol of foreignCodeOf(program).named)
      this.fixSignature(this.env.functionOf(symbol));
    // Code that cannot be seen into may make a value of any declared type.
    for (const { symbol } of program.functions.some(isFixed) ? program.types : [])
      this.constrain(new Slot(), types.named(symbol), constraints.fixed);
    const fixedOnes = new Set(program.functions.filter(isFixed).flatMap(withClosures));
    for (const fn of allFunctions(program)) {
      const fixed = fixedOnes.has(fn);
      if (fixed || !named.has(fn) || program.entry === null) this.fixSignature(fn);
      walk(fn.body, (node) => {
        this.visit(node, fn);
        if (fixed && 'type' in node) this.fix(node);
        if (fixed && node.kind === 'call') this.fixSignature(this.env.functionOf(node.callee));
        if (fixed && 'symbol' in node) this.fixSymbol(node.symbol);
      });
    }
  }

  ofSymbol(symbol: SymbolId): Slot {
    return slotIn(this.bySymbol, symbol);
  }

  ofResult(fn: SymbolId): Slot {
    return slotIn(this.byResult, fn);
  }

  /** Of a field of a declared type. */
  ofField(type: SymbolId, variant: string | null, name: string): Slot {
    return slotIn(this.byField, `${type} ${variant ?? ''} ${name}`, Slot.inside);
  }

  /** Where the value of an expression is kept. Any other than a place or a call has its own. */
  of(expr: Expr): Slot {
    switch (expr.kind) {
      case 'variable':
        return this.ofSymbol(expr.symbol);
      case 'field':
        return this.member(expr.object, null, expr.name);
      case 'index':
        return expr.object.type.kind === 'text'
          ? slotIn(this.byNode, expr.id)
          : this.of(expr.object).part(element);
      case 'slice':
        return expr.type.kind === 'text' ? slotIn(this.byNode, expr.id) : this.of(expr.object);
      case 'call': {
        const [first] = expr.args;
        if (!this.env.signatureOf(expr.callee)) return this.ofResult(expr.callee);
        const isPop = first && this.env.builtinOf(expr.callee) === 'pop';
        return isPop ? this.of(first).part(element) : slotIn(this.byNode, expr.id);
      }
      default:
        return slotIn(this.byNode, expr.id);
    }
  }

  private member(owner: Expr, variant: string | null, name: string): Slot {
    return owner.type.kind === 'named'
      ? this.ofField(owner.type.symbol, variant, name)
      : this.of(owner).part(name);
  }

  private flow(value: Expr | null | undefined, target: () => Slot, isPart = false): void {
    if (!value) return;
    if (hasParts(value.type)) target().unify(this.of(value));
    else if (value.type.kind === 'text' || (isPart && value.type.kind === 'int'))
      this.stores.set(value, target());
  }

  /** A variable that a loop or a pattern binds is not converted, unless it is an int. */
  private bind(symbol: SymbolId, source: () => Slot): void {
    const type = this.env.lookup(symbol);
    if (type.kind !== 'int' && isTracked(type)) this.ofSymbol(symbol).unify(source());
  }

  /** A missing key is printed, so keys count as shown. */
  private keyOf(table: Expr, value: Expr | undefined): void {
    const slot = this.of(table).part(key);
    this.flow(value, () => slot);
    if (value) this.constrain(slot, value.type, constraints.shown);
  }

  private constrain(slot: Slot, type: Type, constraint: Constraint): void {
    slot.constrain(constraint);
    for (const [label, part] of partsOf(type)) this.constrain(slot.part(label), part, constraint);
    if (type.kind !== 'named' || (this.constrainedTypes.get(type.symbol) ?? 0) >= constraint)
      return;
    this.constrainedTypes.set(type.symbol, constraint);
    const { env } = this;
    for (const { name, fields } of [
      { name: null, fields: env.fieldsOf(type) },
      ...env.variantsOf(type),
    ])
      for (const field of fields)
        this.constrain(this.ofField(type.symbol, name, field.name), field.type, constraint);
  }

  private fix(expr: Expr): void {
    this.constrain(this.of(expr), expr.type, constraints.fixed);
  }

  private fixSymbol(symbol: SymbolId): void {
    this.constrain(this.ofSymbol(symbol), this.env.lookup(symbol), constraints.fixed);
  }

  /** The type of a function value does not change. The declared types that it names still may. */
  private fixSignature(fn: FunctionDecl | undefined): void {
    if (!fn) return;
    for (const { symbol } of fn.params)
      this.fixWritten(this.ofSymbol(symbol), this.env.lookup(symbol));
    this.fixWritten(this.ofResult(fn.symbol), fn.result);
  }

  private fixWritten(slot: Slot, type: Type): void {
    slot.constrain(constraints.fixed);
    for (const [label, part] of partsOf(type)) this.fixWritten(slot.part(label), part);
  }

  /** For an operation that takes and gives values in their plain form. */
  private fixOperation(node: Expr): void {
    for (const operand of childrenOf(node))
      if ('type' in operand && hasParts(operand.type))
        this.fixWritten(this.of(operand), operand.type);
    if (isTracked(node.type)) this.fixWritten(this.of(node), node.type);
  }

  private visit(node: Node, fn: FunctionDecl): void {
    switch (node.kind) {
      case 'variable':
        if (this.env.symbol(node.symbol).kind === 'function')
          this.fixSignature(this.env.functionOf(node.symbol));
        return;
      case 'let':
        return this.flow(node.value, () => this.ofSymbol(node.symbol));
      case 'assign':
        return this.flow(node.value, () => this.of(node.target), node.target.kind !== 'variable');
      case 'return':
        return this.flow(node.value, () => this.ofResult(fn.symbol));
      case 'forEach': {
        const { collection, symbol } = node;
        const items = (label: string) => (): Slot => this.of(collection).part(label);
        if (collection.type.kind === 'text')
          return this.ofSymbol(symbol).constrain(constraints.shown);
        if (node.key !== null) this.bind(node.key, items(key));
        return this.bind(symbol, items(collection.type.kind === 'set' ? key : element));
      }
      case 'match':
        for (const { variant, bindings } of node.arms)
          for (const { field, symbol } of bindings)
            this.bind(symbol, () => this.member(node.subject, variant, field));
        return;
      case 'index':
        return node.object.type.kind === 'map' ? this.keyOf(node.object, node.index) : undefined;
      case 'binary':
        // Ints compare across widths.
        if (node.left.type.kind === 'seq' && node.left.type.element.kind === 'int') return;
        return hasParts(node.left.type) ? this.of(node.left).unify(this.of(node.right)) : undefined;
      case 'conditional':
        this.flow(node.whenTrue, () => this.of(node));
        return this.flow(node.whenFalse, () => this.of(node));
      case 'sequence':
        return this.flow(node.value, () => this.of(node));
      case 'record':
        for (const { name, value } of node.fields)
          this.flow(value, () => this.member(node, node.variant, name), true);
        return;
      case 'list':
        return node.elements.forEach((item, position) => {
          const isKey =
            node.type.kind === 'set' || (node.type.kind === 'map' && position % 2 === 0);
          if (isKey) this.keyOf(node, item);
          else this.flow(item, () => this.of(node).part(element), true);
        });
      case 'closure':
        for (const { symbol, value } of node.captures)
          this.flow(value, () => this.ofSymbol(symbol));
        return;
      case 'call':
        return this.env.signatureOf(node.callee) ? this.builtin(node) : this.call(node);
      case 'invoke':
        return this.fixOperation(node);
      default:
        return;
    }
  }

  private call({ callee, args }: Call): void {
    this.env.functionOf(callee)?.params.forEach(({ symbol, mutable }, position) => {
      const arg = args[position];
      if (!arg || !mutable) return this.flow(arg, () => this.ofSymbol(symbol));
      // The callee works on the place itself, and takes an int to be a whole word.
      if (arg.type.kind === 'int') this.fix(arg);
      else if (isTracked(arg.type)) this.ofSymbol(symbol).unify(this.of(arg));
    });
  }

  private builtin(call: Call): void {
    const name = this.env.builtinOf(call.callee) ?? '';
    const [first, second] = call.args;
    if (!first || indifferent.includes(name) || name === 'pop' || name === 'decodeText') {
      if (!first || name === 'decodeText') this.fixWritten(this.of(call), call.type);
      return;
    }
    const elements = (): Slot => this.of(first).part(element);
    if (showing.includes(name)) {
      for (const part of call.args.filter(
        ({ type }) => type.kind !== 'text' && type.kind !== 'int',
      ))
        this.constrain(this.of(part), part.type, constraints.shown);
      if (name === 'appendText') this.fix(first);
    } else if (name === 'push' || name === 'pushMany' || name === 'pushWhen')
      this.flow(second, elements, true);
    else if (name === 'contains' && first.type.kind === 'seq') this.flow(second, elements);
    else if (name === 'has' || name === 'add' || name === 'remove') this.keyOf(first, second);
    else if (name === 'encodeText') this.bytes.push(this.of(call).part(element));
    else if (
      name === 'moveOut' ||
      combining.includes(name) ||
      (name === 'repeat' && hasParts(call.type))
    ) {
      for (const arg of call.args) if (hasParts(arg.type)) this.of(call).unify(this.of(arg));
    } else if (name !== 'chr' && name !== 'byteCharacter') this.fixOperation(call);
  }
}

function slotIn<K>(table: Map<K, Slot>, id: K, make = (): Slot => new Slot()): Slot {
  let slot = table.get(id);
  if (!slot) table.set(id, (slot = make()));
  return slot.root;
}
