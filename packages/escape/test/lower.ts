import { lowerLogos } from '@tenure/logos';

export function lower(text: string) {
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return program;
}
