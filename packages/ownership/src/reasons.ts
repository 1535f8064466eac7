import { type Expr, type Span, type SymbolId, type Type, type TypeEnv } from '@tenure/ast';
import type { Conflict } from '@tenure/borrowck';
import type { Facts } from './facts.js';
import { type Occurrence, variablesBoundBy } from './occurrences.js';
import type { Copy } from './plan.js';
import { findRepeated } from './repetition.js';
import type { Version } from './version.js';

type Reason = Pick<Copy, 'reason' | 'cause' | 'hint'>;

/** Whether a copy takes a fixed time, and shares all that the value has on the heap. */
function isShared(type: Type, env: TypeEnv): boolean {
  const isHandle = ({ kind }: Type): boolean => kind === 'bigint' || kind === 'pipe';
  if (type.kind === 'function' || isHandle(type)) return true;
  const isFlat = (part: Type): boolean =>
    isHandle(part) ||
    env.isCopy(part) ||
    (env.fieldsOf(part).length > 0 && env.partsOf(part).every(isFlat));
  return type.kind === 'option' ? isFlat(type.value) : isFlat(type);
}

/** Every copy in `versions` that is more than sharing, once for each place in the source. */
export function findCopies(facts: Facts, versions: readonly Version[]): Copy[] {
  const repeated = findRepeated(facts, versions);
  const lenders = new Map<SymbolId, Expr>();
  for (const version of versions) {
    for (const { node, demand } of version.decisions.survey.occurrences) {
      if (
        demand.kind !== 'argument' ||
        demand.call.kind !== 'call' ||
        version.actionAt(node.id) !== 'borrow'
      )
        continue;
      const param = facts.parameterOf(demand.call.callee, demand.position);
      if (!lenders.has(param)) lenders.set(param, node);
    }
  }
  const bySite = new Map<string, Copy>();
  for (const version of versions) {
    for (const copy of new Reasoner(facts, version, lenders, repeated.has(version)).copies()) {
      const site = `${copy.span.file} ${copy.span.start} ${copy.span.end}`;
      if (!isShared(copy.type, facts.env) && !bySite.get(site)?.inLoop) bySite.set(site, copy);
    }
  }
  return [...bySite.values()].sort(
    (a, b) => a.span.file - b.span.file || a.span.start - b.span.start,
  );
}

class Reasoner {
  /** For each borrowed variable, the first read that it borrows. */
  private readonly sources = new Map<SymbolId, Occurrence>();

  constructor(
    private readonly facts: Facts,
    private readonly version: Version,
    /** For each parameter, the first argument that is lent to it. */
    private readonly lenders: ReadonlyMap<SymbolId, Expr>,
    private readonly isRepeated: boolean,
  ) {}

  *copies(): Generator<Copy> {
    const { version } = this;
    const { occurrences, loops } = version.decisions.survey;
    for (const [position, { symbol }] of version.fn.params.entries()) {
      if (version.passing[position] === 'borrowed' && version.storageOf(symbol) === 'owned') {
        yield this.copyInto(symbol, false, this.refused(symbol) ?? this.lent(symbol));
      }
    }
    for (const occurrence of occurrences) {
      const { node, demand } = occurrence;
      const action = version.actionAt(node.id);
      const inLoop = loops.has(node.id);
      const bindings = variablesBoundBy(demand);
      if (action === 'copy') {
        const reason =
          this.walked(occurrence) ??
          bindings.map((symbol) => this.refused(symbol)).find(Boolean) ??
          this.needed(occurrence);
        yield this.copy(node.span, node.type, inLoop, node.intent === 'copy', reason);
      }
      if (action !== 'borrow') continue;
      for (const symbol of bindings) {
        if (version.storageOf(symbol) === 'borrowed') {
          if (!this.sources.has(symbol)) this.sources.set(symbol, occurrence);
        } else if (
          node.type.kind !== 'text' &&
          !this.facts.env.isCopy(this.facts.env.lookup(symbol))
        ) {
          yield this.copyInto(
            symbol,
            inLoop || demand.kind === 'iterate',
            this.refused(symbol) ?? this.needed(occurrence),
          );
        }
      }
    }
  }

  private copy(span: Span, type: Type, inLoop: boolean, explicit: boolean, reason: Reason): Copy {
    return {
      span,
      function: this.version.fn.symbol,
      type,
      inLoop: inLoop || this.isRepeated,
      explicit,
      ...reason,
    };
  }

  private copyInto(symbol: SymbolId, inLoop: boolean, reason: Reason): Copy {
    const { span, type } = this.facts.env.symbol(symbol);
    return this.copy(span, type, inLoop, false, reason);
  }

  private name(symbol: SymbolId): string {
    const { name, kind } = this.facts.env.symbol(symbol);
    return kind === 'temporary' ? 'this value' : `\`${name}\``;
  }

  private spanAt({ later }: Conflict): Span | null {
    const event = this.facts.livenessOf(this.version.fn).cfg.eventAt(later.point);
    return event.kind === 'leave' ? null : (event.node?.span ?? null);
  }

  /** Why a variable may not borrow, if it tried to. */
  private refused(symbol: SymbolId): Reason | undefined {
    const conflict = this.version.refusals.get(symbol);
    if (!conflict) return undefined;
    const [holder, owner] = [this.name(symbol), this.name(conflict.later.place.root)];
    const happens =
      conflict.kind === 'move-while-borrowed'
        ? 'is given away'
        : conflict.kind === 'drop-while-borrowed'
          ? 'ends'
          : 'changes';
    return {
      reason: `${owner} ${happens} while ${holder} still needs the old value`,
      cause: this.spanAt(conflict),
      hint: `Finish with ${holder} before ${owner} ${happens}, or read only the part that you need.`,
    };
  }

  /** Why a loop may not borrow its collection, if it tried to. */
  private walked({ demand }: Occurrence): Reason | undefined {
    const conflict = demand.kind === 'iterate' && this.version.refusals.get(demand.loop.symbol);
    if (!conflict || conflict.kind === 'drop-while-borrowed') return undefined;
    const owner = this.name(conflict.later.place.root);
    return {
      reason: `${owner} changes while the loop still walks the old value`,
      cause: this.spanAt(conflict),
      hint: `Loop over the positions instead, or change ${owner} after the loop.`,
    };
  }

  private lent(param: SymbolId): Reason {
    return {
      reason: `the caller only lends ${this.name(param)}`,
      cause: this.lenders.get(param)?.span ?? null,
      hint: 'Let the call be the last use of the argument, or store the result back in it.',
    };
  }

  /** Why a value cannot leave its place. */
  private needed(occurrence: Occurrence): Reason {
    let { node, place } = occurrence;
    const { decisions } = this.version;
    // A borrowed variable's value is held where it was borrowed from. Each source comes earlier.
    const seen = new Set<SymbolId>();
    for (let source; place && !seen.has(place.root) && (source = this.sources.get(place.root));) {
      seen.add(place.root);
      ({ node, place } = source);
    }
    if (!place)
      return {
        reason: 'the value is a constant of the program',
        cause: node.span,
        hint: 'Nothing: each use needs a value of its own.',
      };
    const owner = this.name(place.root);
    if (!this.facts.enabled('move'))
      return { reason: 'moves are turned off', cause: null, hint: 'Turn the optimisations on.' };
    if (decisions.storageOf(place.root) === 'borrowed') return this.lent(place.root);
    if (decisions.isCapture(place.root)) {
      return {
        reason: `the closure keeps ${owner} for its next call`,
        cause: null,
        hint: `Pass ${owner} as an argument instead.`,
      };
    }
    if (node.kind === 'slice') {
      return {
        reason: 'a slice that is kept or changed needs storage of its own',
        cause: null,
        hint: `Only read the slice, or pass ${owner} with the two positions.`,
      };
    }
    const need = decisions.laterUses.needOf(node, place);
    if (need === 'caller') {
      return {
        reason: `the caller still sees ${owner}`,
        cause: null,
        hint: `Store a new value in its place, or \`Pop\` it out.`,
      };
    }
    if (need === undefined || need === 'unknown' || need.kind === 'leave') {
      return {
        reason: `the value cannot be taken out of ${owner}`,
        cause: null,
        hint: 'Keep it in a variable of its own, or `Pop` it out.',
      };
    }
    const again = need.node === node;
    return {
      reason: again
        ? `the next round of the loop needs ${owner} again`
        : `${owner} is used again later`,
      cause: need.node?.span ?? null,
      hint: again
        ? 'Make the value inside the loop, or store the result back in it.'
        : `Do that first, or store the result back in ${owner}.`,
    };
  }
}
