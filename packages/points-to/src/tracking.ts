import type { Type, TypeEnv } from '@tenure/ast';

/** Whether a value of a type is, or holds at any depth, one whose type passes `test`. */
export function holding(env: TypeEnv, test: (type: Type) => boolean): (type: Type) => boolean {
  const known = new Map<Type, boolean>();
  return (type) => {
    if (test(type)) return true;
    let answer = known.get(type);
    if (answer === undefined) known.set(type, (answer = env.holds(type, test)));
    return answer;
  };
}

export const mayBeReference = ({ kind }: Type): boolean =>
  kind === 'reference' || kind === 'unknown' || kind === 'function';
