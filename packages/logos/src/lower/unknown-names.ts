import { foreignFunctions, foreignValues } from '../habits.js';
import { libraryNames } from '../library.js';
import type { SourceModule } from '../modules.js';
import { didYouMean, nearest, refuse } from '../problems.js';
import type { Name } from '../syntax/tree.js';
import type { Draft } from './draft.js';
import { natives } from './natives.js';

function functionNames(): string[] {
  return [...natives.keys(), ...libraryNames()];
}

/** The section has turned out to be code, so what is wrong with it counts. */
export function reportConstantErrors(cx: Draft, { document }: SourceModule): void {
  cx.diagnostics.push(...document.constantErrors);
}

export function refuseUnknownFunction(cx: Draft, name: Name): never {
  const { module } = cx.scope;
  const own = cx.program.isSwamped(cx)
    ? []
    : [...module.names('function').filter((text) => !text.includes(' ')), ...cx.scopes.names()];
  const native = module.document.natives.find((one) => one.name.text === name.text);
  const message = native
    ? `Tenure has no native function \`${name.text}\`.`
    : `There is no function named \`${name.text}\`.`;
  return refuse('unknown-function', name.span, message, {
    related: native && { span: native.name.span, text: 'declared here' },
    hint: module.find('type', name)
      ? `Make one with \`a new ${name.text} with …\`.`
      : (foreignFunctions.get(name.text.toLowerCase().replaceAll('_', '')) ??
        didYouMean(name.text, [...own, ...functionNames()]) ??
        `Define it with \`## To ${name.text}\`.`),
  });
}

export function refuseUnknownName(cx: Draft, { text, span }: Name): never {
  const { module } = cx.scope;
  reportConstantErrors(cx, module);
  const ended = cx.scopes.ended.get(text);
  const isInMain =
    !cx.instance.isMain &&
    module.document.main?.body.some(
      (stmt) =>
        stmt.kind === 'let' && stmt.pattern.kind === 'name' && stmt.pattern.name.text === text,
    );
  // Past the limit nobody sees the hint, and finding it costs a look at every name.
  const candidates = cx.program.isSwamped(cx)
    ? []
    : [
        ...cx.scopes.names(),
        ...module.names('variant'),
        ...module.names('function'),
        ...module.names('constant'),
        'true',
        'false',
      ];
  let hint = didYouMean(text, candidates) ?? `Declare it first: \`Let ${text} be …\`.`;
  if (functionNames().includes(text) && !nearest(text, candidates))
    hint = `Declare it first with \`Let\`, or call the library's function as \`${text}(…)\`.`;
  hint = foreignValues.get(text.toLowerCase()) ?? hint;
  if (isInMain)
    hint =
      'A function cannot see the variables of `Main`. Pass it as a parameter, or move it under `## Constants`.';
  if (ended) hint = 'A variable ends with its block. Declare it before the block.';
  return refuse('unknown-name', span, `There is no variable named \`${text}\` here.`, {
    label: 'not declared',
    related: ended && { span: ended, text: 'declared here, in a block that has ended' },
    hint,
  });
}
