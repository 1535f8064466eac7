/**
 * Takes out of an innermost loop the rows and elements that every round would look up again.
 * rustc cannot: for all it knows, a store to one element has changed where the rows are.
 *
 *     for j { t[i][j] = t[i][j] + t[k][j] }       if i != k {
 *                                                     let row = moveOut(t[i]); let other = t[k]
 *                                                     for j { row[j] = row[j] + other[j] }
 *                                                     t[i] = row
 *                                                 } else { the loop as it was }
 *
 * A row that is written moves out of its table for the time of the loop, which leaves the others
 * free to be borrowed. A number that is written lives in a variable for that time. The loop is kept as it was only for what has to be tested: that two rows
 * differ, or that one exists which a round might not have touched.
 */
import {
  Cloner,
  type Expr,
  type Index,
  isLoop,
  isProjection,
  type Loop,
  mentionedVariables,
  type NodeId,
  pathOf,
  type Program,
  Rewriter,
  rootOf,
  someNode,
  type Stmt,
  type SymbolId,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { entryOf, noteGuardedLoops } from '../queries/entries.js';
import { Invariants, keyOf, splitConstant } from '../queries/invariants.js';
import { roundOf, surelyEvaluated, type Use, usesIn } from '../queries/loop-uses.js';
import { earlyExitsOf } from '../queries/loops.js';
import { isHuge } from '../queries/outline.js';
import { isInert, isScalar } from '../queries/values.js';

/** In nodes. A longer loop is not worth printing twice. */
const largestKeptTwice = 250;
const mostRows = 8;
/** rustc unrolls a loop of so few rounds, and moving a row would cost more than it saves. */
const fewRounds = 4n;

/** A place that is looked up once, ahead of the loop. */
interface Part {
  /** In terms of variables from outside the loop. */
  readonly place: Expr;
  /** The nodes that it replaces. */
  readonly nodes: Expr[];
  isWritten: boolean;
}

export function hoisting(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('index') && !isHuge(outline),
    (fn) => {
      noteGuardedLoops(fn, context);
      return context.rewriteStatements(fn, {
        stmt: (stmt) =>
          isLoop(stmt) && !context.seldomRun.has(stmt.id) && mayGain(stmt)
            ? new Hoister(stmt, context).rewrite()
            : stmt,
      });
    },
  );
}

function mayGain(loop: Loop): boolean {
  const code = roundOf(loop);
  return (
    !someNode(code, (node) => isLoop(node) || node.kind === 'closure') &&
    someNode(code, ({ kind }) => kind === 'index')
  );
}

/** The variable and the fields before a place's first subscript. rustc tells no more apart. */
function holderOf(place: Expr): string {
  const first = pathOf(place).find(({ kind }) => kind !== 'field');
  return `${keyOf(first?.object ?? place)}.`;
}

function stepsOf(place: Expr): Index[] {
  return pathOf(place).filter((step) => step.kind === 'index');
}

class Hoister {
  private readonly invariants: Invariants;
  private readonly uses: readonly Use[];

  constructor(
    private readonly loop: Loop,
    private readonly context: Context,
  ) {
    this.invariants = new Invariants(loop, context.env);
    this.uses = usesIn(roundOf(loop), context.env);
  }

  rewrite(): Stmt | readonly Stmt[] {
    const { loop, context } = this;
    const candidates = this.candidates();
    if (candidates.length === 0) return loop;
    const keys = new Map(
      candidates.flat().flatMap(({ place, nodes }) => nodes.map((node) => [node, keyOf(place)])),
    );
    const sure = surelyEvaluated(roundOf(loop), (expr) => keys.get(expr), context.env);
    let size = 0;
    walk(loop, () => size++);
    const storesElements = this.uses.some(
      ({ place, writes }) =>
        writes && !(context.env.isCopy(place.type) && stepsOf(place).length === 0),
    );
    const mayKeepTwice = storesElements && size <= largestKeptTwice && !this.isShort();

    const parts: Part[] = [];
    const existence: Expr[] = [];
    const distinctness: Expr[] = [];
    for (const group of candidates) {
      const exists = group.map((part) =>
        sure.has(keyOf(part.place)) ? [] : this.existenceOf(part.place),
      );
      const differs = this.distinctnessOf(group);
      const tests = [...exists, differs];
      if (tests.some((test) => test === undefined || (test.length > 0 && !mayKeepTwice))) continue;
      parts.push(...group);
      existence.push(...exists.flatMap((test) => test ?? []));
      distinctness.push(...(differs ?? []));
    }
    const entry = parts.length > 0 ? entryOf(loop, context) : undefined;
    if (!entry) return loop;

    const builder = context.builder.at(loop.span);
    const [test, ...others] = [...existence, ...distinctness];
    const fallback = test && new Cloner(builder).stmt(entry.loop);
    let body = this.hoisted(parts, entry.loop);
    if (fallback) {
      context.seldomRun.add(fallback.id);
      body = [
        builder.at(loop.span).if(
          others.reduce((all, next) => builder.and(all, next), test),
          body,
          [fallback],
        ),
      ];
    }
    return entry.around(body);
  }

  /** Groups of parts. The rows of a table that the loop writes go all together or not at all. */
  private candidates(): Part[][] {
    const byHolder = new Map<string, Use[]>();
    for (const use of this.uses) {
      const holder = holderOf(use.place);
      const known = byHolder.get(holder);
      if (known) known.push(use);
      else byHolder.set(holder, [use]);
    }
    const groups: Part[][] = [];
    for (const [holder, own] of byHolder) {
      if (!own.some(({ place }) => stepsOf(place).length > 0)) continue;
      const around = [...byHolder].flatMap(([other, uses]) =>
        holder.startsWith(other) ? uses : [],
      );
      const isWritten = around.some(({ writes }) => writes) && this.mayMoveOut(around);
      const rows = isWritten ? (this.elementOf(around) ?? this.rowsOf(around)) : undefined;
      if (rows) groups.push(rows);
      else groups.push(...this.readOnlyParts(own, around).map((part) => [part]));
    }
    return groups;
  }

  /** The longest start of each place that is invariant, and that can be held through the loop. */
  private readOnlyParts(uses: readonly Use[], around: readonly Use[]): Part[] {
    const { env } = this.context;
    const mayBorrow = !around.some(({ writes }) => writes);
    const parts = new Map<string, Part>();
    for (const { place, role, writes } of uses) {
      if (writes || role === 'other') continue;
      for (
        let start = place;
        isProjection(start) && stepsOf(start).length > 0;
        start = start.object
      ) {
        const spelled = mayBorrow || env.isCopy(start.type) ? this.spell(start) : undefined;
        if (!spelled || pathOf(start).some(({ kind }) => kind === 'slice')) continue;
        if (
          start.kind === 'index' &&
          start.object.type.kind === 'text' &&
          start.type.kind === 'text'
        )
          continue;
        this.add(parts, spelled, start, false);
        break;
      }
    }
    return [...parts.values()];
  }

  /** Whether what is taken out ahead of the loop is sure to be put back, and is worth it. */
  private mayMoveOut(uses: readonly Use[]): boolean {
    const { loop } = this;
    const walked = mentionedVariables(loop.kind === 'forEach' ? loop.collection : []);
    return (
      !this.isShort() &&
      earlyExitsOf(loop).every((exit) => 'target' in exit && exit.target === loop.id) &&
      !uses.some(({ place }) => walked.has(rootOf(place) ?? -1))
    );
  }

  /** The one number that is all the loop touches of a sequence. A variable can stand in for it. */
  private elementOf(uses: readonly Use[]): Part[] | undefined {
    const parts = new Map<string, Part>();
    for (const { place, role, writes } of uses) {
      if (role === 'measure' && stepsOf(place).length === 0) continue;
      const spelled =
        isScalar(place.type) && stepsOf(place).length > 0 && this.spellPosition(place);
      if (!spelled) return undefined;
      this.add(parts, spelled, place, writes);
    }
    return parts.size === 1 ? [...parts.values()] : undefined;
  }

  /** Undefined unless all that the loop does with a table is to work inside rows that stay put. */
  private rowsOf(uses: readonly Use[]): Part[] | undefined {
    const rows = new Map<string, Part>();
    const shapes = new Set<string>();
    for (const { place, role, writes } of uses) {
      const path = pathOf(place);
      const steps = stepsOf(place);
      if (role === 'measure' && steps.length === 0) continue;
      const row =
        role === 'other'
          ? undefined
          : path.findLast((step) => step.type.kind === 'seq' && this.spellPosition(step));
      const spelled = row && stepsOf(row).length > 0 && this.spellPosition(row);
      if (!row || !spelled) return undefined;
      shapes.add(
        holderOf(row) +
          pathOf(row)
            .map((step) => (step.kind === 'field' ? step.name : '[]'))
            .join(),
      );
      this.add(rows, spelled, row, writes);
    }
    return shapes.size === 1 && rows.size <= mostRows ? [...rows.values()] : undefined;
  }

  /** A row that keeps its length may still move out, so nothing ahead of the loop may measure one. */
  private spell(expr: Expr): Expr | undefined {
    const { writes } = this.invariants;
    const spelled = this.invariants.spell(expr);
    const measuresRow = ({ place, role }: Use): boolean =>
      role === 'measure' && stepsOf(place).length > 0 && writes.count(rootOf(place) ?? -1) > 0;
    return spelled && !usesIn([spelled], this.context.env).some(measuresRow) ? spelled : undefined;
  }

  /** The place with its subscripts spelled out, if those are invariant. Its contents need not be. */
  private spellPosition(place: Expr): Expr | undefined {
    if (place.kind === 'variable')
      return this.invariants.writes.binds(place.symbol) ? undefined : place;
    const object = isProjection(place) ? this.spellPosition(place.object) : undefined;
    if (!object || place.kind === 'field')
      return object && place.kind === 'field' ? { ...place, object } : undefined;
    if (place.kind !== 'index' || object.type.kind !== 'seq') return undefined;
    const index = this.spell(place.index);
    return index && { ...place, object, index };
  }

  private add(parts: Map<string, Part>, place: Expr, node: Expr, writes: boolean): void {
    const key = keyOf(place);
    const part = parts.get(key) ?? { place, nodes: [], isWritten: false };
    parts.set(key, part);
    part.nodes.push(node);
    part.isWritten ||= writes;
  }

  private isShort(): boolean {
    const { loop } = this;
    if (loop.kind !== 'forRange') return false;
    const [from, to] = [splitConstant(loop.from), splitConstant(loop.to)];
    return (
      (from.term && keyOf(from.term)) === (to.term && keyOf(to.term)) &&
      to.constant - from.constant < fewRounds
    );
  }

  /** Tests, none of which can fail, that a place exists. Undefined if there are none such. */
  private existenceOf(place: Expr): Expr[] | undefined {
    const { context } = this;
    const builder = context.builder.at(this.loop.span);
    const tests: Expr[] = [];
    for (const { object, index } of stepsOf(place)) {
      const { term, constant } = splitConstant(index);
      const isSafe = !term || isInert(term, context.env, context.overflow);
      if (
        object.type.kind !== 'seq' ||
        !isSafe ||
        !isOneStep(index, term) ||
        constant > 2n ** 32n ||
        constant < -(2n ** 32n)
      )
        return undefined;
      const position = (): Expr => (term ? context.clone(term) : builder.int(0));
      const length = builder.builtin('length', [context.clone(object)], types.int);
      const last =
        constant === 0n
          ? length
          : builder.binary(
              constant > 0n ? '-' : '+',
              length,
              builder.int(constant > 0n ? constant : -constant),
            );
      tests.push(
        builder.binary('>=', position(), builder.int(1n - constant)),
        builder.binary('<=', position(), last),
      );
    }
    return tests;
  }

  /** Tests that no written row is also one of the others. They may rely on the rows existing. */
  private distinctnessOf(rows: readonly Part[]): Expr[] | undefined {
    const { context } = this;
    const builder = context.builder.at(this.loop.span);
    const tests: Expr[] = [];
    rows.forEach((row, position) => {
      for (const other of rows
        .slice(0, position)
        .filter((each) => each.isWritten || row.isWritten)) {
        const theirs = stepsOf(other.place);
        const pairs = stepsOf(row.place).map(
          ({ index }, i) => [index, theirs[i]?.index ?? index] as const,
        );
        if (pairs.some(([a, b]) => differByConstant(a, b))) continue;
        const differences = pairs.map(([a, b]) =>
          builder.binary('!=', context.clone(a), context.clone(b)),
        );
        tests.push(differences.reduce((some, next) => builder.or(some, next)));
      }
    });
    return tests;
  }

  private hoisted(parts: readonly Part[], loop: Loop): Stmt[] {
    const { context } = this;
    const { builder } = context;
    const variables = new Map<NodeId, SymbolId>();
    const [before, after]: [Stmt[], Stmt[]] = [[], []];
    for (const { place, nodes, isWritten } of parts.toSorted(
      (a, b) => Number(b.isWritten) - Number(a.isWritten),
    )) {
      const span = nodes[0]?.span ?? loop.span;
      context.note(span, 'this stays where it is throughout the loop, so it is looked up once');
      builder.at(span);
      const value =
        isWritten && !isScalar(place.type)
          ? builder.builtin('moveOut', [context.clone(place)], place.type)
          : context.clone(place);
      const binding = builder.temporary(this.nameFor(place), value);
      before.push(binding);
      if (isWritten)
        after.push(builder.assign(context.clone(place), builder.variable(binding.symbol)));
      for (const { id } of nodes) variables.set(id, binding.symbol);
    }
    const rewritten = new Rewriter({
      expr: (expr) => {
        const symbol = variables.get(expr.id);
        return symbol === undefined ? expr : builder.at(expr.span).variable(symbol);
      },
    }).block([loop]);
    return [...before, ...rewritten, ...after];
  }

  private nameFor(place: Expr): string {
    if (place.kind === 'field') return place.name;
    const whole = isProjection(place)
      ? this.nameFor(place.object)
      : place.kind === 'variable'
        ? this.context.builder.info(place.symbol).name
        : 'value';
    return place.kind === 'index'
      ? `${whole}_${place.type.kind === 'seq' ? 'row' : 'item'}`
      : whole;
  }
}

/** Whether computing `index` from its term takes at most one operation, which then cannot overflow alone. */
function isOneStep(index: Expr, term: Expr | undefined): boolean {
  return (
    !term ||
    index === term ||
    (index.kind === 'binary' && (index.left === term || index.right === term))
  );
}

function differByConstant(first: Expr, second: Expr): boolean {
  const [a, b] = [splitConstant(first), splitConstant(second)];
  const gap = BigInt.asIntN(64, a.constant - b.constant);
  return gap !== 0n && (a.term && keyOf(a.term)) === (b.term && keyOf(b.term));
}
