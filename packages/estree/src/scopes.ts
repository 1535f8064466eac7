import type { Definition, Reference, Scope, Variable } from '@typescript-eslint/scope-manager';
import type { ES } from './syntax.js';

export type { Scope, Variable };

/** Look-ups in a parser's scope analysis of one file. */
export class Scopes {
  private readonly references = new Map<ES.Node, Reference>();
  private readonly declared = new Map<ES.Node, Variable>();
  private readonly functionScopes = new Map<ES.Node, Scope>();

  private readonly usesEval: boolean;

  constructor(private readonly scopes: readonly Scope[]) {
    this.usesEval = scopes.some((scope) =>
      scope.references.some((r) => r.identifier.name === 'eval'),
    );
    for (const scope of scopes) {
      if (scope.type === 'function') this.functionScopes.set(scope.block, scope);
      for (const reference of scope.references)
        this.references.set(reference.identifier, reference);
      for (const variable of scope.variables) {
        // A class's name is declared again inside it. The outer one comes first, and stands for both.
        for (const { name } of variable.defs)
          if (!this.declared.has(name)) this.declared.set(name, variable);
      }
    }
  }

  /** Whether the file uses a global of this name. */
  usesGlobal(name: string): boolean {
    return this.scopes.some(({ references }) =>
      references.some(({ identifier }) => identifier.name === name && !this.variableOf(identifier)),
    );
  }

  /** The variables that the file declares at its top level. */
  get topLevel(): Variable[] {
    const outermost = this.scopes.filter((scope) => scope.block.type === 'Program');
    return outermost
      .flatMap((scope) => scope.variables)
      .filter((v) => valueDefinitions(v).length > 0);
  }

  /** What a name refers to or declares; undefined for a global that the file does not define. */
  variableOf(name: ES.Node): Variable | undefined {
    const variable = this.lookUp(name);
    if (!variable) return undefined;
    const [definition] = valueDefinitions(variable);
    if (definition) return this.declared.get(definition.name);
    return variable === this.argumentsOf(variable.scope.block) ? variable : undefined;
  }

  /** Whether a function or a class may name a top-level variable. */
  isUsedInFunctions(variable: Variable): boolean {
    const isNested = (scope: Scope | null): boolean =>
      scope !== null &&
      (scope.type === 'class' ||
        scope.variableScope.block.type !== 'Program' ||
        isNested(scope.upper));
    return this.usesEval || variable.references.some((reference) => isNested(reference.from));
  }

  isReference(name: ES.Node): boolean {
    return this.references.has(name);
  }

  /** A function's `arguments` object, if it is used. */
  argumentsOf(fn: ES.Node): Variable | undefined {
    const variable =
      fn.type === 'Program' ? undefined : this.functionScopes.get(fn)?.set.get('arguments');
    return variable?.defs.length === 0 && variable.references.length > 0 ? variable : undefined;
  }

  /** The variables that code in place of this name could see. */
  visibleAt(name: ES.Node): Variable[] {
    const visible: Variable[] = [];
    for (let scope = this.references.get(name)?.from ?? null; scope; scope = scope.upper) {
      for (const { defs } of scope.variables) {
        const variable = defs[0] && this.variableOf(defs[0].name);
        if (variable) visible.push(variable);
      }
    }
    return visible;
  }

  /** The first declaration of a name, of a type or a value; undefined if the file has none. */
  declarationOf(name: ES.Identifier): ES.Node | undefined {
    return this.lookUp(name)?.defs[0]?.node;
  }

  private lookUp(name: ES.Node): Variable | undefined {
    const reference = this.references.get(name);
    if (!reference) return this.declared.get(name);
    // In a script, a reference to a top-level `var` or function may be left unresolved.
    return reference.resolved ?? this.scopes[0]?.set.get(reference.identifier.name);
  }
}

/** The definitions that exist at run time: no types, overloads or `declare`. */
export function valueDefinitions(variable: Variable): Definition[] {
  return variable.defs.filter((definition) => {
    if (definition.type === 'Type' || definition.node.type === 'TSDeclareFunction') return false;
    const statement = definition.type === 'Variable' ? definition.parent : definition.node;
    return !('declare' in statement && statement.declare);
  });
}

/** Whether a variable keeps the value that its one declaration gives it. */
export function isConstant(variable: Variable): boolean {
  return (
    valueDefinitions(variable).length === 1 &&
    variable.references.every((reference) => !reference.isWrite() || reference.init === true)
  );
}
