import { Builder, type Diagnostic, noSpan, type Program, type SymbolId, types } from '@tenure/ast';

export const nothingExported: Diagnostic = {
  severity: 'error',
  code: 'no-exports',
  message: 'This file exports no function, so a library of it would be empty.',
  labels: [{ span: { file: 0, start: 0, end: 0 }, text: 'no header ends in `is exported`' }],
  hint: 'Mark one as `## To add (a: Int, b: Int) -> Int is exported:`.',
};

/**
 * Gives a library an entry that stands for its callers: foreign code that names what it exports. So
 * every pass keeps those functions and their types as they are written, and trusts no argument.
 */
export function withCallers(program: Program, exported: readonly SymbolId[]): Program {
  const b = new Builder(program);
  const code = exported.map((symbol) => b.info(symbol).name).join(' ');
  const callers = b.node({
    kind: 'opaque',
    label: 'rust',
    code,
    operands: [],
    writes: [],
    type: types.unit,
  });
  const entry = b.declare('callers', types.unknown, 'function', noSpan);
  const functions = [
    ...program.functions,
    b.function(entry, [], types.unit, [b.evaluate(callers)]),
  ];
  return b.finish({ functions, entry });
}
