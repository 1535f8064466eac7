import { defined, type Span, type Type, types } from '@tenure/ast';
import { limits } from '../limits.js';
import { refuse } from '../problems.js';
import { applications, argumentsOf, type Hole, holesIn, isHole, measure } from './structure.js';
import type { TypeTable } from './type-table.js';

export function newHole(fallback: Type = types.int): Hole {
  return { kind: 'unknown', solution: null, fallback };
}

/** Robinson's unification. A solution is written into its hole, and is never taken back. */
export class Unifier {
  /** `here` gives the place to blame for a type that grows too large. */
  constructor(
    private readonly table: TypeTable,
    private readonly here: () => Span,
  ) {}

  /** `type` with each solved hole replaced. */
  resolve(type: Type): Type {
    if (!measure(type).hasHoles) return type;
    let size = 0;
    const substitute = (part: Type): Type => {
      const solved = representative(part);
      if (++size > limits.typeSize) refuseHugeType(this.here());
      if (!measure(solved).hasHoles) return solved;
      const before = argumentsOf(solved);
      const args = before.map(substitute);
      return args.every((arg, i) => arg === before[i]) ? solved : this.rebuild(solved, args);
    };
    return substitute(type);
  }

  /** Makes two types equal by solving holes, and says whether that can be done. */
  unify(first: Type, second: Type): boolean {
    if (first === second) return true;
    const a = this.resolve(first);
    const b = this.resolve(second);
    if (a === b) return true;
    if (isHole(a)) return solve(a, b);
    if (isHole(b)) return solve(b, a);
    if (a.kind !== b.kind) return false;
    if (applications.get(a)?.definition !== applications.get(b)?.definition) return false;
    const others = argumentsOf(b);
    const args = argumentsOf(a);
    return (
      args.length === others.length &&
      args.every((arg, i) => this.unify(arg, defined(others[i], 'type argument')))
    );
  }

  private rebuild(type: Type, args: readonly Type[]): Type {
    const arg = (i: number): Type => defined(args.at(i), 'type argument');
    switch (type.kind) {
      case 'seq':
      case 'set':
      case 'pipe':
      case 'option':
        return types[type.kind](arg(0));
      case 'map':
      case 'result':
        return types[type.kind](arg(0), arg(1));
      case 'tuple':
        return types.tuple(args);
      case 'function':
        return types.function(args.slice(0, -1), arg(-1));
      default: {
        const { definition } = defined(applications.get(type), 'definition');
        return this.table.apply(definition, args, definition.syntax.name.span);
      }
    }
  }
}

/** Follows a chain of solved holes to its end, and shortens it. */
function representative(type: Type): Type {
  const chain: Hole[] = [];
  for (; isHole(type) && type.solution; type = type.solution) chain.push(type);
  for (const hole of chain) hole.solution = type;
  return type;
}

export function refuseHugeType(span: Span): never {
  return refuse(
    'limit-exceeded',
    span,
    `The type of this value has more than ${limits.typeSize} parts.`,
    {
      hint: 'Use a struct or a Seq.',
    },
  );
}

function solve(hole: Hole, type: Type): boolean {
  if (holesIn(type).includes(hole)) return false;
  hole.solution = type;
  return true;
}
