// Finds what each name in the tree stands for, by the rules of lowering. It cannot leave that to
// lowering, which gives up a whole statement at its first error.

import type { Type } from '@tenure/ast';
import { subjectOf } from '../lower/assertions.js';
import { attempt } from '../problems.js';
import { ruleName } from '../syntax/policies.js';
import type {
  Block,
  Expression,
  FunctionSyntax,
  Name,
  Param,
  Pattern,
  Statement,
  TypeDefinition,
  TypeSyntax,
  When,
} from '../syntax/tree.js';
import { typeName } from '../types/structure.js';
import { builtIn, builtIns } from './built-ins.js';
import type { Declaration, Occurrence } from './declaration.js';
import { definitionOf, type Record, variantsOf } from './definitions.js';
import type { FileNames, Local } from './file-names.js';

const declares = { isDeclaration: true };

export function resolveNames(names: FileNames): void {
  const { types, functions, constants, natives, tests, main } = names.module.document;
  const { definitions, module } = names;
  for (const syntax of types) new Resolver(names).typeDefinition(syntax);
  for (const syntax of [...functions, ...constants]) {
    const { span } = syntax.name;
    // A rule of a policy is named after more than its own word.
    const text = names.layout.wordEndingAt(span.end)?.text ?? '';
    names.note({ text, span }, definitions.function({ syntax, module }), declares);
  }
  for (const { name } of natives) names.note(name, builtIns().functions.get(name.text));
  const bodies = [...functions, ...constants, ...natives, ...tests.map(({ syntax }) => syntax)];
  for (const syntax of main ? [...bodies, main] : bodies) new Resolver(names).function(syntax);
}

class Resolver {
  private readonly typeParams = new Map<string, Declaration>();
  private readonly variables = new Map<string, Local[]>();
  private readonly bound: string[] = [];

  constructor(private readonly names: FileNames) {}

  typeDefinition(syntax: TypeDefinition): void {
    const { names } = this;
    const { definitions, module } = names;
    const fields = (record: Record): void => {
      for (const field of record.syntax.fields) {
        names.note(field.name, definitions.field({ syntax: field, module }), declares);
        this.type(field.type);
      }
    };
    names.note(syntax.name, definitions.type({ syntax, module }), declares);
    this.declareTypeParams(syntax.typeParams);
    fields({ syntax, module });
    for (const variant of variantsOf({ syntax, module })) {
      names.note(variant.syntax.name, definitions.variant(variant), declares);
      fields(variant);
    }
  }

  function({ typeParams, params, result, body }: FunctionSyntax): void {
    this.declareTypeParams(typeParams);
    this.type(result);
    this.callable(params, body);
  }

  private declareTypeParams(all: readonly Name[]): void {
    for (const name of all) {
      const { declaration } = this.names.declare('typeParameter', name, true);
      this.typeParams.set(name.text, declaration);
      this.names.note(name, declaration, declares);
    }
  }

  private callable(params: readonly Param[], body: Block): void {
    this.block(body, () => {
      const locals = params.map(({ name, type, mutable }) => {
        this.type(type);
        const local = this.names.declare('parameter', name, true, mutable ? 'mutable ' : '');
        return this.introduce(name, local);
      });
      locals.forEach((local, i) => this.refinement(local, params[i]?.refinement));
    });
  }

  private type(syntax: TypeSyntax | null): void {
    if (syntax?.kind === 'named') this.typeName(syntax.name, syntax.args);
    else if (syntax?.kind === 'tuple') syntax.elements.forEach((part) => this.type(part));
    else if (syntax) [...syntax.params, syntax.result].forEach((part) => this.type(part));
  }

  private typeName(name: Name, args: readonly TypeSyntax[]): void {
    const { definitions, module } = this.names;
    const parameter = name.module === undefined ? this.typeParams.get(name.text) : undefined;
    this.names.note(name, parameter ?? definitions.findType(module, name, args.length));
    for (const arg of args) this.type(arg);
  }

  /** Runs `first` and then the statements, in a scope of their own. */
  private block(body: Block, first?: () => void): void {
    const mark = this.bound.length;
    first?.();
    for (const statement of body) this.statement(statement);
    for (const text of this.bound.splice(mark)) this.variables.get(text)?.pop();
  }

  private bind(text: string, local: Local): void {
    if (!this.variables.has(text)) this.variables.set(text, []);
    this.variables.get(text)?.push(local);
    this.bound.push(text);
  }

  private lookup({ text, module }: Pick<Name, 'text' | 'module'>): Local | undefined {
    return module === undefined ? this.variables.get(text)?.at(-1) : undefined;
  }

  private introduce(name: Name, local: Local, traits?: Partial<Occurrence>): Local {
    this.bind(name.text, local);
    this.names.note(name, local.declaration, { ...declares, ...traits });
    return local;
  }

  private variable(name: Name, isForBody = false, traits?: Partial<Occurrence>): Local {
    return this.introduce(name, this.names.declare('variable', name, isForBody), traits);
  }

  private pattern(pattern: Pattern, isForBody: boolean): Local | undefined {
    if (pattern.kind === 'name') return this.variable(pattern.name, isForBody);
    for (const element of pattern.elements) this.pattern(element, isForBody);
    return undefined;
  }

  private refinement(local: Local | undefined, condition: Expression | null | undefined): void {
    if (!condition) return;
    this.block([], () => {
      const subject = subjectOf(condition);
      if (local && subject !== undefined && !this.lookup({ text: subject }))
        this.bind(subject, local);
      if (local) this.bind('it', local);
      this.expression(condition);
    });
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case 'let':
        this.type(node.type);
        this.expression(node.value);
        return this.refinement(this.pattern(node.pattern, false), node.refinement);
      case 'set':
        this.expression(node.value);
        if (node.declares && node.target.kind === 'name' && !this.lookup(node.target.name))
          this.variable(node.target.name);
        else this.expression(node.target);
        return;
      case 'pop':
        this.operands(node);
        if (node.into) this.variable(node.into);
        return;
      case 'read':
      case 'receive':
      case 'hear':
        this.operands(node);
        this.variable(node.name);
        return;
      case 'mount':
        this.type(node.type);
        this.operands(node);
        if (node.declares) this.variable(node.name);
        else this.names.note(node.name, this.lookup(node.name)?.declaration);
        return;
      case 'if':
        for (const { condition, body } of node.branches)
          this.block(body, () => this.expression(condition));
        return this.block(node.otherwise);
      case 'while':
        this.expression(node.condition);
        return this.block(node.body);
      case 'forRange':
        for (const bound of [node.from, node.to, node.step]) if (bound) this.expression(bound);
        return this.block(node.body, () => this.variable(node.name, true));
      case 'forEach':
        this.expression(node.collection);
        return this.block(node.body, () => this.pattern(node.pattern, true));
      case 'inspect':
        this.expression(node.subject);
        for (const arm of node.arms) this.block(arm.body, () => this.arm(arm, node.subject));
        return this.block(node.otherwise ?? []);
      case 'zone':
        if (node.path) this.expression(node.path);
        return this.block(node.body, () => {
          if (node.path) this.variable({ text: 'zone', span: node.span }, true);
        });
      case 'together':
        return node.body.forEach((statement) => this.statement(statement));
      case 'await':
        for (const { name, pipe, body } of node.arms) {
          this.expression(pipe);
          this.block(body, () => this.variable(name, true));
        }
        if (node.timeout) this.expression(node.timeout.time);
        return this.block(node.timeout?.body ?? []);
      case 'spawn':
        this.typeName(node.type, []);
        return this.expression(node.agent);
      case 'definition':
        return;
      default:
        return this.operands(node);
    }
  }

  /** For a node that holds expressions, and no statement, pattern or type. */
  private operands(node: object): void {
    for (const part of Object.values(node).flat() as unknown[]) {
      if (typeof part !== 'object' || part === null) continue;
      if ('kind' in part) this.expression(part as Expression);
      else if (!('start' in part)) this.operands(part);
    }
  }

  private arm({ variant: name, bindings }: When, subject: Expression): void {
    const { names } = this;
    const type = names.inference.typeOf(subject);
    const isBuiltIn = type?.kind === 'option' || type?.kind === 'result';
    if (isBuiltIn) names.note(name, builtIn('variant', name.text));
    const record = isBuiltIn ? undefined : this.constructed(name, type, []);
    const isShorthand = record !== undefined && 'variants' in record.syntax;
    for (const { field, name } of bindings) {
      const label = field ?? (isShorthand ? name : null);
      const traits = { isShorthand: label === name };
      const declaration = label && names.definitions.fieldNamed(record, label.text);
      if (label && !isBuiltIn) names.note(label, declaration ?? undefined, traits);
      this.variable(name, true, traits);
    }
  }

  /** Notes the name of a struct or a variant, in `a new` or in an arm. */
  private constructed(
    name: Name,
    type: Type | undefined,
    args: readonly TypeSyntax[],
  ): Record | undefined {
    const { definitions, module } = this.names;
    const own = type ? definitionOf(type) : attempt([], () => module.find('type', name));
    const isStruct = own?.syntax.variants.length === 0;
    const mayBeVariant = !isStruct && (!type || own !== undefined);
    const variant = mayBeVariant ? definitions.findVariant(module, name, type) : undefined;
    if (variant) this.names.note(name, definitions.variant(variant));
    else if (isStruct && own.syntax.name.text === name.text)
      this.names.note(name, definitions.type(own));
    else this.typeName(name, []);
    for (const arg of args) this.type(arg);
    return variant ?? (isStruct ? own : undefined);
  }

  private expression(node: Expression): void {
    const { names } = this;
    const { inference, definitions } = names;
    switch (node.kind) {
      case 'name':
        return names.note(node.name, this.value(node));
      case 'call':
        if (node.callee.kind !== 'name') return this.operands(node);
        names.note(node.callee.name, this.callee(node.callee.name, inference.typeOf(node)));
        return node.args.forEach((arg) => this.expression(arg));
      case 'field':
        this.expression(node.object);
        return names.note(node.name, this.member(node), { isMember: true });
      case 'optionalField': {
        this.expression(node.object);
        let type = inference.typeOf(node.object);
        for (const name of node.names) {
          if (type?.kind === 'option') type = type.value;
          names.note(name, definitions.fieldNamed(definitionOf(type), name.text), {
            isMember: true,
          });
          type = type && inference.fieldType(type, name.text);
        }
        return;
      }
      case 'index':
        this.operands(node);
        return this.quotedField(node);
      case 'new': {
        const record = this.constructed(node.name, inference.typeOf(node), node.args);
        for (const { name, value } of node.fields) {
          names.note(name, definitions.fieldNamed(record, name.text));
          this.expression(value);
        }
        return;
      }
      case 'empty':
        return node.args.forEach((arg) => this.type(arg));
      case 'closure':
        return this.callable(node.params, node.body);
      case 'block':
        return this.block([...node.body, { kind: 'evaluate', value: node.value, span: node.span }]);
      case 'comparison': {
        const word = node.isWorded ? node.links[0]?.operand : undefined;
        const rule = word?.kind === 'name' ? this.rule(node.first, word.name) : undefined;
        if (!rule || word?.kind !== 'name') return this.operands(node);
        this.expression(node.first);
        return names.note(word.name, rule);
      }
      case 'permission':
        names.note(node.verb, this.rule(node.subject, node.verb, node.object));
        return this.operands(node);
      default:
        return this.operands(node);
    }
  }

  private value(node: Expression<'name'>): Declaration | undefined {
    const { definitions, module, inference } = this.names;
    const { name } = node;
    const local = this.lookup(name) ?? (node.hasArticle ? this.described(name) : undefined);
    if (local) return local.declaration;
    const variant = definitions.findVariant(module, name, inference.typeOf(node));
    if (variant) return definitions.variant(variant);
    return (
      definitions.findCallable(module, 'function', name) ??
      definitions.findCallable(module, 'constant', name) ??
      (inference.typeOf(node)?.kind === 'function'
        ? builtIns().functions.get(name.text)
        : undefined)
    );
  }

  /** `the document` may be the one variable whose type is `Document`. */
  private described({ text }: Name): Local | undefined {
    return [...this.variables.values()]
      .map((stack) => stack.at(-1))
      .find((local) => local?.type && typeName(local.type).toLowerCase() === text.toLowerCase());
  }

  private callee(name: Name, result: Type | undefined): Declaration | undefined {
    const { definitions, module } = this.names;
    const local = this.lookup(name);
    if (local && (local.type?.kind ?? 'function') === 'function') return local.declaration;
    const own = definitions.findCallable(module, 'function', name);
    const variant = own ? undefined : definitions.findVariant(module, name, result);
    if (variant) return definitions.variant(variant);
    const library = name.module === undefined ? builtIns().functions.get(name.text) : undefined;
    return (
      own ?? library ?? local?.declaration ?? definitions.findCallable(module, 'constant', name)
    );
  }

  private fieldOf(object: Expression, text: string): Declaration | undefined {
    const { definitions, inference } = this.names;
    return (
      definitions.fieldNamed(definitionOf(inference.typeOf(object)), text) ??
      definitions.fieldNamed(definitionOf(inference.instanceTypeOf(object)), text)
    );
  }

  /** A field, or else what is written like one, as `xs.length` is. */
  private member(node: Expression<'field'>): Declaration | undefined {
    const { text } = node.name;
    const type = this.names.inference.typeOf(node);
    return (
      this.fieldOf(node.object, text) ??
      (type && builtIn('field', text, `${text}: ${typeName(type)}`))
    );
  }

  /** `p["x"]` */
  private quotedField({ object, index }: Expression<'index'>): void {
    const [text, other] = index.kind === 'text' ? index.parts : [];
    if (typeof text !== 'string' || other !== undefined) return;
    const declaration = this.fieldOf(object, text);
    const { start, end, file } = index.span;
    const at = this.names.module.file.text.slice(start, end).indexOf(text);
    if (!declaration || at < 0) return;
    const span = { file, start: start + at, end: start + at + text.length };
    this.names.occurrences.push({ span, text, declaration, isDeclaration: false, isMember: true });
  }

  private rule(subject: Expression, word: Name, object?: Expression): Declaration | undefined {
    const { inference, definitions, module } = this.names;
    const [who, what] = [inference.typeOf(subject), object && inference.typeOf(object)];
    if (who?.kind !== 'named') return undefined;
    const text = ruleName(typeName(who), word.text, what && typeName(what));
    return definitions.findCallable(module, 'function', { text, span: word.span });
  }
}
