import {
  allFunctions,
  type FunctionDecl,
  type NodeId,
  type Program,
  type SymbolId,
  type Type,
  typeArguments,
  typeKey,
  types,
} from '@tenure/ast';
import { constrain } from '../constraints.js';
import { Calls } from './calls.js';
import { publicSymbols } from './entry-points.js';
import { ProgramModel } from './model.js';
import { type OpenSite, Survey } from './survey.js';
import { World } from './world.js';

/** A `call`, `invoke`, `methodCall`, `new` or `opaque` node, and what it may run. */
export interface CallSite {
  readonly node: NodeId;
  /** The innermost function that holds it. */
  readonly caller: SymbolId;
  /** For a call of a native: the native, then the functions that it is given to call. */
  readonly targets: readonly SymbolId[];
  /** It may also run unseen code, and so any function that has escaped. */
  readonly unresolved: boolean;
}

/** What the variables of a whole program may hold, and so what each call may run. */
export class PointsTo {
  private constructor(
    private readonly world: World,
    /** By function, and then in source order. */
    readonly sites: readonly CallSite[],
    /** The functions that may be called where no site shows it. */
    readonly escaping: readonly SymbolId[],
  ) {}

  static analyze(program: Program): PointsTo {
    const functions = allFunctions(program);
    const world = new World(new Survey(program, functions));
    solve(world, functions);
    const byType = escapedByType(world);
    const sites = world.survey.sites.map((site) => close(site, byType));
    return new PointsTo(world, sites, [...world.escaping]);
  }

  /** The function whose body makes a closure; undefined for a named function. */
  holderOf(fn: SymbolId): SymbolId | undefined {
    return this.world.survey.holders.get(fn);
  }

  /** The functions that a variable, or the field at the end of `path` from it, may hold. */
  functionsIn(variable: SymbolId, ...path: readonly string[]): SymbolId[] {
    return this.objectsIn(variable, path).flatMap(({ fn }) => fn?.symbol ?? []);
  }

  /** Whether it may also hold something that the analysis has not followed. */
  mayBeUnknown(variable: SymbolId, ...path: readonly string[]): boolean {
    return this.objectsIn(variable, path).some(({ kind }) => kind === 'unseen');
  }

  private objectsIn(variable: SymbolId, path: readonly string[]) {
    const { world } = this;
    const slot = path.reduce((base, name) => world.load(base, name), world.valueOf(variable));
    do world.heap.solve();
    while (world.heap.decide());
    return slot.objects;
  }
}

function solve(world: World, functions: readonly FunctionDecl[]): void {
  const { heap, survey, env, classes } = world;
  const calls = new Calls(world);
  const primitive = heap.slotOf(heap.primitive);
  for (const fn of survey.busy)
    constrain(env, fn.body, new ProgramModel(world, calls, fn, primitive, heap.unknown));
  for (const symbol of publicSymbols(env.program)) heap.escape(world.valueOf(symbol));
  for (const { decl, value } of classes.all)
    if (decl.open && !survey.classValues.has(decl.symbol)) heap.add(heap.escaped, value);
  heap.solve();

  // What nobody calls yet is judged as if anyone might.
  for (const fn of survey.busy.length > 0 ? functions : []) {
    if (world.entered.has(fn.symbol)) continue;
    const owner = classes.ownerOf(fn.symbol);
    if (
      owner &&
      classes.subclassesOf(owner).every(({ instances }) => instances.objects.length === 0)
    )
      classes.instantiate(owner.decl.symbol);
    world.enterFromOutside(fn);
  }
  do heap.solve();
  while (heap.decide() || calls.guess() || calls.giveUp());
}

/** Where the program makes every function value and knows its type, the type tells the rest. */
function escapedByType({ env, survey, escaping }: World): (type: Type) => Candidates {
  const groups = new Map<string, SymbolId[]>();
  let { isClosed } = survey;
  for (const symbol of escaping) {
    const fn = env.functionOf(symbol);
    if (!fn) continue;
    const params = fn.params.map((param) => env.lookup(param.symbol));
    const type = types.function(params, fn.result);
    if (!isExact(type)) isClosed = false;
    else if (groups.get(typeKey(type))?.push(symbol) === undefined)
      groups.set(typeKey(type), [symbol]);
  }
  return (type) => {
    if (type.kind !== 'function') return { targets: [], complete: false };
    return { targets: groups.get(typeKey(type)) ?? [], complete: isClosed && isExact(type) };
  };
}

interface Candidates {
  readonly targets: readonly SymbolId[];
  /** Nothing else can run. */
  readonly complete: boolean;
}

function close(site: OpenSite, byType: (type: Type) => Candidates): CallSite {
  const guesses = site.unseen?.map(byType);
  return {
    node: site.node.id,
    caller: site.caller,
    targets: guesses
      ? [...new Set([...site.targets, ...guesses.flatMap(({ targets }) => targets)])]
      : site.targets,
    unresolved: site.unresolved || (guesses?.some(({ complete }) => !complete) ?? false),
  };
}

function isExact(type: Type): boolean {
  return type.kind !== 'unknown' && typeArguments(type).every(isExact);
}
