import { type ClassDecl, objectModel, type SymbolId } from '@tenure/ast';
import type { Emitter } from './emitter.js';
import { type ClassNode, type ES, keyName } from './syntax.js';
import { anyValue } from './types.js';

/** A class at the top level of a file. Its methods are named functions of the program. */
export class DeclaredClass {
  readonly symbol: SymbolId;
  readonly initializer: SymbolId | null;
  readonly methods = new Map<ES.MethodDefinition, { name: string; function: SymbolId }>();
  parent: DeclaredClass | 'unknown' | null = null;
  /** Set once the class is used as a value. */
  open = false;
  isExported = false;
  private hasStatics = false;

  constructor(
    emit: Emitter,
    readonly node: ClassNode,
    name: string,
    /** The checker has the whole project, so a class that is exported has no unseen subclass. */
    readonly isChecked: boolean,
  ) {
    this.symbol = emit.declareAt(node.id ?? node, name, anyValue, 'type');
    const declare = (at: ES.Node, member: string): SymbolId =>
      emit.declareAt(at, `${name}.${member}`, anyValue, 'function');
    const constructor = constructorOf(node);
    const needsInitializer = constructor !== undefined || instanceFields(node).length > 0;
    this.initializer = needsInitializer ? declare(constructor?.key ?? node, 'constructor') : null;
    for (const member of node.body.body) {
      // Static code gets the class as `this`.
      if (member.type === 'StaticBlock' || member.static) this.hasStatics = true;
      else if (hasBody(member) && member !== constructor) {
        const key = keyName(member.key, member.computed);
        // A computed name could override any method.
        if (key === undefined) this.open = true;
        const label = fieldFor(member.kind, key ?? computedName);
        this.methods.set(member, { name: label, function: declare(member.key, label) });
      }
    }
  }

  /** Its ancestors, nearest first, as far as they are declared. */
  get ancestors(): DeclaredClass[] {
    const line = new Set<DeclaredClass>([this]);
    for (const { parent } of line) if (parent instanceof DeclaredClass) line.add(parent);
    return [...line].slice(1);
  }

  methodNamed(name: string): SymbolId | undefined {
    return [...this.methods.values()].findLast((method) => method.name === name)?.function;
  }

  toDecl(): ClassDecl {
    const { symbol, parent, initializer } = this;
    const open = this.open || (this.isExported ? !this.isChecked : this.hasStatics);
    const methods = Array.from(this.methods, ([{ accessibility }, method]) => ({
      ...method,
      final: method.name.startsWith('#') || (this.isChecked && accessibility === 'private'),
    }));
    const parentSymbol = parent instanceof DeclaredClass ? parent.symbol : parent;
    return {
      kind: 'class',
      symbol,
      parent: parentSymbol,
      final: false,
      open,
      initializer,
      methods,
    };
  }
}

export const computedName = '[computed]';

/** The field that holds a method or an accessor. */
export function fieldFor(kind: string, name: string): string {
  return kind === 'get'
    ? objectModel.getter + name
    : kind === 'set'
      ? objectModel.setter + name
      : name;
}

/** An overload's signature has none. */
export function hasBody(
  member: ES.ClassElement,
): member is ES.MethodDefinition & { value: ES.FunctionExpression } {
  return member.type === 'MethodDefinition' && member.value.type === 'FunctionExpression';
}

export function constructorOf(
  node: ClassNode,
): (ES.MethodDefinition & { value: ES.FunctionExpression }) | undefined {
  return node.body.body.filter(hasBody).find((member) => member.kind === 'constructor');
}

export type Field = ES.PropertyDefinition | ES.AccessorProperty;

export function isField(member: ES.ClassElement): member is Field {
  return member.type === 'PropertyDefinition' || member.type === 'AccessorProperty';
}

export function instanceFields(node: ClassNode): Field[] {
  return node.body.body.filter(isField).filter((field) => !field.static && field.value);
}

/** A decorator may replace whatever it decorates. */
export function decoratorsOf(node: ClassNode): ES.Decorator[] {
  return [node, ...node.body.body].flatMap(
    (part) => ('decorators' in part && part.decorators) || [],
  );
}
