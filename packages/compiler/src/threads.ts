import { allFunctions, type Diagnostic, type Program, type Span, TypeEnv, walk } from '@tenure/ast';

/** The built-ins by which a program comes to have threads, and what its author wrote. */
const features: Readonly<Record<string, string>> = {
  fork: '`Simultaneously` or `Attempt all`',
  detach: 'a task',
  newPipe: 'a pipe',
  pipeNamed: 'a pipe',
};

/** The error for a program with tasks or pipes as WebAssembly. It marks the first use in the source. */
export function needsThreads(program: Program): Diagnostic {
  const env = TypeEnv.of(program);
  const uses: { readonly feature: string; readonly span: Span }[] = [];
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      const feature = node.kind === 'call' && features[env.builtinOf(node.callee) ?? ''];
      if (feature && program.files[node.span.file]) uses.push({ feature, span: node.span });
    });
  }
  const [first] = uses.sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
  return {
    severity: 'error',
    code: 'needs-threads',
    message: `This program uses ${first?.feature ?? 'tasks or pipes'}, and WebAssembly has no threads.`,
    labels: [{ span: first?.span ?? { file: 0, start: 0, end: 0 }, text: 'this needs threads' }],
    hint: 'Build it for a native target, or interpret it.',
  };
}
