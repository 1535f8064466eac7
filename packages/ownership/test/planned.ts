import { printProgram, TypeEnv, verify } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { planOwnership, workInPlace } from '../src/index.js';

/** Plans a source whose lines may share an indentation, and names the results by source text. */
export function planned(source, { disable = [] } = {}) {
  const margin = /^\n( *)\S/.exec(source)?.[1] ?? '';
  const body = source.replaceAll(`\n${margin}`, '\n').trim();
  const text = `${body.includes('## Main') ? body : `## Main\n${body}`}\n`;
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(JSON.stringify(diagnostics, null, 2));
  const enabled = (step) => !disable.includes(step);
  const plan = planOwnership(enabled('in-place') ? workInPlace(program).program : program, {
    enabled,
  });
  expect(verify(plan.program)).toEqual([]);

  const env = TypeEnv.of(plan.program);
  const lineOf = (span) => span && text.slice(0, span.start).split('\n').length - 1;
  const lines = text.split('\n').map((line) => line.trim());
  return {
    plan,
    tree: printProgram(plan.program).replace(/\n\s*/g, ' '),
    /** One entry for each version of the function. */
    passing: (name) =>
      plan.functions
        .filter(({ fn }) => env.nameOf(fn.symbol) === name)
        .map(({ passing }) => passing.join(' ')),
    /** What happens at the reads on the first line that starts so. */
    actions: (start) => {
      const line = lines.findIndex((candidate) => candidate.startsWith(start));
      const uses = plan.uses().filter(({ span }) => lineOf(span) === line);
      return uses.sort((a, b) => a.span.start - b.span.start).map(({ action }) => action);
    },
    copies: plan.copies().map(({ span, cause, ...rest }) => ({
      ...rest,
      of: text.slice(span.start, span.end),
      cause: cause && lines[lineOf(cause)],
    })),
    notes: plan.notes().map(({ optimization }) => optimization),
  };
}
