import {
  type BuiltinName,
  type Expr,
  type Program,
  type Span,
  type Type,
  TypeEnv,
} from '@tenure/ast';

export interface Difference {
  /** Where the program makes a text that holds the name, if that is how the two differ. */
  readonly spelledAt?: Span;
}

const spellers: readonly (BuiltinName | undefined)[] = ['show', 'print', 'showError', 'concat'];

/** The names that may be in the text of a value. An enum's own, and those of its fields, never are. */
function namesShown(type: Type, env: TypeEnv): string {
  const names: string[] = [];
  env.holds(type, (part) => {
    const decl = part.kind === 'named' ? env.declOf(part.symbol) : undefined;
    if (decl?.kind === 'record')
      names.push(env.nameOf(decl.symbol), ...decl.fields.map(({ name }) => name));
    if (decl?.kind === 'enum') names.push(...decl.variants.map(({ name }) => name));
    return false;
  });
  return names.join();
}

/**
 * Undefined if two core trees differ in nothing but places and one name, and make the same texts.
 * Only the message of a failed check, which quotes the source, may follow the name.
 */
export function differenceOf(
  before: Program,
  after: Program,
  from: string,
  to: string,
): Difference | undefined {
  const [oldEnv, newEnv] = [TypeEnv.of(before), TypeEnv.of(after)];
  const neutral = (text: string): string =>
    text.normalize().replace(/\p{ID_Continue}+/gu, (word) => (word === to ? from : word));
  const builtinOf = (node: Expr): BuiltinName | undefined =>
    node.kind === 'call' ? oldEnv.builtinOf(node.callee) : undefined;
  const spellsName = (a: Expr, b: Expr): boolean => {
    if (a.kind === 'literal' && b.kind === 'literal')
      return typeof a.value === 'string' && a.value !== b.value;
    if (a.kind !== 'call' || b.kind !== 'call' || !spellers.includes(builtinOf(a))) return false;
    const shown = (args: readonly Expr[], env: TypeEnv): string =>
      args.map(({ type }) => namesShown(type, env)).join();
    return shown(a.args, oldEnv) !== shown(b.args, newEnv);
  };

  let spelledAt: Span | undefined;
  const pending: [unknown, unknown, boolean][] = [[before, after, false]];
  for (let next; (next = pending.pop());) {
    const [a, b, isInFailure] = next;
    if (Object.is(a, b)) continue;
    if (typeof a === 'string' && typeof b === 'string' && neutral(a) === neutral(b)) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return {};
    const [ours, theirs] = [a as Record<string, unknown>, b as Record<string, unknown>];
    const keys = Object.keys(ours);
    if (keys.length !== Object.keys(theirs).length) return {};
    const node = 'id' in a && 'id' in b ? (a as Expr) : undefined;
    if (node && !isInFailure && spellsName(node, b as Expr)) spelledAt = node.span;
    const fails = isInFailure || (node !== undefined && builtinOf(node) === 'fail');
    for (const key of keys)
      if (key !== 'span' && key !== 'files') pending.push([ours[key], theirs[key], fails]);
  }
  return spelledAt && { spelledAt };
}
