import {
  type Call,
  childrenOf,
  type FunctionDecl,
  isLoop,
  type Node,
  type NodeId,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { outlineOf } from './outline.js';

/** Who calls whom, as far as the cost of a call goes. */
export class Calls {
  readonly counts = new Map<SymbolId, number>();
  /** The calls in a loop, in a closure, in a recursion, or in a function that one of those calls. */
  readonly repeated = new Set<NodeId>();
  readonly calleesFirst: FunctionDecl[] = [];
  private readonly sites = new Map<SymbolId, Call[]>();

  constructor(private readonly context: Context) {
    const { program, env } = context;
    const busy = new Set<SymbolId>();
    for (const fn of program.functions) {
      const sites: Call[] = [];
      this.sites.set(fn.symbol, sites);
      if (outlineOf(fn, env).named.size > 0) this.collect(fn.body, false, sites, busy);
    }
    this.order(busy);
    for (const symbol of busy) {
      for (const call of this.sites.get(symbol) ?? []) {
        this.repeated.add(call.id);
        busy.add(call.callee);
      }
    }
  }

  private collect(
    code: readonly Node[],
    repeats: boolean,
    sites: Call[],
    busy: Set<SymbolId>,
  ): void {
    const inLoops = new Set<Node>();
    walk(code, (node) => {
      const isRepeated = repeats || inLoops.has(node);
      if (!repeats && (isRepeated || isLoop(node)))
        for (const child of childrenOf(node)) inLoops.add(child);
      if (node.kind === 'closure') this.collect(node.function.body, true, sites, busy);
      if (node.kind !== 'call' || this.context.env.signatureOf(node.callee)) return;
      sites.push(node);
      this.counts.set(node.callee, (this.counts.get(node.callee) ?? 0) + 1);
      if (!isRepeated) return;
      this.repeated.add(node.id);
      busy.add(node.callee);
    });
  }

  /** A search in depth, which also finds one function of each recursion. */
  private order(recursive: Set<SymbolId>): void {
    const { program, env } = this.context;
    const isOpen = new Map<SymbolId, boolean>();
    for (const root of program.functions) {
      const path: { symbol: SymbolId; next: number }[] = [];
      const enter = (symbol: SymbolId): void => {
        if (isOpen.get(symbol)) recursive.add(symbol);
        if (isOpen.has(symbol)) return;
        isOpen.set(symbol, true);
        path.push({ symbol, next: 0 });
      };
      enter(root.symbol);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const call = this.sites.get(top.symbol)?.[top.next++];
        const fn = call ? undefined : env.functionOf(top.symbol);
        if (call) enter(call.callee);
        else {
          isOpen.set(top.symbol, false);
          path.pop();
        }
        if (fn) this.calleesFirst.push(fn);
      }
    }
  }
}
