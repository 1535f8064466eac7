import { defined, type Type, types } from '@tenure/ast';
import { applications, argumentsOf, type Hole, holesIn, isHole, measure } from './structure.js';
import type { TypeTable } from './type-table.js';

export function newHole(fallback: Type = types.int): Hole {
  return { kind: 'unknown', solution: null, fallback };
}

/** Robinson's unification. A solution is written into its hole, and is never taken back. */
export class Unifier {
  constructor(private readonly table: TypeTable) {}

  /** `type` with each solved hole replaced. */
  resolve(type: Type): Type {
    if (!measure(type).hasHoles) return type;
    if (isHole(type)) return type.solution ? (type.solution = this.resolve(type.solution)) : type;
    const before = argumentsOf(type);
    const args = before.map((arg) => this.resolve(arg));
    return args.every((arg, i) => arg === before[i]) ? type : this.rebuild(type, args);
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

function solve(hole: Hole, type: Type): boolean {
  if (holesIn(type).includes(hole)) return false;
  hole.solution = type;
  return true;
}
