import type { Expr, Node, NodeId, SymbolId, Type } from '@tenure/ast';
import type { Cfg, Point } from '@tenure/cfg';
import { Cell, type Depth } from './cells.js';
import type { EscapeReason, Exit, SiteKind } from './sites.js';

export interface Allocation {
  readonly node: Expr;
  readonly point: Point;
  readonly kind: SiteKind;
  readonly size: number | null;
  readonly cell: Cell;
}

/** A value that leaves the function, from `depth` down. */
export interface Leak extends Exit {
  readonly cell: Cell;
  readonly depth: Depth;
}

/** The result, or the final value of a `mutable` parameter. */
export type Output = SymbolId | 'result';

/** A value that this function takes from an output of another. */
export interface Receipt {
  readonly cell: Cell;
  readonly callee: SymbolId;
  readonly output: Output;
  /** Whether the output may be at any depth in the cell, and not the cell itself. */
  readonly isInside: boolean;
}

const scalars: ReadonlySet<Type['kind']> = new Set([
  'unit',
  'bool',
  'int',
  'byte',
  'float',
  'char',
]);

export const isScalar = (type: Type): boolean => scalars.has(type.kind);

export const mayBeReference = ({ kind }: Type): boolean =>
  kind === 'reference' || kind === 'unknown';

/** Where the values of one function come from, and where they leave it. */
export class ValueGraph {
  /** In order of point. */
  readonly allocations: Allocation[] = [];
  readonly leaks: Leak[] = [];
  /** The first values of the parameters, the receiver and the captures. */
  readonly inputs = new Map<SymbolId, Cell>();
  readonly outputs = new Map<Output, Cell>();
  readonly receipts: Receipt[] = [];
  /** Every value that a variable takes, with the point where the variable is declared. */
  readonly held: { readonly cell: Cell; readonly declared: Point }[] = [];
  private readonly values = new Map<NodeId, Cell>();

  constructor(readonly cfg: Cfg) {}

  /** Undefined for a value that can neither be nor hold an allocation. */
  valueOf(expr: Expr | null): Cell | undefined {
    if (!expr || expr.kind === 'literal' || isScalar(expr.type)) return undefined;
    if (expr.kind === 'sequence') return this.valueOf(expr.value);
    let cell = this.values.get(expr.id);
    if (!cell) {
      this.values.set(expr.id, (cell = new Cell()));
      if (expr.kind === 'conditional')
        cell.takes(this.valueOf(expr.whenTrue)).takes(this.valueOf(expr.whenFalse));
    }
    return cell;
  }

  allocate(node: Expr, point: Point, kind: SiteKind, size: number | null): Cell {
    const cell = this.valueOf(node) ?? new Cell();
    this.allocations.push({ node, point, kind, size, cell });
    return cell;
  }

  leak(cell: Cell | undefined, reason: EscapeReason, node: Node, depth: Depth = 0): void {
    if (cell) this.leaks.push({ cell, depth, reason, node });
  }

  /** A cell for whatever leaves in this way. */
  sink(reason: EscapeReason, node: Node): Cell {
    const cell = new Cell();
    this.leak(cell, reason, node);
    return cell;
  }

  output(output: Output): Cell {
    let cell = this.outputs.get(output);
    if (!cell) this.outputs.set(output, (cell = new Cell()));
    return cell;
  }
}

/** Whether it goes to the caller, who decides what becomes of it. */
export const goesToCaller = ({ reason }: Exit): boolean =>
  reason === 'returned' || reason === 'stored-in-mutable-parameter';
