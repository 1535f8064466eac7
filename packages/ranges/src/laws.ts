import type { Call, NativeLaw, Type, TypeEnv } from '@tenure/ast';
import { bytes, type Interval, ints, lengths } from './interval.js';

export function isInteger({ kind }: Type): boolean {
  return kind === 'int' || kind === 'byte';
}

export function isCollection({ kind }: Type): boolean {
  return kind === 'seq' || kind === 'set' || kind === 'map';
}

export function hasLength(type: Type): boolean {
  return type.kind === 'text' || isCollection(type);
}

/** The limits of a type's measure, which is an integer itself, or a length; null if it has none. */
export function limitsOf(type: Type): Interval | null {
  if (isInteger(type)) return type.kind === 'int' ? ints : bytes;
  return hasLength(type) ? lengths : null;
}

/** The law of the native that a call goes to, if the call has the types that the law speaks of. */
export function lawOf(call: Call, env: TypeEnv): NativeLaw | undefined {
  const law = env.signatureOf(call.callee)?.law;
  const subject = call.args[0]?.type;
  if (!law || law === 'empty') return hasLength(call.type) ? law : undefined;
  if (!subject) return undefined;
  switch (law) {
    case 'length':
      return hasLength(subject) && isInteger(call.type) ? law : undefined;
    case 'repeat':
      return subject.kind === 'seq' || subject.kind === 'text' ? law : undefined;
    case 'append':
    case 'appendMany':
    case 'removeLast':
    case 'permute':
    case 'join':
      return subject.kind === 'seq' ? law : undefined;
    case 'convert':
    case 'min':
    case 'max':
    case 'abs':
      return isInteger(call.type) && call.args.every((arg) => isInteger(arg.type))
        ? law
        : undefined;
  }
}
