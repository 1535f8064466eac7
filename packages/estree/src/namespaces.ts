import { type Expr, objectModel, type Stmt } from '@tenure/ast';
import { bindPattern } from './assignments.js';
import type { Context } from './context.js';
import { isConstant, valueDefinitions } from './scopes.js';
import { declaredNames, type ES, withoutExport } from './syntax.js';
import { custom } from './types.js';

/** A TypeScript namespace is an object of its exports. */
export function lowerNamespace(cx: Context, node: ES.TSModuleDeclaration): Stmt {
  const { emit, scopes, bindings } = cx;
  const members = node.body?.body ?? [];
  const own = scopes.variableOf(node.id);
  // The variable belongs to the scope around the block.
  if (own) bindings.of(own);
  const body = bindings.region(node, (out) => {
    cx.statements(members, out);
    const fields = members
      .flatMap((member) =>
        member === withoutExport(member) ? [] : declaredNames(withoutExport(member)),
      )
      .flatMap((id) => {
        const variable = scopes.variableOf(id);
        if (!variable) return [];
        // Other code assigns to an exported variable as to a property.
        const value =
          isConstant(variable) && !isDeclaredMutable(variable.defs[0]?.parent)
            ? cx.expression(id)
            : emit.opaque('namespace', [cx.expression(id)]);
        return [{ name: id.name, value }];
      });
    if (!own) return void out.push(emit.evaluate(emit.opaque('namespace', [emit.object(fields)])));
    const object = emit.object(
      [...fields, { name: objectModel.frozen, value: emit.nothing() }],
      custom,
    );
    const definitions = valueDefinitions(own);
    if (definitions.length === 1) return bindPattern(cx, node.id, object, 'declare', out);

    const exports = emit.reusable(object, out);
    if (definitions[0]?.node === node)
      bindPattern(cx, node.id, emit.object([], custom), 'declare', out);
    for (const { name } of fields)
      out.push(
        emit.assign(emit.member(cx.expression(node.id), name), emit.member(exports(), name)),
      );
    // Another block of the namespace may use these by their bare names, which look like globals.
    if (definitions.some((other) => other.node !== node && other.type === 'TSModuleName'))
      out.push(emit.evaluate(emit.opaque('namespace', [exports()])));
  });
  return emit.block(body);
}

/** The value of `A.b` in `import x = A.b`. */
export function entityValue(cx: Context, name: ES.Node): Expr {
  return name.type === 'TSQualifiedName'
    ? cx.emit.member(entityValue(cx, name.left), name.right.name)
    : cx.expression(name);
}

function isDeclaredMutable(statement: ES.Node | null | undefined): boolean {
  return statement?.type === 'VariableDeclaration' && statement.kind !== 'const';
}
