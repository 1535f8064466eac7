import {
  allFunctions,
  defined,
  type FunctionDecl,
  type Program,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { Cfg } from '@tenure/cfg';
import { Escape } from '@tenure/escape';
import { FunctionLiveness } from '@tenure/liveness';
import { ReadonlyParams } from '@tenure/readonly';
import { type Survey, survey } from './occurrences.js';
import type { OwnershipStep } from './steps.js';

/** The analyses of one program. Those of a function are computed when it first needs them. */
export class Facts {
  readonly env: TypeEnv;
  readonly callGraph: CallGraph;
  readonly readonlyParams: ReadonlyParams;
  /** Closures included. */
  readonly functions: readonly FunctionDecl[];
  private readonly surveys: ReadonlyMap<SymbolId, Survey>;
  private readonly livenesses = new Map<SymbolId, FunctionLiveness>();
  private escapes: Escape | undefined;

  constructor(
    readonly program: Program,
    readonly enabled: (step: OwnershipStep) => boolean,
    readonly exported: readonly SymbolId[] = [],
  ) {
    this.env = TypeEnv.of(program);
    this.callGraph = CallGraph.build(program);
    this.readonlyParams = ReadonlyParams.analyze(program, this.callGraph);
    this.functions = allFunctions(program);
    this.surveys = new Map(this.functions.map((fn) => [fn.symbol, survey(fn, this.env)]));
  }

  surveyOf(fn: FunctionDecl): Survey {
    return defined(this.surveys.get(fn.symbol), 'survey');
  }

  livenessOf(fn: FunctionDecl): FunctionLiveness {
    let liveness = this.livenesses.get(fn.symbol);
    if (!liveness) {
      liveness = FunctionLiveness.analyze(Cfg.build(this.program, fn));
      this.livenesses.set(fn.symbol, liveness);
    }
    return liveness;
  }

  get escape(): Escape {
    return (this.escapes ??= Escape.analyze(this.program, {
      callGraph: this.callGraph,
      cfgOf: (fn) => this.livenessOf(fn).cfg,
    }));
  }

  /** Whether owning its value would save a variable a copy of it, or of a part of it. */
  wantsToOwn(symbol: SymbolId): boolean {
    const { kept, partKept, reused } = this.readonlyParams.usageOf(symbol);
    return kept || partKept || reused;
  }

  parameterOf(callee: SymbolId, position: number): SymbolId {
    return defined(this.env.functionOf(callee)?.params[position], 'parameter').symbol;
  }
}
