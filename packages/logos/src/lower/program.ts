import {
  type BuiltinName,
  builtins,
  defined,
  type Diagnostic,
  type Export,
  type Expr,
  type FunctionDecl,
  InternalError,
  builtinNamed,
  nativeName,
  mayComplete,
  type Module,
  noSpan,
  type Program,
  type Span,
  type Stmt,
  type SymbolId,
  type Type,
  TypeEnv,
  types,
} from '@tenure/ast';
import { isInLibrary, isLibrary, isSharedByCallers } from '../library.js';
import { limits } from '../limits.js';
import { type Defined, reportDuplicates, type SourceModule } from '../modules.js';
import { attempt, Refusal, refuse } from '../problems.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { familyOf } from '../types/library-types.js';
import { type Hole, holesIn, isHole } from '../types/structure.js';
import { Instances, type TypeScope, typeScope, TypeTable } from '../types/type-table.js';
import { newHole, Unifier } from '../types/unifier.js';
import { shareConstants } from './constants.js';
import { Draft, type Rules } from './draft.js';
import { DraftBuilder } from './draft-builder.js';
import { lowerExpression } from './expressions.js';
import { lowerFunction } from './functions.js';
import { callDefinition, callLibrary, placedAt, reportedAt } from './library-calls.js';
import type { ResultSlot } from './scopes.js';
import { lowerStatement } from './statements.js';
import { testRunner } from './tests.js';
import { splitOffThreads } from './threads.js';

/** A function, or a generic one with its type arguments. */
export interface FunctionInstance {
  readonly symbol: SymbolId;
  readonly syntax: FunctionSyntax;
  readonly scope: TypeScope;
  readonly isMain: boolean;
  /** For a function of the library, the place in the program that this copy serves. */
  readonly site: Name | undefined;
  readonly params: readonly Type[];
  readonly result: ResultSlot;
  /** The unknown types in its body, by the syntax that they belong to. */
  readonly holes: Map<object, Hole[]>;
  /** A `postponed` function waits for a type that one of its callers may supply. */
  state: 'new' | 'started' | 'postponed' | 'done' | 'failed';
  lowered?: FunctionDecl;
}

const rules: Rules = {
  expression: lowerExpression,
  statement: lowerStatement,
  callLibrary,
  callDefinition,
};
/** After so many drafts of one function, every hole that is still open takes its fallback. */
const patientDrafts = 32;
/** What a function adds to the depth of inference, besides its own nesting. */
const callDepth = 2;

/** Lowers every function, and a copy of each generic one for each list of type arguments. */
export class ProgramLowering {
  readonly builder = new DraftBuilder();
  readonly table: TypeTable;
  readonly unifier: Unifier;
  /** The places of the `Int` literals beyond 64 bits. */
  readonly hugeLiterals = new Set<Span>();
  /** Whether any block is to run on a thread of its own. */
  hasThreads = false;
  /** Is told the type of each expression and each variable, in every draft. */
  onTyped: ((node: Expression | Name, type: Type, instance: FunctionInstance) => void) | undefined;
  private readonly instances = new Map<FunctionSyntax, Map<string, Instances<FunctionInstance>>>();
  private readonly bySymbol = new Map<SymbolId, FunctionInstance>();
  private readonly started: FunctionInstance[] = [];
  private readonly postponed: FunctionInstance[] = [];
  /** The functions that have had their one wait for a use of their result to complete its type. */
  private readonly awaitingCallers = new Set<FunctionInstance>();
  /** For `mayComplete`. It knows `fail` and `exit` once they are declared. */
  private natives: TypeEnv;
  private isIncomplete = false;

  constructor(
    readonly modules: readonly SourceModule[],
    private readonly diagnostics: Diagnostic[],
    /** Whether the program is to run one of its tests, and not its `Main`. */
    readonly isTesting = false,
  ) {
    this.table = new TypeTable(({ text, span }) => {
      const symbol = this.builder.declareLasting(text, 'type', isInLibrary(span) ? noSpan : span);
      this.builder.redeclare(symbol, { type: types.named(symbol) });
      return symbol;
    }, diagnostics);
    this.unifier = new Unifier(this.table, () => this.builder.span);
    this.natives = TypeEnv.of(this.builder.finish({}));
  }

  get sources(): string[] {
    return this.modules.map(({ file }) => file.text);
  }

  /** Null if anything was reported. For a library, `Main` is left out. */
  lower(withoutMain = false): Program | null {
    const modules = this.modules.map((module) => this.declareModule(module));
    const module = defined(this.modules[0], 'entry module');
    const { main, tests } = module.document;
    const start = (syntax: FunctionSyntax): SymbolId =>
      this.instantiate({ syntax, module }, [], syntax.name.span).symbol;
    const starts = (
      this.isTesting ? tests.map(({ syntax }) => syntax) : main && !withoutMain ? [main] : []
    ).map(start);
    this.settleAll();
    const declarations = this.table.finish();
    if (this.diagnostics.length > 0) return null;
    if (this.isIncomplete) throw new InternalError('a statement was refused without a diagnostic');
    const { builder } = this;
    const instances = [...this.bySymbol.values()];
    const own = instances.map(({ lowered, site }) => {
      const fn = defined(lowered, 'function');
      return site ? placedAt(fn, site.span, builder) : fn;
    });
    const runner = this.isTesting ? [testRunner(starts, builder)] : [];
    const entry = runner[0]?.symbol ?? starts[0] ?? null;
    const constants = instances.flatMap(({ syntax, symbol }) => (syntax.isConstant ? symbol : []));
    const shared = attempt(this.diagnostics, () =>
      shareConstants([...own, ...runner], new Set(constants), entry, builder),
    );
    const functions =
      shared && this.hasThreads ? splitOffThreads(shared, builder, this.diagnostics) : shared;
    const files = this.modules.map(({ file }) => file);
    return functions && this.diagnostics.length === 0
      ? builder.finish({ files, types: declarations, functions, modules, entry })
      : null;
  }

  exportedFunctions(): SymbolId[] {
    return [...this.bySymbol.values()].flatMap(({ syntax, symbol }) =>
      syntax.isExported ? symbol : [],
    );
  }

  /** The library's functions that make a sequence, and call no closure or method. None of them can fail. */
  infallibleFunctions(): SymbolId[] {
    const hasMethods = (part: Type): boolean =>
      !['Heap', 'Deque', undefined].includes(familyOf(part));
    const isPlain = (type: Type): boolean =>
      type.kind !== 'function' && !this.table.holds(type, hasMethods);
    return [...this.bySymbol.values()].flatMap(({ site, result, params, symbol }) =>
      site && result.type?.kind === 'seq' && params.every(isPlain) ? symbol : [],
    );
  }

  /** The types of a function's parameters. What is wrong with them is reported at the definition. */
  paramTypes(definition: Defined<FunctionSyntax>, args: readonly Type[]): Type[] {
    const scope = typeScope(definition, args);
    const read = definition.syntax.params.map(({ type }) =>
      attempt(this.diagnostics, () => this.table.read(defined(type, 'parameter type'), scope)),
    );
    if (!read.every((type) => type !== undefined)) throw new Refusal(null);
    return read;
  }

  instantiate(
    definition: Defined<FunctionSyntax>,
    args: readonly Type[],
    span: Span,
    caller?: Name,
  ): FunctionInstance {
    const { syntax, module } = definition;
    const site = isLibrary(module) ? caller : undefined;
    const place =
      site && !isSharedByCallers(definition) ? `${site.span.file} ${site.span.start}` : '';
    let byPlace = this.instances.get(syntax);
    if (!byPlace)
      this.instances.set(syntax, (byPlace = new Map<string, Instances<FunctionInstance>>()));
    let instances = byPlace.get(place);
    if (!instances) byPlace.set(place, (instances = new Instances(syntax.name)));
    return instances.get(args, span, () => {
      const scope = typeScope(definition, args);
      const params = this.paramTypes(definition, args);
      const declared = syntax.result && this.table.read(syntax.result, scope);
      const instance: FunctionInstance = {
        symbol: this.builder.declareLasting(
          syntax.name.text,
          'function',
          site ? noSpan : syntax.name.span,
        ),
        syntax,
        scope,
        isMain: syntax === module.document.main,
        site,
        params,
        result: {
          type: declared ?? (syntax.returnsValue ? null : types.unit),
          origin: syntax.result?.span ?? null,
        },
        holes: new Map(),
        state: 'new',
      };
      this.bySymbol.set(instance.symbol, instance);
      return instance;
    });
  }

  /** What a function returns. If it does not say, its body is lowered now to find out. */
  resultOf(instance: FunctionInstance, span: Span): Type {
    if (instance.result.type === null && instance.state === 'new') {
      if (
        this.started.reduce((sum, { syntax }) => sum + syntax.depth + callDepth, 0) >
        limits.inferenceDepth
      ) {
        refuse('limit-exceeded', span, "Too many functions wait for one another's result type.", {
          hint: `Write the result type of \`${instance.syntax.name.text}\` after \`->\`.`,
        });
      }
      this.settle(instance);
    }
    if (instance.result.type === null && instance.state === 'failed') throw new Refusal(null);
    return (instance.result.type ??= newHole());
  }

  builtinOf(symbol: SymbolId): BuiltinName | undefined {
    const { name, kind } = this.builder.info(symbol);
    return kind === 'native' ? builtinNamed(name) : undefined;
  }

  /** Whether a call of `callee` may print, read input or change a variable. */
  mayAct(callee: SymbolId): boolean {
    const builtin = this.builtinOf(callee);
    const effects: readonly string[] = builtin ? builtins[builtin].effects : ['io'];
    return effects.includes('io') || effects.includes('environment');
  }

  isConstant(expr: Expr): boolean {
    return expr.kind === 'call' && this.bySymbol.get(expr.callee)?.syntax.isConstant === true;
  }

  /** The name of the library's function that this calls, if all that it does is give a value. */
  pureLibraryCall(expr: Expr): string | undefined {
    const instance = expr.kind === 'call' ? this.bySymbol.get(expr.callee) : undefined;
    const runsClosures = instance?.syntax.name.text === 'map';
    return instance?.site &&
      !runsClosures &&
      expr.type.kind !== 'unit' &&
      !this.mayWrite(instance.symbol)
      ? instance.syntax.name.text
      : undefined;
  }

  mayWrite(callee: SymbolId): boolean {
    return this.bySymbol.get(callee)?.syntax.params.some(({ mutable }) => mutable) ?? false;
  }

  /** One of the natives that never return. */
  declareDiverging(name: 'fail' | 'exit'): SymbolId {
    const symbol = this.builder.native(nativeName(name), builtins[name]);
    if (!this.natives.signatureOf(symbol)) this.natives = TypeEnv.of(this.builder.finish({}));
    return symbol;
  }

  mayComplete(body: readonly Stmt[]): boolean {
    return mayComplete(body, this.natives);
  }

  /** Whether there are more errors already than will be reported. */
  isSwamped(draft: Draft): boolean {
    return this.diagnostics.length + draft.diagnostics.length > limits.errors;
  }

  private declareModule(module: SourceModule): Module {
    const exports: Export[] = [];
    const { document, index, imports } = module;
    for (const syntax of document.types) {
      const members = [
        syntax.typeParams,
        ...[syntax.variants, syntax.fields, ...syntax.variants.map(({ fields }) => fields)].map(
          (list) => list.map(({ name }) => name),
        ),
      ];
      for (const names of members) reportDuplicates(names, this.diagnostics);
      const definition = defined(module.find('type', syntax.name), 'type');
      const type =
        syntax.typeParams.length === 0
          ? this.table.apply(definition, [], syntax.name.span)
          : undefined;
      if (type?.kind === 'named')
        exports.push({ kind: 'local', name: syntax.name.text, symbol: type.symbol });
    }
    for (const syntax of document.functions.filter(({ typeParams }) => typeParams.length === 0)) {
      const instance = attempt(this.diagnostics, () =>
        this.instantiate({ syntax, module }, [], syntax.name.span),
      );
      if (instance)
        exports.push({ kind: 'local', name: syntax.name.text, symbol: instance.symbol });
    }
    return { file: index, imports, exports, initializer: null };
  }

  private settleAll(): void {
    // A map's iterator also visits the instances that are added meanwhile.
    const settleNew = (): void => {
      for (const instance of this.bySymbol.values()) {
        if (instance.state === 'new') this.settle(instance);
        this.settlePostponed();
      }
    };
    settleNew();
    for (let settled = 0; settled < this.awaitingCallers.size; settleNew()) {
      const waiting = [...this.awaitingCallers].slice(settled);
      settled += waiting.length;
      for (const instance of waiting) this.settle(instance);
    }
  }

  private settlePostponed(): void {
    for (let instance; (instance = this.postponed.pop());) this.settle(instance);
  }

  /** Drafts a function until a draft meets no open hole. */
  private settle(instance: FunctionInstance): void {
    instance.state = 'started';
    this.started.push(instance);
    for (let count = 1; instance.state === 'started'; count++) {
      const draft = new Draft(this, instance, rules);
      const lowered = this.builder.draft(
        () => draft.attempt(() => lowerFunction(draft)),
        () => draft.open.size === 0,
      );
      if (draft.open.size === 0) {
        const { site } = instance;
        for (const diagnostic of draft.diagnostics)
          this.diagnostics.push(site ? reportedAt(diagnostic, site) : diagnostic);
        this.isIncomplete ||= draft.refusals > 0;
        instance.state = lowered ? 'done' : 'failed';
        if (lowered) instance.lowered = lowered;
      } else if (count > patientDrafts || ![...draft.open].some((hole) => hole.solution)) {
        this.breakDeadlock(draft, count > patientDrafts);
      }
    }
    this.started.pop();
  }

  /** Whether the form of a result is known but not all of its parts, as after `Return [].` */
  private hasOpenParts({ result }: FunctionInstance): boolean {
    const { type } = result;
    const resolved = type && attempt(this.diagnostics, () => this.unifier.resolve(type));
    return !!resolved && !isHole(resolved) && holesIn(resolved).length > 0;
  }

  /** A draft solved nothing: waits for a caller that may, or else lets holes take their fallbacks. */
  private breakDeadlock({ instance, open, blocking }: Draft, isImpatient: boolean): void {
    const awaited = this.started.flatMap((other) => {
      const { type } = other.result;
      if (!type || other === instance) return [];
      return attempt(this.diagnostics, () => holesIn(this.unifier.resolve(type))) ?? [];
    });
    if (awaited.some((hole) => open.has(hole))) {
      instance.state = 'postponed';
      this.postponed.push(instance);
      return;
    }
    if (blocking.size === 0 && !this.awaitingCallers.has(instance) && this.hasOpenParts(instance)) {
      instance.state = 'postponed';
      this.awaitingCallers.add(instance);
      return;
    }
    // What the blocked statements go on to say may still solve the other holes.
    for (const hole of blocking.size > 0 && !isImpatient ? blocking : open)
      hole.solution ??= hole.fallback;
  }
}
