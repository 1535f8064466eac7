import type { BinaryOperator, Capture, Expr, RecordExpr } from '../expressions.js';
import type {
  Export,
  FieldDecl,
  FunctionDecl,
  Import,
  MethodDecl,
  Module,
  NativeDecl,
  Parameter,
  Program,
  SymbolInfo,
  TypeDecl,
  VariantDecl,
} from '../program.js';
import type {
  ArgumentUse,
  NativeEffect,
  NativeLaw,
  Port,
  Signature,
  Transfer,
} from '../signature.js';
import { noSpan, type SourceFile, type Span } from '../source.js';
import type { Arm, Stmt, Try } from '../statements.js';
import type { IntStorage, Type } from '../types.js';
import {
  boolean,
  definition,
  type Form,
  list,
  type Member,
  names,
  natural,
  object,
  oneOf,
  optional,
  or,
  string,
  tagged,
} from './form.js';

/** The newest version. Version 2 adds `bigint`, `pipe` and `incidental`, and changes nothing. */
export const jsonVersion = 2;

const symbol = natural;
const type = definition('type');
const expr = definition('expr');
const exprs = list(expr);
const body = list(definition('stmt'));
const span: Member = { form: definition('span'), optional: true, fallback: noSpan };
const fields = list(object<FieldDecl>({ name: string, type, incidental: optional(boolean) }));
const port = definition('port');

const use = names<ArgumentUse>({ measured: 0, read: 0, reused: 0, kept: 0, mutated: 0, called: 0 });
const effect = names<NativeEffect>({ io: 0, environment: 0, throws: 0, diverges: 0 });
// prettier-ignore
const law = names<NativeLaw>({
  length: 0, append: 0, appendMany: 0, removeLast: 0, permute: 0, empty: 0, join: 0, repeat: 0,
  convert: 0, min: 0, max: 0, abs: 0,
});
// prettier-ignore
const operator = names<BinaryOperator>({
  '+': 0, '-': 0, '*': 0, '/': 0, '%': 0, '//': 0, '**': 0,
  '&': 0, '|': 0, '^': 0, '<<': 0, '>>': 0,
  '==': 0, '!=': 0, '<': 0, '<=': 0, '>': 0, '>=': 0,
});
const storage = names<IntStorage>({ u8: 0, i8: 0, u16: 0, i16: 0, u32: 0, i32: 0 });
// prettier-ignore
const symbolKind = names<SymbolInfo['kind']>({
  local: 0, temporary: 0, parameter: 0, global: 0, function: 0, native: 0, type: 0,
});

export const definitions: Readonly<Record<string, Form>> = {
  span: object<Span>({ file: { is: 'integer', least: -1 }, start: natural, end: natural }),

  type: tagged<Type>(
    {},
    {
      unknown: {},
      unit: {},
      bool: {},
      int: {},
      bigint: {},
      byte: {},
      float: {},
      char: {},
      text: {},
      seq: { element: type, storage: optional(storage) },
      set: { element: type },
      pipe: { element: type },
      map: { key: type, value: type },
      tuple: { elements: list(type) },
      option: { value: type },
      result: { value: type, error: type },
      named: { symbol },
      function: { params: list(type), result: type },
      reference: { target: type },
    },
  ),

  expr: tagged<Expr, 'id' | 'span' | 'type' | 'intent'>(
    { id: natural, span, type, intent: optional(oneOf('copy', 'give')) },
    {
      literal: { value: { is: 'constant' } },
      variable: { symbol },
      field: { object: expr, name: string },
      index: { object: expr, index: expr },
      slice: { object: expr, from: expr, to: expr },
      unary: { operator: oneOf('-', '!'), operand: expr },
      binary: { operator, left: expr, right: expr },
      conditional: { condition: expr, whenTrue: expr, whenFalse: expr },
      call: { callee: symbol, args: exprs },
      invoke: { callee: expr, args: exprs },
      methodCall: { receiver: expr, name: string, args: exprs },
      new: { class: symbol, args: exprs },
      record: {
        variant: or(string, null),
        fields: list(object<RecordExpr['fields'][number]>({ name: string, value: expr })),
      },
      list: { elements: exprs },
      closure: {
        function: definition('function'),
        captures: list(object<Capture>({ symbol, value: expr })),
        shares: list(symbol),
      },
      sequence: { body, value: expr },
      opaque: { label: string, code: or(string, null), operands: exprs, writes: list(symbol) },
    },
  ),

  stmt: tagged<Stmt, 'id' | 'span'>(
    { id: natural, span },
    {
      let: { symbol, value: or(expr, null) },
      assign: { target: expr, value: expr },
      evaluate: { value: expr },
      if: { condition: expr, then: body, otherwise: body },
      while: { condition: expr, body },
      forRange: { symbol, from: expr, to: expr, body },
      forEach: { key: or(symbol, null), symbol, collection: expr, body },
      match: {
        subject: expr,
        arms: list(
          object<Arm>({
            variant: string,
            bindings: list(object<Arm['bindings'][number]>({ field: string, symbol })),
            body,
          }),
        ),
        otherwise: or(body, null),
      },
      block: { region: or(string, null), body },
      break: { target: natural },
      continue: { target: natural },
      return: { value: or(expr, null) },
      throw: { value: expr },
      try: {
        body,
        handler: or(object<NonNullable<Try['handler']>>({ symbol, body }), null),
        finalizer: body,
      },
    },
  ),

  function: object<FunctionDecl>({
    symbol,
    span,
    receiver: optional(symbol),
    params: list(object<Parameter>({ symbol, mutable: boolean, rest: optional(boolean) })),
    result: type,
    body,
    memoize: optional(boolean),
  }),

  port: object<Port>({
    root: or(natural, 'rest', 'result'),
    path: list(or(natural, 'element', 'returned')),
  }),

  signature: object<Signature>({
    params: list(use),
    rest: optional(use),
    effects: list(effect),
    law: optional(law),
    transfers: optional(list(object<Transfer>({ from: port, to: port }))),
  }),

  typeDecl: tagged<TypeDecl, 'symbol'>(
    { symbol },
    {
      record: { fields },
      enum: { variants: list(object<VariantDecl>({ name: string, fields })) },
      class: {
        parent: or(symbol, 'unknown', null),
        final: boolean,
        open: optional(boolean),
        initializer: or(symbol, null),
        methods: list(object<MethodDecl>({ name: string, function: symbol, final: boolean })),
      },
    },
  ),

  module: object<Module>({
    file: natural,
    imports: list(
      object<Import>({
        specifier: string,
        span,
        module: or(natural, null),
        names: or(list(string), 'all'),
      }),
    ),
    exports: list(
      tagged<Export>(
        {},
        {
          local: { name: string, symbol },
          forward: { name: string, from: natural, imported: string },
          forwardAll: { from: natural },
        },
      ),
    ),
    initializer: or(symbol, null),
  }),
};

export type Document = Program & { readonly version: number };

export const document = object<Document>({
  version: oneOf(1, jsonVersion),
  files: list(object<SourceFile>({ path: string, text: string })),
  symbols: list(object<SymbolInfo>({ name: string, kind: symbolKind, type, span })),
  types: list(definition('typeDecl')),
  natives: list(object<NativeDecl>({ symbol, signature: definition('signature') })),
  functions: list(definition('function')),
  modules: list(definition('module')),
  entry: or(symbol, null),
  nodeCount: natural,
});
