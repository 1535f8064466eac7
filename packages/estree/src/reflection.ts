import { type Expr, objectModel, type Stmt } from '@tenure/ast';
import type { Context } from './context.js';
import { fieldFor } from './declared-class.js';
import { applyTo, construct } from './dynamic-calls.js';
import type { Reusable } from './emitter.js';
import { type Arguments, standardFunction } from './standard-calls.js';
import { type ES, keyName, stringOf } from './syntax.js';

/** The standard functions that work on prototypes, descriptors and calls. */
export function reflectiveCall(
  cx: Context,
  path: string,
  args: Arguments,
  nodes: readonly ES.Node[],
): Expr | undefined {
  const { emit } = cx;
  const [first, second, third] = args.values;
  const count = args.spreadAt === Infinity ? args.values.length : 0;
  if (!first) return undefined;
  const body: Stmt[] = [];
  const link = (parent: Expr): Expr => emit.object([{ name: objectModel.parent, value: parent }]);

  /** Spells out what `describe` can tell, and leaves the rest to the function's signature. */
  const alongside = (describe: (...values: Reusable[]) => Expr | undefined): Expr => {
    const values = args.values.map((value) => emit.reusable(value, body));
    const result = describe(...values);
    const again = values.map((value) => value());
    const call = standardFunction(cx, path, { ...args, values: again }) ?? emit.opaque(path, again);
    return emit.sequence(body, result ? emit.oneOf(result, call) : call);
  };
  const define = (object: Reusable, name: string | undefined, descriptor: Reusable): void => {
    for (const part of name === undefined ? ['value'] : ['value', 'get', 'set']) {
      const place =
        name === undefined
          ? emit.someElement(object())
          : emit.member(object(), fieldFor(part, name));
      body.push(emit.assign(place, emit.member(descriptor(), part)));
    }
  };
  const defineAll = (object: Reusable, descriptors: Reusable, node: ES.Node | undefined): void => {
    for (const part of node?.type === 'ObjectExpression' ? node.properties : []) {
      const name = part.type === 'Property' ? keyName(part.key, part.computed) : undefined;
      if (name !== undefined) define(object, name, () => emit.member(descriptors(), name));
    }
  };

  switch (`${path}/${count}`) {
    case 'Object.create/1':
      return link(first);
    case 'Object.create/2':
      return alongside((parent, descriptors) => {
        const made = emit.reusable(link(parent()), body);
        defineAll(made, descriptors, nodes[1]);
        body.push(emit.evaluate(emit.opaque(path, [made()])));
        return made();
      });
    case 'Object.getPrototypeOf/1':
      return alongside((object) => emit.member(object(), objectModel.parent));
    case 'Object.setPrototypeOf/2':
      return alongside((object, parent) => {
        body.push(emit.assign(emit.member(object(), objectModel.parent), parent()));
        return object();
      });
    case 'Object.defineProperty/3':
      return alongside(
        (object, _, descriptor) => (define(object, stringOf(nodes[1]), descriptor), object()),
      );
    case 'Object.defineProperties/2':
      return alongside(
        (object, descriptors) => (defineAll(object, descriptors, nodes[1]), object()),
      );
    case 'Reflect.apply/3':
      return second && applyTo(cx, first, second, third);
    case 'Reflect.construct/2':
      return second && construct(cx, first, { values: [emit.someElement(second)], spreadAt: 0 });
    default:
      return undefined;
  }
}
