import { type Program, type SymbolId, TypeEnv } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { findUsage, type Usage, type UsageBits, usageFromBits } from './usage.js';

export class ReadonlyParams {
  private constructor(
    private readonly env: TypeEnv,
    private readonly usage: readonly UsageBits[],
  ) {}

  static analyze(program: Program, callGraph = CallGraph.build(program)): ReadonlyParams {
    return new ReadonlyParams(TypeEnv.of(program), findUsage(program, callGraph));
  }

  isReadonly(fn: SymbolId, param: SymbolId): boolean {
    const isParameter = this.env.functionOf(fn)?.params.some((p) => p.symbol === param) ?? false;
    const { mutated, kept } = this.usageOf(param);
    return isParameter && !mutated && !kept;
  }

  usageOf(symbol: SymbolId): Usage {
    return usageFromBits(this.usage[symbol] ?? 0);
  }
}
