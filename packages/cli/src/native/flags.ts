/** How rustc compiles the generated Rust. A portable binary runs on any CPU of its architecture. */
export function rustcFlags({ portable = false }: { readonly portable?: boolean } = {}): string[] {
  const codegen = ['opt-level=3', 'panic=abort', 'codegen-units=1', 'strip=symbols'];
  if (!portable) codegen.push('target-cpu=native');
  return ['--edition', '2021', ...codegen.flatMap((option) => ['-C', option])];
}
