import { allFunctions, type Program, type SymbolId } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import {
  type Chain,
  type Depth,
  type FollowOptions,
  followParameters,
  type Step,
} from '@tenure/points-to';
import { findUsage, type Usage, type UsageBits, usageFromBits } from './usage.js';

/**
 * - `readonly`: nothing is changed through the parameter.
 * - `mutated`: some path through the code changes it, or something reachable from it.
 * - `unknown`: neither is proven. Only a reference can be unknown.
 */
export type Verdict = 'readonly' | 'mutated' | 'unknown';

export interface Mutation {
  readonly verdict: Verdict;
  /** For a mutated reference: the aliases and calls that lead to the change, which is last. */
  readonly chain: readonly Step[];
}

/** Plain data, which survives `structuredClone` and JSON. */
export interface ReadonlyParamsData {
  readonly usage: readonly UsageBits[];
  /** Each parameter, with its function. */
  readonly owners: readonly (readonly [SymbolId, SymbolId])[];
  readonly references: readonly (readonly [SymbolId, ReferenceData])[];
  /** The steps of all chains. `next` is an index here. */
  readonly links: readonly Link[];
}

interface ReferenceData {
  readonly atRisk: boolean;
  readonly isFresh?: boolean;
  /** Where each chain starts in `links`. */
  readonly proofs: Partial<Record<Depth, number>>;
}

interface Link {
  readonly step: Step;
  readonly next: number | null;
}

/** What each function does with its parameters, through calls and closures. */
export class ReadonlyParams {
  private readonly owners: ReadonlyMap<SymbolId, SymbolId>;
  private readonly references: ReadonlyMap<SymbolId, ReferenceData>;

  private constructor(private readonly data: ReadonlyParamsData) {
    this.owners = new Map(data.owners);
    this.references = new Map(data.references);
    Object.freeze(this);
  }

  static analyze(
    program: Program,
    callGraph = CallGraph.build(program),
    options: FollowOptions = {},
  ): ReadonlyParams {
    const table = new LinkTable();
    const references = Array.from(
      followParameters(program, callGraph, options),
      ([symbol, finding]) => {
        const entries = Object.entries(finding.proofs);
        const proofs = Object.fromEntries(entries.map(([depth, c]) => [depth, table.add(c)]));
        return [symbol, { atRisk: finding.atRisk, isFresh: finding.isFresh, proofs }] as const;
      },
    );
    const owners = allFunctions(program).flatMap((fn) =>
      fn.params.map((param) => [param.symbol, fn.symbol] as const),
    );
    const usage = findUsage(program, callGraph);
    return new ReadonlyParams({ usage, owners, references, links: table.links });
  }

  static fromData(data: ReadonlyParamsData): ReadonlyParams {
    return new ReadonlyParams(data);
  }

  /** A copy of the result, to post to a worker or to store. */
  toData(): ReadonlyParamsData {
    return JSON.parse(JSON.stringify(this.data)) as ReadonlyParamsData;
  }

  /**
   * A value is readonly if it is neither mutated nor kept, so that it can be borrowed. A reference
   * is readonly if that is its verdict. False for anything but a parameter of `fn`.
   */
  isReadonly(fn: SymbolId, param: SymbolId): boolean {
    if (this.owners.get(param) !== fn) return false;
    const reference = this.references.get(param);
    if (reference) return !reference.atRisk;
    const { mutated, kept } = this.usageOf(param);
    return !mutated && !kept;
  }

  /**
   * Whether a reference that may be mutated is only ever given objects that were made for it, as
   * an accumulator is. Such a change surprises no caller.
   */
  isGivenFresh(param: SymbolId): boolean {
    return this.references.get(param)?.isFresh ?? false;
  }

  /** What is done with any variable's own value. It does not follow references. */
  usageOf(symbol: SymbolId): Usage {
    return usageFromBits(this.data.usage[symbol] ?? 0);
  }

  /**
   * Whether a parameter or receiver is changed. Pointing a reference elsewhere is no change. With
   * a `depth`, only a change to the object itself, or only to what it holds, counts as proof.
   */
  mutationOf(param: SymbolId, depth?: Depth): Mutation {
    const reference = this.references.get(param);
    if (!reference)
      return { verdict: this.usageOf(param).mutated ? 'mutated' : 'readonly', chain: [] };
    const { atRisk, proofs } = reference;
    const chain: Step[] = [];
    const start = depth ? proofs[depth] : (proofs.whole ?? proofs.part);
    const { links } = this.data;
    for (let link = links[start ?? -1]; link; link = links[link.next ?? -1])
      chain.push({ ...link.step });
    return { verdict: chain.length > 0 ? 'mutated' : atRisk ? 'unknown' : 'readonly', chain };
  }
}

/** Flattens chains, and keeps what they share shared. */
class LinkTable {
  readonly links: Link[] = [];
  private readonly indices = new Map<Chain | null, number>();

  add(chain: Chain): number {
    const unseen: Chain[] = [];
    for (let at: Chain | null = chain; at && !this.indices.has(at); at = at.rest) unseen.push(at);
    for (const at of unseen.reverse()) {
      this.indices.set(at, this.links.length);
      this.links.push({ step: at.step, next: this.indices.get(at.rest) ?? null });
    }
    return this.indices.get(chain) ?? -1;
  }
}
