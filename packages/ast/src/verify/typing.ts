import { describeType } from '../describe-type.js';
import {
  type Binary,
  type Call,
  type Expr,
  isComparison,
  type List,
  type Literal,
  type RecordExpr,
} from '../expressions.js';
import type { FunctionDecl, Node, SymbolId } from '../program.js';
import type { ForEach, Match } from '../statements.js';
import type { TypeEnv } from '../type-env.js';
import { type Type, types } from '../types.js';
import { builtinTypes } from './builtin-types.js';
import { fits, isLoose } from './fits.js';

const { unit, bool, int, text } = types;

function isValidLiteral({ value, type }: Literal): boolean {
  switch (type.kind) {
    case 'int':
      return typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
    case 'byte':
      return typeof value === 'bigint' && BigInt.asUintN(8, value) === value;
    case 'float':
      return typeof value === 'number';
    case 'bool':
      return typeof value === 'boolean';
    case 'text':
      return typeof value === 'string';
    case 'char':
      return typeof value === 'string' && /^\P{Surrogate}$/u.test(value);
    case 'unit':
      return value === null;
    default:
      return isLoose(type);
  }
}

/** What a text is taken apart into, for an index or a loop that wants this type. */
function unitOfText(wanted: Type): Type {
  return wanted.kind === 'char' || wanted.kind === 'byte' ? wanted : text;
}

/** The typing rule of each node, given the types that its children claim. */
export class TypeRules {
  constructor(
    private readonly env: TypeEnv,
    private readonly report: (problem: string) => void,
  ) {}

  check(node: Node, owner: FunctionDecl): void {
    switch (node.kind) {
      case 'literal':
        if (!isValidLiteral(node)) this.report(`${node.value} is no ${this.describe(node.type)}`);
        return;
      case 'variable':
        return this.expect('its type', node.type, this.env.lookup(node.symbol));
      case 'field':
        return this.field(node.object.type, null, node.name, node.type);
      case 'index':
        return this.index(node.object.type, node.index.type, node.type);
      case 'slice':
        this.expectKind('the object', node.object.type, 'seq', 'text');
        this.expect('the start', node.from.type, int);
        this.expect('the end', node.to.type, int);
        return this.expect('its type', node.type, node.object.type);
      case 'unary':
        if (node.operator === '!') this.expect('the operand', node.operand.type, bool);
        else this.expectKind('the operand', node.operand.type, 'int', 'float');
        return this.expect('its type', node.type, node.operand.type);
      case 'binary':
        return this.binary(node);
      case 'conditional':
        this.expect('the condition', node.condition.type, bool);
        this.expect('the first branch', node.whenTrue.type, node.type);
        return this.expect('the second branch', node.whenFalse.type, node.type);
      case 'call':
        return this.call(node);
      case 'invoke': {
        const callee = node.callee.type;
        if (callee.kind !== 'function') return this.expectKind('the callee', callee, 'function');
        this.arguments(node.args, callee.params);
        return this.expect('its type', node.type, callee.result);
      }
      case 'new':
        if (this.env.declOf(node.class)?.kind !== 'class') {
          this.report(`${this.env.nameOf(node.class)} is no class`);
        }
        return;
      case 'record':
        return this.record(node);
      case 'list':
        return this.list(node);
      case 'closure':
        for (const { symbol, value } of node.captures) this.binding(symbol, value.type);
        return this.expect('its type', node.type, this.typeOf(node.function));
      case 'sequence':
        return this.expect('its type', node.type, node.value.type);
      case 'let':
        return this.binding(node.symbol, node.value?.type ?? types.unknown);
      case 'assign':
        return this.expect('the value', node.value.type, node.target.type);
      case 'if':
      case 'while':
        return this.expect('the condition', node.condition.type, bool);
      case 'forRange':
        this.expect('the start', node.from.type, int);
        this.expect('the end', node.to.type, int);
        return this.binding(node.symbol, int);
      case 'forEach':
        return this.forEach(node);
      case 'match':
        return this.match(node);
      case 'return':
        return this.expect('the result', node.value?.type ?? unit, owner.result);
      case 'methodCall':
      case 'opaque':
      case 'evaluate':
      case 'block':
      case 'break':
      case 'continue':
      case 'throw':
      case 'try':
        return;
    }
  }

  checkFunction(fn: FunctionDecl): void {
    this.expect('the type of its symbol', this.env.lookup(fn.symbol), this.typeOf(fn));
  }

  private typeOf(fn: FunctionDecl): Type {
    const params = fn.params.map((param) => this.env.lookup(param.symbol));
    return types.function(params, fn.result);
  }

  private describe(type: Type): string {
    return describeType(type, this.env.program);
  }

  private expect(what: string, actual: Type, expected: Type): void {
    if (fits(actual, expected)) return;
    this.report(`${what} is ${this.describe(actual)}, not ${this.describe(expected)}`);
  }

  private expectKind(what: string, actual: Type, ...kinds: Type['kind'][]): void {
    if (isLoose(actual) || kinds.includes(actual.kind)) return;
    this.report(`${what} is ${this.describe(actual)}, not ${kinds.join(' or ')}`);
  }

  private binding(symbol: SymbolId, value: Type): void {
    this.expect(`the value of ${this.env.nameOf(symbol)}`, value, this.env.lookup(symbol));
  }

  private field(owner: Type, variant: string | null, name: string, type: Type): void {
    if (isLoose(owner)) return;
    const field = this.env.fieldsOf(owner, variant).find((field) => field.name === name);
    if (field) this.expect(`field ${name}`, type, field.type);
    else this.report(`${variant ?? this.describe(owner)} has no field ${name}`);
  }

  private index(object: Type, index: Type, result: Type): void {
    if (object.kind === 'map') {
      this.expect('the key', index, object.key);
      this.expect('its type', result, object.value);
    } else if (object.kind === 'seq' || object.kind === 'text') {
      this.expect('the index', index, int);
      this.expect('its type', result, object.kind === 'seq' ? object.element : unitOfText(result));
    } else {
      this.expectKind('the object', object, 'seq', 'text', 'map');
    }
  }

  private binary({ operator, left: { type: left }, right: { type: right }, type }: Binary): void {
    if (isComparison(operator)) this.expect('its type', type, bool);
    if (isLoose(left) || isLoose(right)) return;
    if (isComparison(operator)) {
      const isNumber = ({ kind }: Type): boolean => kind === 'int' || kind === 'float';
      if (isNumber(left) && isNumber(right)) return;
      if (operator !== '==' && operator !== '!=') {
        this.expectKind('the left operand', left, 'bool', 'int', 'byte', 'float', 'char', 'text');
      }
    } else {
      if (operator === '<<' || operator === '>>') this.expectKind('the left operand', left, 'int');
      else if ('&|^'.includes(operator)) this.expectKind('the left operand', left, 'int', 'bool');
      else this.expectKind('the left operand', left, 'int', 'float');
      this.expect('its type', type, left);
    }
    this.expect('the right operand', right, left);
  }

  private arguments(args: readonly Expr[], params: readonly Type[]): void {
    // Where nothing is known of the parameters, as in JavaScript, neither is their number.
    const isVariadic =
      params.length === 0 ? args.some((a) => isLoose(a.type)) : params.some(isLoose);
    if (args.length !== params.length && !isVariadic) {
      this.report(`it has ${args.length} arguments for ${params.length} parameters`);
    }
    args.forEach((arg, i) =>
      this.expect(`argument ${i + 1}`, arg.type, params[i] ?? types.unknown),
    );
  }

  private call(node: Call): void {
    const name = this.env.nameOf(node.callee);
    const fn = this.env.functionOf(node.callee);
    if (fn) {
      const params = fn.params.map((p) => (p.rest ? types.unknown : this.env.lookup(p.symbol)));
      if (!isLoose(fn.result) || params.length > 0) this.arguments(node.args, params);
      return this.expect('its type', node.type, fn.result);
    }
    if (!this.env.signatureOf(node.callee)) return this.report(`${name} is no function or native`);
    const builtin = this.env.builtinOf(node.callee);
    const args = node.args.map((arg) => arg.type);
    if (!builtin || isLoose(node.type) || args.some(isLoose)) return;
    const actual = types.function(args, node.type);
    if (!builtinTypes(builtin, args, node.type).some((allowed) => fits(actual, allowed))) {
      this.report(`the built-in ${name} is not a ${this.describe(actual)}`);
    }
  }

  private record({ type, variant, fields }: RecordExpr): void {
    if (isLoose(type)) return;
    const isDeclared =
      variant === null
        ? type.kind === 'tuple' ||
          (type.kind === 'named' && this.env.declOf(type.symbol)?.kind === 'record')
        : this.env.variantsOf(type).some(({ name }) => name === variant);
    if (!isDeclared) {
      const lack = variant === null ? 'is no record or tuple' : `has no variant ${variant}`;
      return this.report(`${this.describe(type)} ${lack}`);
    }
    for (const { name, value } of fields) this.field(type, variant, name, value.type);
    for (const { name } of this.env.fieldsOf(type, variant)) {
      const times = fields.filter((field) => field.name === name).length;
      if (times !== 1) this.report(`field ${name} is given ${times} times`);
    }
  }

  private list({ type, elements }: List): void {
    if (type.kind === 'map') {
      if (elements.length % 2 === 1) this.report('its last key has no value');
      elements.forEach((element, i) =>
        this.expect(`element ${i + 1}`, element.type, i % 2 === 0 ? type.key : type.value),
      );
    } else if (type.kind === 'seq' || type.kind === 'set') {
      elements.forEach((element, i) => this.expect(`element ${i + 1}`, element.type, type.element));
    } else {
      this.expectKind('its type', type, 'seq', 'set', 'map');
    }
  }

  private forEach({ key, symbol, collection: { type } }: ForEach): void {
    if (isLoose(type)) return;
    if ((key !== null) !== (type.kind === 'map')) {
      return this.report('a loop has a key exactly when it walks a map');
    }
    if (type.kind === 'map' && key !== null) {
      this.binding(key, type.key);
      this.binding(symbol, type.value);
    } else if (type.kind === 'seq' || type.kind === 'set') {
      this.binding(symbol, type.element);
    } else {
      this.expectKind('the collection', type, 'seq', 'set', 'map', 'text');
      this.binding(symbol, unitOfText(this.env.lookup(symbol)));
    }
  }

  private match({ subject: { type }, arms }: Match): void {
    if (isLoose(type)) return;
    const unmatched = new Set(this.env.variantsOf(type).map((variant) => variant.name));
    if (unmatched.size === 0) return this.report(`${this.describe(type)} has no variants`);
    for (const { variant, bindings } of arms) {
      if (!unmatched.delete(variant)) this.report(`arm ${variant} is unknown or repeated`);
      for (const { field, symbol } of bindings) {
        this.field(type, variant, field, this.env.lookup(symbol));
      }
    }
  }
}
