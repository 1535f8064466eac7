import type { Builder, NodeId, Span, SymbolId, Type } from '@tenure/ast';

/** What a function returns. It is null until its first `Return` says. */
export interface ResultSlot {
  type: Type | null;
  /** The annotation or the `Return` that gave the type. */
  origin: Span | null;
}

/** A function or closure whose body is being lowered. */
export interface Frame {
  readonly parent: Frame | null;
  /** Null for `Main`, which ignores what it returns. */
  readonly result: ResultSlot | null;
  /** From a variable of the enclosing frame to its snapshot in this one. */
  readonly captures: Map<SymbolId, SymbolId>;
  readonly loops: NodeId[];
}

interface Binding {
  /** Null if its declaration was refused. */
  readonly symbol: SymbolId | null;
  readonly frame: Frame;
}

/** The variables in scope. Each name has a stack of bindings, so a look-up takes constant time. */
export class Scopes {
  frame: Frame;
  private readonly bindings = new Map<string, Binding[]>();
  private readonly declared: string[] = [];
  /** Where a name was last declared in a block that has ended. */
  readonly ended = new Map<string, Span>();

  constructor(
    private readonly builder: Builder,
    result: ResultSlot | null,
  ) {
    this.frame = { parent: null, result, captures: new Map(), loops: [] };
  }

  has(name: string): boolean {
    return this.innermost(name) !== undefined;
  }

  /** The type of a variable, without capturing it. */
  typeOf(name: string): Type | undefined {
    const symbol = this.innermost(name)?.symbol;
    return typeof symbol === 'number' ? this.builder.info(symbol).type : undefined;
  }

  names(): string[] {
    return [...new Set(this.declared)];
  }

  /** The symbol by which the frame in hand reaches `name`, capturing it if need be. */
  lookup(name: string): SymbolId | null | undefined {
    const binding = this.innermost(name);
    if (!binding || binding.symbol === null) return binding?.symbol;
    return this.capture(binding.symbol, binding.frame, this.frame);
  }

  bind(name: string, symbol: SymbolId | null): void {
    let stack = this.bindings.get(name);
    if (!stack) this.bindings.set(name, (stack = []));
    stack.push({ symbol, frame: this.frame });
    this.declared.push(name);
  }

  /** Runs `action` in a scope of its own, which with a `result` is that of a closure. */
  within<T>(action: () => T, result?: ResultSlot): T {
    const { frame } = this;
    const mark = this.declared.length;
    if (result) this.frame = { parent: frame, result, captures: new Map(), loops: [] };
    try {
      return action();
    } finally {
      this.frame = frame;
      for (const name of this.declared.splice(mark)) {
        const symbol = this.bindings.get(name)?.pop()?.symbol;
        if (typeof symbol === 'number') this.ended.set(name, this.builder.info(symbol).span);
      }
    }
  }

  private innermost(name: string): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  private capture(symbol: SymbolId, owner: Frame, frame: Frame): SymbolId {
    if (frame === owner || frame.parent === null) return symbol;
    const outer = this.capture(symbol, owner, frame.parent);
    let inner = frame.captures.get(outer);
    if (inner === undefined) {
      const { name, type, span } = this.builder.info(outer);
      frame.captures.set(outer, (inner = this.builder.declare(name, type, 'local', span)));
    }
    return inner;
  }
}
