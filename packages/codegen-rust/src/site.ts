import type { Call, Expr } from '@tenure/ast';
import { typedValue } from './expressions.js';
import { borrowed } from './places.js';
import type { RuntimePart } from './runtime.js';
import type { Scope } from './scope.js';
import type { Code } from './syntax.js';

/** A call of a built-in, with its first three arguments at hand. */
export interface Site {
  readonly scope: Scope;
  readonly node: Call;
  readonly a: Expr;
  readonly b: Expr;
  readonly c: Expr;
}

/** A function of the runtime that takes scalars by value and borrows the rest. */
export function runtime(part: RuntimePart, name: string): (site: Site) => Code {
  return ({ scope, node }) => {
    const args = node.args.map((arg) =>
      scope.cx.env.isCopy(arg.type) ? typedValue(scope, arg) : borrowed(scope, arg),
    );
    return scope.cx.rt(part, name, ...args);
  };
}
