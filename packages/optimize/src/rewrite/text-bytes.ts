import {
  type Call,
  type Expr,
  type FunctionDecl,
  type Node,
  type Program,
  Rewriter,
  type Stmt,
  type SymbolId,
  types,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { countMentions } from '../queries/mentions.js';

/** Reads the bytes of a text where they are, if they are only indexed, measured or walked. */
export function textBytes(context: Context): Program {
  return context.mapFunctions(
    (outline) => context.callsBuiltin(outline, 'encodeText'),
    (fn) => viewBytesIn(fn, context),
  );
}

function viewBytesIn(fn: FunctionDecl, context: Context): FunctionDecl {
  const { builder } = context;
  const isEncoding = (node: Node | null): node is Call =>
    node !== null && context.isBuiltinCall(node, 'encodeText');
  const lookedAt = (node: Node): Expr | undefined => {
    if (node.kind === 'index') return node.object;
    if (node.kind === 'forEach') return node.collection;
    return context.isBuiltinCall(node, 'length') ? node.args[0] : undefined;
  };

  const code = context.codeOf(fn);
  const otherUses = countMentions(code);
  const written = writtenVariables(code, context.env);
  const bound: SymbolId[] = [];
  walk(code, (node) => {
    if (node.kind === 'let' && isEncoding(node.value)) bound.push(node.symbol);
    const object = lookedAt(node);
    if (object?.kind === 'variable')
      otherUses.set(object.symbol, (otherUses.get(object.symbol) ?? 0) - 1);
  });
  const views = new Set(bound.filter((symbol) => !written.has(symbol) && !otherUses.get(symbol)));
  for (const symbol of views) builder.redeclare(symbol, { type: types.text });

  const textOf = (bytes: Expr | undefined): Expr | undefined => {
    if (bytes?.kind === 'variable' && views.has(bytes.symbol))
      return { ...bytes, type: types.text };
    if (!bytes || !isEncoding(bytes)) return undefined;
    context.note(bytes.span, 'these bytes are read from the text itself');
    return bytes.args[0];
  };
  const expr = (node: Expr): Expr => {
    // A place is read after its subscript has run, which is later than the call read it.
    if (
      node.kind === 'index' &&
      isEncoding(node.object) &&
      writtenVariables(node.index, context.env).size > 0
    )
      return node;
    const text = textOf(lookedAt(node));
    if (text && node.kind === 'call') return { ...node, args: [text] };
    if (!text || node.kind !== 'index') return node;
    const byte = { ...node, object: text, type: types.byte };
    return builder.at(node.span).builtin('toInt', [byte], types.int);
  };
  const stmt = (node: Stmt): Stmt => {
    if (node.kind === 'let' && node.value && views.has(node.symbol))
      return { ...node, value: textOf(node.value) ?? node.value };
    const text = textOf(lookedAt(node));
    if (!text || node.kind !== 'forEach') return node;
    const symbol = builder.at(node.span).declare('byte', types.byte, 'temporary');
    const number = builder.let(
      node.symbol,
      builder.builtin('toInt', [builder.variable(symbol)], types.int),
    );
    return { ...node, symbol, collection: text, body: [number, ...node.body] };
  };
  return new Rewriter({ expr, stmt }).function(fn);
}
