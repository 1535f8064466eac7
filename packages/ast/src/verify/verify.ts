import { mayComplete } from '../completion.js';
import type { Closure, Expr } from '../expressions.js';
import { pathOf, rootOf } from '../place.js';
import type { FunctionDecl, Node, NodeId, Program, SymbolId } from '../program.js';
import { lineAt } from '../source.js';
import { isLoop, type Jump, type Stmt } from '../statements.js';
import { TypeEnv } from '../type-env.js';
import { bindingsOf, childrenOf } from '../walk.js';
import { verifyDeclarations } from './declarations.js';
import { isLoose } from './fits.js';
import { TypeRules } from './typing.js';

/** What is wrong with a program, one line for each broken invariant; nothing if it is well formed. */
export function verify(program: Program): string[] {
  const problems = verifyDeclarations(program);
  return problems.length > 0 ? problems : new Verifier(program).run();
}

/** What the code at some point of a function can name. */
interface Context {
  readonly fn: FunctionDecl;
  readonly visible: Set<SymbolId>;
  /** The loops and blocks around it, up to the nearest sequence expression. */
  readonly targets: Map<NodeId, Stmt>;
  readonly inSequence?: boolean;
}

type Task = () => void;

/** Works from a stack of tasks, since an expression may be thousands of nodes deep. */
class Verifier {
  private readonly env: TypeEnv;
  private readonly rules: TypeRules;
  private readonly problems: string[] = [];
  private readonly tasks: Task[] = [];
  private readonly ids = new Set<NodeId>();
  private readonly bound = new Set<SymbolId>();
  private readonly unwritable = new Set<SymbolId>();
  private site: { readonly fn: FunctionDecl; readonly node?: Node } | null = null;

  constructor(private readonly program: Program) {
    this.env = TypeEnv.of(program);
    this.rules = new TypeRules(this.env, (problem) => this.report(problem));
  }

  run(): string[] {
    this.schedule(this.program.functions.map((fn) => () => this.function(fn, [])));
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) task();
    return this.problems;
  }

  /** Runs these next, in order. */
  private schedule(tasks: Task[]): void {
    for (const task of tasks.reverse()) this.tasks.push(task);
  }

  private report(problem: string): void {
    if (!this.site) return;
    const { fn, node } = this.site;
    const { span } = node ?? fn;
    const file = this.program.files[span.file];
    const line = file ? ` at ${file.path}:${lineAt(file, span.start)}` : '';
    const what = node ? `, ${node.kind} #${node.id}` : '';
    this.problems.push(`in ${this.env.nameOf(fn.symbol)}${what}${line}: ${problem}`);
  }

  private function(fn: FunctionDecl, inherited: readonly SymbolId[]): void {
    this.site = { fn };
    const params = fn.params.map((param) => param.symbol);
    if (fn.receiver !== undefined) params.push(fn.receiver);
    for (const symbol of params) this.declare(symbol);
    this.rules.checkFunction(fn);
    if (fn.params.slice(0, -1).some((param) => param.rest)) {
      this.report('a rest parameter is not the last');
    }
    if (fn.result.kind !== 'unit' && !isLoose(fn.result) && mayComplete(fn.body, this.env)) {
      this.report('it may end without a result');
    }
    const context = { fn, visible: new Set([...inherited, ...params]), targets: new Map() };
    this.schedule([this.scope(fn.body, context)]);
  }

  private declare(symbol: SymbolId): void {
    const { name, kind } = this.env.symbol(symbol);
    if (this.bound.has(symbol)) this.report(`${name} is bound twice`);
    if (kind === 'function' || kind === 'native' || kind === 'type') {
      this.report(`${name} is a ${kind}, not a variable`);
    }
    this.bound.add(symbol);
  }

  private use(symbol: SymbolId, context: Context): void {
    const { name, kind } = this.env.symbol(symbol);
    if (kind === 'local' || kind === 'temporary' || kind === 'parameter') {
      if (!context.visible.has(symbol)) this.report(`${name} is not in scope`);
    } else if (kind === 'function') {
      const fn = this.env.functionOf(symbol);
      if (!fn) this.report(`${name} has no declaration`);
      else if (fn.params.some((p) => p.mutable)) this.report(`${name} has a mutable parameter`);
    }
  }

  private scope(
    nodes: readonly Node[],
    context: Context,
    bindings: readonly SymbolId[] = [],
  ): Task {
    return () => {
      for (const symbol of bindings) context.visible.add(symbol);
      const leave = (): void => {
        for (const symbol of bindings) context.visible.delete(symbol);
        for (const node of nodes) if (node.kind === 'let') context.visible.delete(node.symbol);
      };
      this.schedule([...nodes.map((node) => () => this.node(node, context)), leave]);
    };
  }

  private node(node: Node, context: Context): void {
    this.site = { fn: context.fn, node };
    if (this.ids.has(node.id)) this.report('its id is used twice');
    if (!(node.id >= 0 && node.id < this.program.nodeCount)) this.report('its id is out of range');
    this.ids.add(node.id);
    for (const symbol of bindingsOf(node)) this.declare(symbol);
    this.rules.check(node, context.fn);
    this.checkNames(node, context);
    this.schedule(this.inside(node, context));
  }

  private checkNames(node: Node, context: Context): void {
    switch (node.kind) {
      case 'variable':
        return this.use(node.symbol, context);
      case 'assign':
        return this.write(node.target, 'the target');
      case 'call':
        return node.args.forEach((arg, i) => {
          if (this.env.mutatesArgument(node, i) && !isLoose(arg.type)) {
            if (!isLoose(node.type)) this.write(arg, `mutated argument ${i + 1}`);
          }
        });
      case 'closure':
        return this.closure(node, context);
      case 'opaque':
        if (node.code !== null && node.operands.some((operand) => operand.kind !== 'variable')) {
          this.report('foreign code has an operand that is no variable');
        }
        return node.writes.forEach((symbol) => this.use(symbol, context));
      case 'forRange':
        this.unwritable.add(node.symbol);
        return;
      case 'break':
      case 'continue':
        return this.jump(node, context);
      default:
        return;
    }
  }

  private write(target: Expr, what: string): void {
    const path = pathOf(target);
    if (path.some((step) => isLoose(step.object.type))) return;
    const root = rootOf(target);
    if (root === undefined) return this.report(`${what} is no place`);
    if (path.some((step) => step.kind === 'slice')) this.report(`${what} is in a slice`);
    const { name, kind } = this.env.symbol(root);
    if (this.unwritable.has(root) || kind === 'function' || kind === 'native' || kind === 'type') {
      this.report(`${name} may not be written`);
    }
  }

  private closure(node: Closure, context: Context): void {
    for (const symbol of node.shares) this.use(symbol, context);
    for (const { symbol } of node.captures) {
      this.declare(symbol);
      this.unwritable.add(symbol);
    }
    if (node.function.params.some((p) => p.mutable)) this.report('it has a mutable parameter');
  }

  private jump(node: Jump, context: Context): void {
    const target = context.targets.get(node.target);
    if (!target) this.report(`#${node.target} is no loop or block that it can leave`);
    else if (node.kind === 'continue' && !isLoop(target)) this.report('its target is no loop');
  }

  /** The tasks for a node's children, each in the scope that it sees. */
  private inside(node: Node, context: Context): Task[] {
    const visit = (...nodes: readonly Node[]): Task => this.scope(nodes, context);
    const targeted = (stmt: Stmt, body: readonly Stmt[]): Task[] => [
      () => context.targets.set(stmt.id, stmt),
      this.scope(body, context, bindingsOf(stmt)),
      () => context.targets.delete(stmt.id),
    ];
    switch (node.kind) {
      case 'let':
        return [this.scope(childrenOf(node), context), () => context.visible.add(node.symbol)];
      case 'if':
        return [
          visit(node.condition),
          this.scope(node.then, context),
          this.scope(node.otherwise, context),
        ];
      case 'while':
        return [visit(node.condition), ...targeted(node, node.body)];
      case 'forRange':
        return [visit(node.from, node.to), ...targeted(node, node.body)];
      case 'forEach':
        return [visit(node.collection), ...targeted(node, node.body)];
      case 'block':
        return targeted(node, node.body);
      case 'match':
        return [
          visit(node.subject),
          ...node.arms.map(({ body, bindings }) =>
            this.scope(
              body,
              context,
              bindings.map((binding) => binding.symbol),
            ),
          ),
          this.scope(node.otherwise ?? [], context),
        ];
      case 'try':
        return [
          this.scope(node.body, context),
          this.scope(node.handler?.body ?? [], context, bindingsOf(node)),
          this.scope(node.finalizer, context),
        ];
      case 'sequence':
        return [this.scope(childrenOf(node), { ...context, targets: new Map(), inSequence: true })];
      case 'return':
        if (context.inSequence) this.report('it leaves a sequence expression');
        return [this.scope(childrenOf(node), context)];
      case 'closure': {
        const inherited = [...node.shares, ...node.captures.map((capture) => capture.symbol)];
        return [
          this.scope(childrenOf(node), context),
          () => this.function(node.function, inherited),
        ];
      }
      default:
        return [this.scope(childrenOf(node), context)];
    }
  }
}
