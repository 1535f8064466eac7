import {
  type Expr,
  type FieldDecl,
  pathOf,
  type Program,
  Rewriter,
  rootOf,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isHuge } from '../queries/outline.js';

const mostFields = 8;

/**
 * Splits a small local struct whose int fields are assigned into one variable for each field.
 * Ranges follow a variable from one statement to the next, but give a field all that it ever holds.
 */
export function scalarFields(context: Context): Program {
  const { env } = context;
  return context.mapFunctions(
    (outline) => outline.kinds.has('field') && outline.kinds.has('assign') && !isHuge(outline),
    (fn) => {
      const [declared, assigned, lent] = [
        new Set<SymbolId>(),
        new Set<SymbolId>(),
        new Set<SymbolId>(),
      ];
      walk(context.codeOf(fn), (node) => {
        if (node.kind === 'let' && node.value) declared.add(node.symbol);
        if (
          node.kind === 'assign' &&
          node.target.kind === 'field' &&
          node.target.type.kind === 'int'
        ) {
          const { object } = node.target;
          if (object.kind === 'variable' && env.isCopy(object.type)) assigned.add(object.symbol);
        }
        if (node.kind !== 'call') return;
        node.args.forEach((arg, position) => {
          if (arg.kind === 'variable' && env.mutatesArgument(node, position)) lent.add(arg.symbol);
        });
      });
      const chosen = [...assigned].filter(
        (symbol) =>
          declared.has(symbol) &&
          !lent.has(symbol) &&
          env.fieldsOf(env.lookup(symbol)).length <= mostFields,
      );
      return chosen.length === 0 ? fn : new Splitter(chosen, context).function(fn);
    },
  );
}

interface Part extends FieldDecl {
  readonly symbol: SymbolId;
}

class Splitter extends Rewriter {
  private readonly parts = new Map<SymbolId, readonly Part[]>();

  constructor(
    structs: readonly SymbolId[],
    private readonly context: Context,
  ) {
    super({ stmt: (stmt) => this.stores(stmt) });
    const { builder, env } = context;
    for (const struct of structs) {
      const { name, type, kind, span } = env.symbol(struct);
      if (kind !== 'temporary')
        context.note(span, `each field of ${context.quote(struct)} is a variable of its own`);
      this.parts.set(
        struct,
        env.fieldsOf(type).map((field) => ({
          ...field,
          symbol: builder.declare(`${name}_${field.name}`, field.type, kind, span),
        })),
      );
    }
  }

  /** A field is its variable, and the whole is made of those. */
  override expr(node: Expr): Expr {
    const whole = node.kind === 'field' ? node.object : node;
    const parts = whole.kind === 'variable' ? this.parts.get(whole.symbol) : undefined;
    if (!parts) return super.expr(node);
    const builder = this.context.builder.at(node.span);
    const part = node.kind === 'field' && parts.find(({ name }) => name === node.name);
    if (part) return builder.variable(part.symbol);
    const fields = parts.map(({ name, symbol }) => ({ name, value: builder.variable(symbol) }));
    return builder.node({ kind: 'record', variant: null, fields, type: node.type });
  }

  /** A store to a whole struct has the record of its variables for a target by now. */
  private stores(stmt: Stmt): Stmt | readonly Stmt[] {
    const { builder } = this.context;
    if (stmt.kind === 'assign' && stmt.target.kind === 'record') {
      const whole = builder.at(stmt.span).temporary('whole', stmt.value);
      const read = (name: string, { type }: Expr): Expr =>
        builder.field(builder.variable(whole.symbol), name, type);
      return [
        whole,
        ...stmt.target.fields.map(({ name, value }) => builder.assign(value, read(name, value))),
      ];
    }
    const parts = stmt.kind === 'let' ? this.parts.get(stmt.symbol) : undefined;
    if (stmt.kind !== 'let' || !stmt.value || !parts) return stmt;
    const { value } = stmt;
    builder.at(stmt.span);
    if (value.kind === 'record')
      return value.fields.flatMap((field) =>
        parts.flatMap(({ name, symbol }) =>
          name === field.name ? [builder.let(symbol, field.value)] : [],
        ),
      );
    const isAtHand =
      rootOf(value) !== undefined && pathOf(value).every(({ kind }) => kind === 'field');
    const whole = isAtHand ? undefined : builder.temporary('whole', value);
    const source = (): Expr => (whole ? builder.variable(whole.symbol) : this.context.clone(value));
    return [
      ...(whole ? [whole] : []),
      ...parts.map(({ name, type, symbol }) =>
        builder.let(symbol, builder.field(source(), name, type)),
      ),
    ];
  }
}
