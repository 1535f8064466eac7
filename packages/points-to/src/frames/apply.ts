import type { FunctionDecl, SymbolId } from '@tenure/ast';
import type { Operands } from '../constraints.js';
import type { Step } from './chain.js';
import type { Frame } from './frame.js';
import { certainly, type Heap, HeapObject, possibly, Slot } from './heap.js';
import type { Origin, Summary } from './summary.js';

type Call = Omit<Operands<Slot>, 'node' | 'callee'>;

interface Application {
  readonly summary: Summary;
  /** The summary whose proofs hold at this call, if it is not `summary`. */
  readonly proofs: Summary | null;
  /** Whether this function, and no other, is what runs. */
  readonly certain: boolean;
  readonly step: Step;
  /** The slot of a variable of an enclosing function, if the frame can see those. */
  readonly outer: ((symbol: SymbolId) => Slot | null) | null;
}

/** Adds to a frame what a callee's summary says of one call. */
export function applySummary(frame: Frame, fn: FunctionDecl, call: Call, how: Application): void {
  const { heap } = frame;
  const { summary, proofs, certain, step, outer } = how;
  let slotOf: ((origin: Origin) => Slot | null) | undefined;
  for (const fact of summary.facts) {
    const value =
      fact.kind === 'exposes' ? null : (slotOf ??= bind(heap, fn, call, outer))(fact.object);
    if (!value || !slotOf) continue;
    switch (fact.kind) {
      case 'mutates': {
        const rest = certain && fact.proof && (proofs ? proofs.proofOf(fact.object) : fact.proof);
        const { symbol } = fact.object;
        const isReceiver = symbol === fn.receiver && frame.outline.members.has(fn.symbol);
        frame.mutate(
          value,
          rest ? { step: isReceiver ? { ...step, asReceiver: true } : step, rest } : null,
        );
        if (fn.params.some((param) => param.symbol === symbol))
          frame.lent.push([symbol, slotOf({ symbol, depth: 'whole' }) ?? value]);
        break;
      }
      case 'escapes':
        heap.escape(value);
        break;
      case 'calls':
        heap.connect(value, frame.called, possibly);
        break;
      case 'returns': {
        const trust = certain && fact.certain ? certainly : possibly;
        if (call.result) heap.connect(value, call.result, trust, { ...step, kind: 'return' });
        break;
      }
      case 'stores': {
        const into = slotOf(fact.into);
        if (into) heap.store(into, null, value, possibly);
        break;
      }
      case 'assigns':
        if (outer) frame.define(fact.variable, value, null);
        else heap.escape(value);
    }
  }
}

/** What each object of the callee's summary stands for at this call. */
function bind(
  heap: Heap,
  fn: FunctionDecl,
  { receiver, args, spread }: Call,
  outer: Application['outer'],
): (origin: Origin) => Slot | null {
  const wholes = new Map<SymbolId | undefined, Slot | null>();
  wholes.set(fn.receiver, receiver ?? heap.unknown);
  // Nothing says on which parameter an argument of a spread lands.
  let further = spread;
  if (spread && spread !== heap.unknown) heap.connect(spread, (further = new Slot()), possibly);
  fn.params.forEach(({ symbol, rest }, position) => {
    if (rest) wholes.set(symbol, gather(heap, [...args.slice(position), further]));
    else wholes.set(symbol, position < args.length ? (args[position] ?? null) : further);
  });
  let fresh: Slot | undefined;
  return (origin) => {
    if (origin === 'outside') return heap.unknown;
    if (origin === 'fresh') return (fresh ??= heap.make());
    const { symbol, depth } = origin;
    if (!wholes.has(symbol)) wholes.set(symbol, outer ? outer(symbol) : heap.unknown);
    const whole = wholes.get(symbol) ?? null;
    if (!whole || depth === 'whole' || whole === heap.unknown) return whole;
    return heap.reachableFrom(whole);
  };
}

function gather(heap: Heap, values: readonly (Slot | null)[]): Slot {
  const list = new HeapObject();
  for (const value of values) if (value) heap.storeIn(list, null, value);
  return heap.slotOf(list);
}
