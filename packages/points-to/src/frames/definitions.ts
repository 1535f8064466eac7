import { baseOf, type FunctionDecl, type NodeId, type Program, type SymbolId } from '@tenure/ast';
import { type BasicBlock, Cfg, type Event } from '@tenure/cfg';
import { BitSet, solve, unionLattice } from '@tenure/dataflow';

/** The node that gives a variable a value, or null for the function's entry. */
export type Definition = NodeId | null;

/** For each `variable` node that reads one of `variables`, the definitions that may reach it. */
export function reachingDefinitions(
  program: Program,
  fn: FunctionDecl,
  variables: (symbol: SymbolId) => boolean,
): Map<NodeId, Definition[]> {
  const cfg = Cfg.build(program, fn);
  const definitionsOf = new Map<SymbolId, BitSet>();
  const definedAt = cfg.events.map((event, point) => {
    const symbol = definedBy(event);
    if (symbol === undefined || !variables(symbol)) return undefined;
    definitionsOf.set(symbol, (definitionsOf.get(symbol) ?? BitSet.empty).with(point));
    return symbol;
  });

  const replay = (
    block: BasicBlock,
    reaching: BitSet,
    visit?: (event: Event, reaching: BitSet) => void,
  ): BitSet => {
    for (let point = block.first; point <= block.last; point++) {
      const event = cfg.eventAt(point);
      visit?.(event, reaching);
      const symbol = definedAt[point];
      if (symbol === undefined) continue;
      // An opaque operation may also leave the variable as it was.
      if (event.kind !== 'mutate')
        reaching = reaching.difference(definitionsOf.get(symbol) ?? BitSet.empty);
      reaching = reaching.with(point);
    }
    return reaching;
  };
  const solution = solve(cfg.graph, {
    direction: 'forward',
    lattice: unionLattice,
    transfer: (block, reaching) => replay(cfg.block(block), reaching),
  });

  const uses = new Map<NodeId, Definition[]>();
  const nodeAt = (point: number): Definition => {
    const event = cfg.eventAt(point);
    return 'node' in event ? (event.node?.id ?? null) : null;
  };
  for (const block of cfg.blocks) {
    replay(block, solution.before(block.id), (event, reaching) => {
      if (!('place' in event)) return;
      const all = definitionsOf.get(event.place.root);
      const base = baseOf(event.kind === 'assign' ? event.node.target : event.node);
      if (all) uses.set(base.id, reaching.intersection(all).members().map(nodeAt));
    });
  }
  return uses;
}

function definedBy(event: Event): SymbolId | undefined {
  if (event.kind === 'define') return event.symbol;
  if (event.kind === 'assign' && event.place.path.length === 0) return event.place.root;
  return event.kind === 'mutate' && event.node.kind === 'opaque' ? event.place.root : undefined;
}
