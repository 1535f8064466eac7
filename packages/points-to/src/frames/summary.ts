import type { SymbolId } from '@tenure/ast';
import { type Chain, isSelfInflicted } from './chain.js';
import type { Frame } from './frame.js';
import { certainRoutes, chainAlong, type HeapObject, type Input, type Slot } from './heap.js';

/** An object as a caller sees it. `fresh` stands for all that the call makes. */
export type Origin = Input | 'fresh' | 'outside';

export type Fact =
  | { readonly kind: 'mutates'; readonly object: Input; readonly proof: Chain | null }
  /** `exposes` follows from the other facts, and matters only to the function's own verdicts. */
  | { readonly kind: 'escapes' | 'exposes' | 'calls'; readonly object: Input }
  | { readonly kind: 'returns'; readonly object: Origin; readonly certain: boolean }
  | { readonly kind: 'stores'; readonly object: Origin; readonly into: Input | 'fresh' }
  | { readonly kind: 'assigns'; readonly object: Origin; readonly variable: SymbolId };

/** What a function does with the objects that it is given. It only ever grows. */
export class Summary {
  hasProof = false;
  private readonly byKey = new Map<string, Fact>();

  get facts(): Iterable<Fact> {
    return this.byKey.values();
  }

  proofOf(object: Input): Chain | null {
    const fact = this.byKey.get(keyOf({ kind: 'mutates', object, proof: null }));
    return fact?.kind === 'mutates' ? fact.proof : null;
  }

  /** Returns whether it learned something. */
  merge(facts: readonly Fact[]): boolean {
    let changed = false;
    for (const fact of facts) {
      const key = keyOf(fact);
      const known = this.byKey.get(key);
      if (known && !supersedes(fact, known)) continue;
      this.byKey.set(key, fact);
      if (fact.kind === 'mutates' && fact.proof) this.hasProof = true;
      changed = true;
    }
    return changed;
  }
}

function keyOf(fact: Fact): string {
  const name = (origin: Origin): string =>
    typeof origin === 'string' ? origin : `${origin.depth}${origin.symbol}`;
  const target =
    fact.kind === 'stores' ? name(fact.into) : fact.kind === 'assigns' ? fact.variable : '';
  return `${fact.kind} ${name(fact.object)} ${target}`;
}

/** A change can gain a better proof, and a result can lose its certainty; never the reverse. */
function supersedes(next: Fact, known: Fact): boolean {
  if (next.kind === 'mutates' && known.kind === 'mutates')
    return strengthOf(next.proof) > strengthOf(known.proof);
  return next.kind === 'returns' && known.kind === 'returns' && known.certain && !next.certain;
}

function strengthOf(proof: Chain | null): number {
  return !proof ? 0 : isSelfInflicted(proof) ? 1 : 2;
}

/** Reads the facts off a solved frame. */
export function factsOf(frame: Frame): Fact[] {
  const { heap } = frame;
  const facts: Fact[] = [];
  const fresh = new Set<HeapObject>();
  const originsIn = (slot: Slot): Set<Origin> => {
    const origins = new Set<Origin>();
    for (const object of slot.objects) {
      if (object.input) origins.add(object.input);
      else if (object === heap.outside || heap.escaped.has(object)) origins.add('outside');
      else {
        origins.add('fresh');
        fresh.add(object);
      }
    }
    return origins;
  };

  const changed = new Set(frame.changed.flatMap(inputsIn));
  for (const object of changed) facts.push({ kind: 'mutates', object, proof: null });
  for (const object of inputsIn(heap.escaped)) facts.push({ kind: 'escapes', object });
  for (const object of inputsIn(heap.exposed)) facts.push({ kind: 'exposes', object });
  for (const object of inputsIn(frame.called)) facts.push({ kind: 'calls', object });

  const results = [...originsIn(frame.result)];
  // A function that returns its argument only at times, as a cloner does, proves nothing.
  const sources = new Set(results.map((o) => (typeof o === 'string' ? o : o.symbol)));
  const certainResults = new Set<Origin>();
  for (const [symbol, { whole, part, origin }] of frame.inputs) {
    const inputs = { whole: whole.input, part: part.input };
    const isChanged = [whole, part].some(({ input }) => input && changed.has(input));
    const isResult = sources.size === 1 && sources.has(symbol);
    for (const route of isChanged || isResult ? certainRoutes(origin) : []) {
      const object = inputs[route.depth];
      if (!object) continue;
      if (route.slot.change)
        facts.push({ kind: 'mutates', object, proof: chainAlong(route, route.slot.change) });
      if (isResult && route.slot === frame.result) certainResults.add(object);
    }
    for (const { input: into, contents } of [whole, part]) {
      if (into)
        for (const object of originsIn(contents)) facts.push({ kind: 'stores', object, into });
    }
  }
  for (const object of results)
    facts.push({ kind: 'returns', object, certain: certainResults.has(object) });
  for (const [variable, slot] of frame.assigned) {
    for (const object of originsIn(slot)) facts.push({ kind: 'assigns', object, variable });
  }
  const inFresh = new Set<Origin>();
  for (const { contents } of fresh) for (const object of originsIn(contents)) inFresh.add(object);
  for (const object of inFresh) facts.push({ kind: 'stores', object, into: 'fresh' });
  return facts;
}

function inputsIn(slot: Slot): Input[] {
  return slot.objects.flatMap((object) => object.input ?? []);
}
