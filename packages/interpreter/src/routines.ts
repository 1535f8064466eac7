import type { Expr, FunctionDecl, Node, NodeId, SymbolId, TypeEnv } from '@tenure/ast';
import { type Code, Label, Layout, type Memo, returnUnit } from './code.js';
import { expressionCode } from './expressions.js';
import type { Observer } from './host.js';
import type { Routine, Step } from './machine.js';
import { statementCode } from './statements.js';
import { tailCallsOf } from './tail-calls.js';
import { forkCode } from './tasks.js';

/** Lays each function out as steps, when it is first called. */
export class Routines {
  private readonly routines = new Map<FunctionDecl, Routine>();
  private readonly captures = new Map<FunctionDecl, readonly SymbolId[]>();
  private readonly memos = new Map<SymbolId, Memo>();

  constructor(
    private readonly env: TypeEnv,
    private readonly observer: Observer = {},
    private readonly remember: (fn: SymbolId) => boolean = () => false,
  ) {}

  of(fn: FunctionDecl): Routine {
    let routine = this.routines.get(fn);
    if (!routine) {
      const given = [...fn.params.map((param) => param.symbol), ...(this.captures.get(fn) ?? [])];
      // An observer sees each call's result, so no call may be left out.
      const forked = forkCode(fn, this.env);
      const tailCalls = this.observer.int || forked ? undefined : tailCallsOf(fn, this.env);
      routine = this.layOut([...(forked ?? fn.body), returnUnit], given, tailCalls);
      this.routines.set(fn, routine);
    }
    return routine;
  }

  ofExpression(expr: Expr): Routine {
    return this.layOut([expr, (m) => m.leave()], []);
  }

  /** Expands nodes from a stack, so that no depth of nesting can exhaust JavaScript's. */
  private layOut(body: Code, given: readonly SymbolId[], tailCalls = new Set<NodeId>()): Routine {
    const layout = new Layout(this.env, (fn) => this.memoOf(fn), tailCalls);
    for (const symbol of given) layout.slotOf(symbol);
    const steps: Step[] = [];
    const nodes: (Node | null)[] = [];
    const pending: { item: Code[number]; owner: Node | null }[] = [];
    const expand = (code: Code, owner: Node | null): void => {
      for (const item of code.toReversed()) pending.push({ item, owner });
    };
    expand(body, null);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { item, owner } = next;
      if (item instanceof Label) {
        item.position = steps.length;
      } else if (typeof item === 'function') {
        steps.push(item);
        nodes.push(owner);
      } else {
        expand(this.codeOf(item, layout), item);
      }
    }
    return { steps, nodes };
  }

  private codeOf(node: Node, layout: Layout): Code {
    if (!('type' in node)) return statementCode(node, layout);
    if (node.kind === 'closure') {
      this.captures.set(
        node.function,
        node.captures.map((capture) => capture.symbol),
      );
    }
    const code = expressionCode(node, layout);
    if (!this.observer.int || node.type.kind !== 'int') return code;
    return [...code, (m) => this.observer.int?.(node.id, m.peek() as bigint)];
  }

  /** Only calls on primitives are remembered: their identity is cheap, and tells all of them. */
  private memoOf(symbol: SymbolId): Memo | undefined {
    const params = this.env.functionOf(symbol)?.params;
    const isPrimitive = (param: { symbol: SymbolId }): boolean =>
      ['bool', 'int', 'byte', 'float', 'char', 'text'].includes(this.env.lookup(param.symbol).kind);
    if (!this.memos.has(symbol) && params?.every(isPrimitive) && this.remember(symbol)) {
      this.memos.set(symbol, new Map());
    }
    return this.memos.get(symbol);
  }
}
