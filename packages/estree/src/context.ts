import type { Expr, Stmt } from '@tenure/ast';
import type { Binding, Bindings } from './bindings.js';
import type { Emitter } from './emitter.js';
import type { Links } from './links.js';
import type { ModuleValues } from './module-values.js';
import type { Scopes } from './scopes.js';
import type { ES } from './syntax.js';

/** What the parts of the lowering share while they work on one file, and how they call each other. */
export interface Context {
  readonly emit: Emitter;
  readonly scopes: Scopes;
  readonly links: Links;
  readonly bindings: Bindings;
  /** The property names under which the program may define a function. */
  readonly ownMethods: ReadonlySet<string>;
  /** Whether promises, template tags and Node's library are modelled. */
  readonly hasFullLibrary: boolean;
  readonly modules: ModuleValues;
  /** What a name, or a member of an imported namespace, stands for, if the program declares it. */
  bindingOf(node: ES.Node): Binding | undefined;
  /** `name` is given to a function or class that has none. */
  expression(node: ES.Node, name?: string): Expr;
  /** `value`, with the type that the checker has for `node` if it has one. */
  refine(node: ES.Node, value: Expr): Expr;
  /** An expression of which only the truth matters. */
  condition(node: ES.Node): Expr;
  /** An expression whose value is not used. */
  effect(node: ES.Node, out: Stmt[]): void;
  statements(nodes: readonly ES.Node[], out: Stmt[]): void;
}
