import type { Token } from '../syntax/tokens.js';
import type { Landmarks } from './landmarks.js';

export const isOpener = ({ key }: Token): boolean => key === '(' || key === '[' || key === '{';
export const isCloser = ({ key }: Token): boolean => key === ')' || key === ']' || key === '}';

/** Two tokens on one line. */
export interface Neighbours {
  readonly left: Token;
  readonly right: Token;
  /** The token before `left`. */
  readonly earlier: Token | undefined;
  /** Whether the innermost open bracket is that of `xs[a:b]`. */
  readonly inSubscript: boolean;
}

/** `written` keeps a space where there is one, and adds none. */
export type Spacing = 'none' | 'space' | 'written';

const tightBefore = new Set([',', ':', '.', "'s", '::', '?.']);
const tightAfter = new Set(['~', '::', '?.']);

/** Whether a `-` after `before` subtracts or negates. Undefined in a bullet or a loop's measure. */
function roleOfMinus(
  minus: Token,
  before: Token | undefined,
  { starts, operandEnds }: Landmarks,
): 'binary' | 'unary' | undefined {
  if (before && before.kind !== 'newline' && operandEnds.has(before.end)) return 'binary';
  return starts.has(minus.start) || before?.key === '(' ? 'unary' : undefined;
}

export function spacingOf(neighbours: Neighbours, landmarks: Landmarks): Spacing {
  const { left, right, earlier, inSubscript } = neighbours;
  if (isOpener(left) || isCloser(right) || tightBefore.has(right.key) || tightAfter.has(left.key))
    return 'none';
  if (left.key === '.') {
    const isDot = earlier?.end === left.start && left.end === right.start && right.kind === 'word';
    return isDot ? 'none' : 'space';
  }
  if (left.key === ':' && inSubscript) return 'none';
  if (left.key === '-') {
    const role = roleOfMinus(left, earlier, landmarks);
    return role ? (role === 'binary' ? 'space' : 'none') : 'written';
  }
  if (right.key === '-' && left.kind !== 'symbol' && !roleOfMinus(right, left, landmarks))
    return 'written';
  if (right.key === '[' && landmarks.collectionEnds.has(left.end)) return 'none';
  if (right.key === '(') {
    if (landmarks.calleeEnds.has(left.end)) return 'none';
    // As in `fn(Int)` and `When Some (x)`, both of which are usual.
    if (left.kind === 'word' || left.key === ')') return 'written';
  }
  // As in `5ms`, `$5` and `uuid"…"`.
  const isSuffixed = (left.kind === 'int' || left.kind === 'float') && right.kind === 'word';
  const isPrefixed = left.kind === 'measure' && right.kind !== 'symbol';
  const isTagged = left.key === 'uuid' && right.kind === 'text';
  return isSuffixed || isPrefixed || isTagged ? 'written' : 'space';
}
