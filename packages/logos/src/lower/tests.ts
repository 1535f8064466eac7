import { type Builder, type FunctionDecl, noSpan, type SymbolId, types } from '@tenure/ast';

/** The environment variable that says which test to run. Each has a run to itself, as it may fail. */
export const testVariable = 'TENURE_TEST';

/** The entry of a program that runs one of these tests. */
export function testRunner(tests: readonly SymbolId[], builder: Builder): FunctionDecl {
  const b = builder.at(noSpan);
  const symbol = b.declare('chosen', types.text, 'temporary');
  const body = tests.map((test, position) =>
    b.if(b.binary('==', b.variable(symbol), b.text(`${position}`)), [b.evaluate(b.call(test, []))]),
  );
  const subject = b.builtin(
    'environmentVariable',
    [b.text(testVariable)],
    types.option(types.text),
  );
  const arms = [{ variant: 'Some', bindings: [{ field: 'value', symbol }], body }];
  const choice = b.node({ kind: 'match', subject, arms, otherwise: [] });
  return b.function(b.declare('main', types.unknown, 'function'), [], types.unit, [choice]);
}
