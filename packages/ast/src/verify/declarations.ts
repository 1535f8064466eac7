import type { FunctionDecl, Node, Program, SymbolId, SymbolInfo, TypeDecl } from '../program.js';
import { type Type, typeArguments } from '../types.js';
import { allFunctions, bindingsOf, walk } from '../walk.js';

function symbolsUsedBy(node: Node): readonly SymbolId[] {
  switch (node.kind) {
    case 'variable':
      return [node.symbol];
    case 'call':
      return [node.callee];
    case 'new':
      return [node.class];
    case 'opaque':
      return node.writes;
    case 'closure':
      return [...node.shares, ...node.captures.map((capture) => capture.symbol)];
    default:
      return bindingsOf(node);
  }
}

/** Checks that every id refers to something. The other checks look ids up, and rely on this one. */
export function verifyDeclarations(program: Program): string[] {
  const problems = new Set<string>();
  const declared = new Set<SymbolId>();
  const checkedTypes = new Set<Type>();
  const nameOf = (symbol: SymbolId): string => program.symbols[symbol]?.name ?? `symbol ${symbol}`;

  const exists = (symbol: SymbolId, kind?: SymbolInfo['kind']): void => {
    const info = program.symbols[symbol];
    if (!info) problems.add(`symbol ${symbol} does not exist`);
    else if (kind && info.kind !== kind)
      problems.add(`${info.name} is a ${info.kind}, not a ${kind}`);
  };
  const declare = (symbol: SymbolId, kind: SymbolInfo['kind']): void => {
    exists(symbol, kind);
    if (declared.has(symbol)) problems.add(`${nameOf(symbol)} is declared twice`);
    declared.add(symbol);
  };
  const refer = (symbol: SymbolId | null, kind: SymbolInfo['kind']): void => {
    if (symbol === null) return;
    exists(symbol, kind);
    if (!declared.has(symbol)) problems.add(`${nameOf(symbol)} has no declaration`);
  };
  const checkType = (type: Type): void => {
    if (checkedTypes.has(type)) return;
    checkedTypes.add(type);
    if (type.kind === 'named') refer(type.symbol, 'type');
    typeArguments(type).forEach(checkType);
  };
  const checkTypeDecl = (decl: TypeDecl): void => {
    if (decl.kind === 'class') {
      if (decl.parent !== 'unknown') refer(decl.parent, 'type');
      refer(decl.initializer, 'function');
      for (const method of decl.methods) refer(method.function, 'function');
      return;
    }
    const variants = decl.kind === 'enum' ? decl.variants : [];
    const fieldLists = decl.kind === 'enum' ? variants.map((v) => v.fields) : [decl.fields];
    for (const field of fieldLists.flat()) checkType(field.type);
    for (const members of [variants, ...fieldLists]) {
      if (new Set(members.map((member) => member.name)).size < members.length) {
        problems.add(`${nameOf(decl.symbol)} has two members of one name`);
      }
    }
  };
  const checkFunction = (fn: FunctionDecl): void => {
    checkType(fn.result);
    if (fn.receiver !== undefined) exists(fn.receiver);
    for (const param of fn.params) exists(param.symbol, 'parameter');
    walk(fn.body, (node) => {
      for (const symbol of symbolsUsedBy(node)) exists(symbol);
      if ('type' in node) checkType(node.type);
    });
  };

  const functions = allFunctions(program);
  for (const decl of program.types) declare(decl.symbol, 'type');
  for (const decl of program.natives) declare(decl.symbol, 'native');
  for (const fn of functions) declare(fn.symbol, 'function');
  program.types.forEach(checkTypeDecl);
  functions.forEach(checkFunction);
  // A pass may drop a type's declaration and leave behind the symbols that no code uses any more.
  for (const fn of functions) {
    const type = program.symbols[fn.symbol]?.type;
    if (type) checkType(type);
  }
  refer(program.entry, 'function');

  program.modules.forEach((module, m) => {
    const within = (index: number, items: readonly unknown[], what: string): void => {
      if (items[index] === undefined) problems.add(`module ${m} names a missing ${what} ${index}`);
    };
    within(module.file, program.files, 'file');
    refer(module.initializer, 'function');
    for (const { module: target } of module.imports) {
      if (target !== null) within(target, program.modules, 'module');
    }
    for (const exported of module.exports) {
      if (exported.kind === 'local') exists(exported.symbol);
      else within(exported.from, module.imports, 'import');
    }
  });
  return [...problems];
}
