import { Builder, noSpan, type SymbolId, type SymbolInfo, type Type, types } from '@tenure/ast';

/** A builder that takes back the symbols of a discarded draft, so that none stays in the program. */
export class DraftBuilder extends Builder {
  private drafted: SymbolId[] = [];
  private readonly free: SymbolId[] = [];

  override declare(
    name: string,
    type: Type,
    kind: SymbolInfo['kind'] = 'local',
    span = this.span,
  ): SymbolId {
    if (kind === 'native') return super.declare(name, type, kind, span);
    const symbol = this.free.pop() ?? super.declare(name, type, kind, span);
    this.redeclare(symbol, { name, type, kind, span });
    this.drafted.push(symbol);
    return symbol;
  }

  /** Declares what outlives the draft that first needs it. */
  declareLasting(name: string, kind: SymbolInfo['kind'], span: SymbolInfo['span']): SymbolId {
    return super.declare(name, types.unknown, kind, span);
  }

  /** Runs `build`, which may start drafts of its own, and discards its symbols unless it is kept. */
  draft<T>(build: () => T, isKept: (result: T) => boolean): T {
    const { drafted, span } = this;
    this.drafted = [];
    const result = build();
    if (!isKept(result)) {
      for (const symbol of this.drafted.reverse()) {
        this.redeclare(symbol, {
          name: 'unused',
          type: types.unit,
          kind: 'temporary',
          span: noSpan,
        });
        this.free.push(symbol);
      }
    }
    this.drafted = drafted;
    this.span = span;
    return result;
  }
}
