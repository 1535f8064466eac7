import { overlapOf } from '@tenure/alias';
import {
  allFunctions,
  type Call,
  type Diagnostic,
  type Expr,
  type Node,
  type Place,
  placeOf,
  type Program,
  type Span,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { Cfg, type Point } from '@tenure/cfg';
import { checkLoans } from './check-loans.js';
import type { Access, Conflict } from './facts.js';

/**
 * The errors of ownership that are the author's to fix: a use of what was given away, and one
 * place passed to two `mutable` parameters. In source order.
 */
export function ownershipErrors(program: Program): Diagnostic[] {
  const env = TypeEnv.of(program);
  const errors: Diagnostic[] = [];
  for (const fn of allFunctions(program)) {
    let gives = false;
    walk(fn.body, (node) => {
      gives ||= isGiven(node);
      if (node.kind === 'call') errors.push(...overlappingArguments(node, env));
    });
    if (gives) for (const error of usesAfterGive(Cfg.build(program, fn), env)) errors.push(error);
  }
  return errors.sort(
    ({ labels: [a] }, { labels: [b] }) => a.span.file - b.span.file || a.span.start - b.span.start,
  );
}

const isGiven = (node: Node): boolean => 'intent' in node && node.intent === 'give';

/**
 * One error for each gift that is broken, at the first use that breaks it. An element stays in its
 * collection when it is given, so only variables and their fields count.
 */
function usesAfterGive(cfg: Cfg, env: TypeEnv): Diagnostic[] {
  const accesses = cfg.events.flatMap((event, point): Access[] =>
    event.kind === 'use' &&
    isGiven(event.node) &&
    event.place.path.every(({ kind }) => kind === 'field')
      ? [{ kind: 'move', point, place: event.place }]
      : [],
  );
  const firstUses = new Map<Access, Conflict>();
  const blamed = new Set<Access>();
  for (const conflict of checkLoans(cfg, { accesses }).conflicts) {
    const { kind, earlier, later } = conflict;
    if (kind !== 'use-after-move' || firstUses.has(earlier)) continue;
    firstUses.set(earlier, conflict);
    blamed.add(later);
  }
  // Gifts in several branches may all be broken by one use.
  return [...firstUses.values()]
    .filter(({ later }) => blamed.delete(later))
    .map((conflict) => useAfterGive(conflict, cfg, env));
}

function useAfterGive({ earlier, later }: Conflict, cfg: Cfg, env: TypeEnv): Diagnostic {
  const name = `\`${describe(earlier.place, env)}\``;
  const inLaterPass = later.point <= earlier.point;
  const isCertain = cfg.dominators.dominates(
    cfg.blockOf(earlier.point).id,
    cfg.blockOf(later.point).id,
  );
  const use = spanAt(cfg, later.point);
  const gift = spanAt(cfg, earlier.point);
  const common = { severity: 'error', code: 'use-after-give' } as const;
  if (inLaterPass) {
    return {
      ...common,
      message: `${name} is used after an earlier pass of the loop gave it away.`,
      labels:
        later === earlier
          ? [{ span: gift, text: 'given away here, and needed again on the next pass' }]
          : [
              { span: use, text: 'used here on the next pass' },
              { span: gift, text: 'given away here' },
            ],
      hint: `Give a copy of ${name}, or give ${name} a new value before the loop repeats.`,
    };
  }
  return {
    ...common,
    message: `${name} is used after it ${isCertain ? 'was' : 'may have been'} given away.`,
    labels: [
      { span: use, text: 'used here' },
      { span: gift, text: isCertain ? 'given away here' : 'given away here, on some paths' },
    ],
    hint: `Give a copy of ${name}, or give ${name} a new value before this use.`,
  };
}

function spanAt(cfg: Cfg, point: Point): Span {
  const event = cfg.eventAt(point);
  if (event.kind === 'assign') return event.node.target.span;
  return (event.kind !== 'leave' && event.node?.span) || cfg.fn.span;
}

function overlappingArguments(call: Call, env: TypeEnv): Diagnostic[] {
  const params = env.functionOf(call.callee)?.params ?? [];
  const lent = call.args.flatMap((node, position) => {
    const place = params[position]?.mutable ? placeOf(node) : undefined;
    return place ? [{ node, place }] : [];
  });
  if (lent.length < 2) return [];

  const sameInstant = writtenVariables(call.args, env).size === 0;
  const callee = `\`${env.nameOf(call.callee)}\``;
  return lent.flatMap((second, position) => {
    for (const first of lent.slice(0, position)) {
      const overlap = overlapOf(first.place, second.place, { sameInstant });
      if (overlap !== 'no') return [overlapError(first, second, overlap === 'must', callee, env)];
    }
    return [];
  });
}

interface Argument {
  readonly node: Expr;
  readonly place: Place;
}

function overlapError(
  first: Argument,
  second: Argument,
  isCertain: boolean,
  callee: string,
  env: TypeEnv,
): Diagnostic {
  const outer = first.place.path.length <= second.place.path.length ? first : second;
  const name = `\`${describe(isCertain ? outer.place : { ...outer.place, path: [] }, env)}\``;
  return {
    severity: 'error',
    code: 'overlapping-mutable-arguments',
    message: isCertain
      ? `${name} is passed to two mutable parameters of ${callee}.`
      : `Two parts of ${name} that may be the same are passed to mutable parameters of ${callee}.`,
    labels: [
      { span: second.node.span, text: `${isCertain ? 'changed' : 'perhaps changed'} again here` },
      { span: first.node.span, text: 'changed here' },
    ],
    hint: 'Copy one of them into a variable of its own, pass that, and store it back if you need to.',
  };
}

/** A place as its author wrote it, or its variable's name if there is no source. */
function describe({ root, path }: Place, env: TypeEnv): string {
  const span = path.at(-1)?.span;
  const written = span && env.program.files[span.file]?.text.slice(span.start, span.end);
  return written || env.nameOf(root);
}
