import {
  concurrencyOf,
  foreignCodeOf,
  InternalError,
  type Program,
  type SourceFile,
  type Span,
  TypeEnv,
  verify,
} from '@tenure/ast';
import { type Platform, printRust } from '@tenure/codegen-rust';
import { pruneDefinitions } from '@tenure/modules';
import { growIntegers, optimize } from '@tenure/optimize';
import { type OwnershipPlan, planOwnership, verifyPlan, workInPlace } from '@tenure/ownership';
import { Ranges } from '@tenure/ranges';
import { check, type Checked, type CheckOptions } from './check.js';
import { explain, type Explanation, nothingToExplain } from './explain.js';
import { nothingExported, withCallers } from './library.js';
import type { OptimizationName } from './optimizations.js';
import { needsThreads } from './threads.js';

export interface CompileOptions extends CheckOptions {
  /** False turns every optimisation off, so that everything is copied. */
  readonly optimize?: boolean;
  readonly disable?: readonly OptimizationName[];
  /** The program reports, as it ends, the copies that each site made. */
  readonly countCopies?: boolean;
  /** Prints a module with a `pub fn main`, which finds `runtimeSource()` at `crate::rt`. */
  readonly sharedRuntime?: boolean;
  /** Where the Rust will run: `64-bit` by default. For `wasm`, tasks and pipes are an error. */
  readonly platform?: Platform;
  /** False stops at the plan, for a tool that only explains. `rust` is then null. */
  readonly print?: boolean;
  /** Checks the tree after each pass, and the plan, and throws if one is broken. */
  readonly verify?: boolean;
}

export interface Compiled extends Checked {
  /** Null if there is an error. */
  readonly rust: string | null;
  /** The tree that the Rust was printed from. */
  readonly program: Program | null;
  readonly plan: OwnershipPlan | null;
  /** For each line of the Rust, the source that it comes from. */
  readonly lineOrigins: readonly (Span | null)[];
  /** Whether the source has blocks of Rust, which rustc may still reject. */
  readonly usesForeignCode: boolean;
  /** Whether it has tasks or pipes, and so needs threads. */
  readonly usesThreads?: boolean;
  /** Whether it may stop a task. If so, build it with `-C panic=unwind`, or that task keeps its thread. */
  readonly stopsTasks?: boolean;
  explain(): Explanation;
}

const unprinted = { text: null, lineOrigins: [], notes: [] };

export function compile(source: SourceFile, options: CompileOptions = {}): Compiled {
  const checked = check(source, { ...options, needsMain: !options.library });
  if (!checked.program) return failed(checked);
  const exported = options.library ? (checked.exported ?? []) : undefined;
  if (exported?.length === 0)
    return failed({ ...checked, diagnostics: [...checked.diagnostics, nothingExported] });

  const { infallible } = checked;
  const { disable = [] } = options;
  const overflow = checked.overflow === 'wrap' ? 'wrap' : 'check';
  const enabled = (name: OptimizationName): boolean =>
    options.optimize !== false &&
    !disable.includes(name) &&
    !(exported && name === 'unordered-maps');
  const after = (pass: string, program: Program): Program => {
    const [fault] = options.verify ? verify(program) : [];
    if (fault) throw new InternalError(`after ${pass}: ${fault}`);
    return program;
  };

  const written = after(
    'checking',
    pruneDefinitions(exported ? withCallers(checked.program, exported) : checked.program),
  );
  if (options.platform === 'wasm' && concurrencyOf(written))
    return failed({ ...checked, diagnostics: [...checked.diagnostics, needsThreads(written)] });
  const reachable =
    checked.overflow === 'grow'
      ? after('growing', growIntegers(written, { proves: options.optimize !== false }))
      : written;
  const inPlace = enabled('in-place')
    ? workInPlace(reachable)
    : { program: reachable, params: new Set<number>() };
  const optimized = optimize(after('working in place', inPlace.program), {
    enabled,
    overflow,
    infallible,
  });
  const plan = planOwnership(after('optimising', optimized.program), { enabled, exported });
  const program = after('planning', plan.program);
  const [misplanned] = options.verify ? verifyPlan(plan) : [];
  if (misplanned) throw new InternalError(`the plan is wrong ${misplanned}`);
  const { print = true } = options;
  const usesRanges = print && (enabled('idle-checks') || enabled('cheap-division'));
  // Planning keeps each expression's id and value, so these hold for its program too.
  const ranges = usesRanges
    ? (optimized.ranges ??
      Ranges.analyze(optimized.program, { overflow, comparesAcrossWidths: true }))
    : undefined;
  const rust = !print
    ? unprinted
    : printRust(plan, {
        ...options,
        overflow,
        enabled,
        ranges,
        fields: optimized.fields,
        exported,
      });

  return {
    ...checked,
    rust: rust.text,
    program,
    plan,
    lineOrigins: rust.lineOrigins,
    usesForeignCode: foreignCodeOf(program).holders.size > 0,
    usesThreads: concurrencyOf(program) !== undefined,
    stopsTasks: program.natives.some(
      ({ symbol }) => TypeEnv.of(program).builtinOf(symbol) === 'stopTask',
    ),
    explain: () => {
      const notes = [...optimized.notes, ...rust.notes];
      const keepsCalls = (name: OptimizationName): boolean => name !== 'inlining' && enabled(name);
      const withCalls = notes.some(({ optimization }) => optimization === 'inlining')
        ? planOwnership(
            optimize(inPlace.program, { enabled: keepsCalls, overflow, infallible }).program,
            {
              enabled,
            },
          )
        : plan;
      return explain({ source: written, plan, withCalls, inPlace: inPlace.params, notes });
    },
  };
}

function failed(checked: Checked): Compiled {
  return {
    ...checked,
    rust: null,
    program: null,
    plan: null,
    lineOrigins: [],
    usesForeignCode: false,
    explain: () => nothingToExplain,
  };
}
