import type { Type, TypeEnv, VariantDecl } from '@tenure/ast';

/** Whether a type has a cheap value to leave behind when one is taken out of its place. */
export function hasPlaceholder(type: Type, env: TypeEnv): boolean {
  if (type.kind === 'named' && env.declOf(type.symbol)?.kind === 'enum') {
    return placeholderVariant(type, env) !== undefined;
  }
  if (type.kind === 'tuple' || type.kind === 'named') {
    // A record holds itself only through an enum, an option or a collection, so this ends.
    return env.fieldsOf(type).every((field) => hasPlaceholder(field.type, env));
  }
  return isPlain(type);
}

/** The variant that serves as an enum's placeholder. */
export function placeholderVariant(type: Type, env: TypeEnv): VariantDecl | undefined {
  return env
    .variantsOf(type)
    .toSorted((a, b) => a.fields.length - b.fields.length)
    .find((variant) => variant.fields.every((field) => isPlain(field.type)));
}

/** Whether a type has a zero or an empty value, whatever it holds. */
function isPlain({ kind }: Type): boolean {
  return !['function', 'unknown', 'result', 'reference', 'pipe', 'tuple', 'named'].includes(kind);
}
