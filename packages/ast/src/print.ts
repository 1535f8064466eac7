import { describeType } from './describe-type.js';
import type { Binary, Closure, Expr, List, Literal, RecordExpr } from './expressions.js';
import type { FieldDecl, FunctionDecl, NodeId, Program, SymbolId, TypeDecl } from './program.js';
import type { Jump, Match, Stmt } from './statements.js';
import type { Type } from './types.js';

/** Declared types, then functions. It shows no ids or spans, so it is stable enough for tests. */
export function printProgram(program: Program): string {
  return [
    ...program.types.map((decl) => new Printer(program).typeDecl(decl)),
    ...program.functions.map((fn) => printFunction(fn, program)),
  ].join('\n\n');
}

/** Variables that share a name are told apart in order of appearance: `x`, `x#2`. */
export function printFunction(fn: FunctionDecl, program: Program): string {
  return new Printer(program).function(fn);
}

export function printExpr(expr: Expr, program: Program): string {
  return new Printer(program).expr(expr);
}

function braces(content: string): string {
  return content === '' ? '{}' : `{\n${content.replace(/^/gm, '  ')}\n}`;
}

function printLiteral({ value, type }: Literal): string {
  if (value === null) return type.kind === 'unit' ? '()' : 'null';
  if (typeof value === 'string') {
    const quoted = JSON.stringify(value);
    return type.kind === 'char' ? `'${quoted.slice(1, -1)}'` : quoted;
  }
  if (typeof value === 'number') {
    return Object.is(value, -0) ? '-0.0' : `${value}`.replace(/^-?\d+$/, '$&.0');
  }
  return type.kind === 'byte' ? `${value}b` : `${value}`;
}

class Printer {
  private readonly names = new Map<SymbolId, string>();
  private readonly timesNamed = new Map<string, number>();
  private readonly labels = new Map<NodeId, string>();
  private innermostLoop: NodeId | null = null;

  constructor(private readonly program: Program) {}

  typeDecl(decl: TypeDecl): string {
    const fields = (list: readonly FieldDecl[]): string =>
      list.map((field) => `${field.name}: ${this.type(field.type)}`).join(', ');
    const name = this.name(decl.symbol);
    switch (decl.kind) {
      case 'record':
        return `record ${name}(${fields(decl.fields)})`;
      case 'enum':
        return `enum ${name} = ${decl.variants
          .map((v) => (v.fields.length === 0 ? v.name : `${v.name}(${fields(v.fields)})`))
          .join(' | ')}`;
      case 'class': {
        const final = (is: boolean): string => (is ? 'final ' : '');
        const parent = typeof decl.parent === 'number' ? this.name(decl.parent) : decl.parent;
        const members = [
          ...(decl.initializer === null ? [] : [`new = ${this.name(decl.initializer)}`]),
          ...decl.methods.map((m) => `${final(m.final)}${m.name} = ${this.name(m.function)}`),
        ];
        const heritage = parent === null ? '' : ` extends ${parent}`;
        return `${final(decl.final)}class ${name}${heritage} ${braces(members.join('\n'))}`;
      }
    }
  }

  function(fn: FunctionDecl): string {
    const head = `${fn.memoize ? 'memoized ' : ''}fn ${this.name(fn.symbol)}`;
    return `${head}${this.signature(fn)} ${this.block(fn.body)}`;
  }

  statements(body: readonly Stmt[]): string {
    return body.map((stmt) => this.labelled(stmt)).join('\n');
  }

  expr(node: Expr): string {
    return node.intent ? `${node.intent}(${this.plainExpr(node)})` : this.plainExpr(node);
  }

  private name(symbol: SymbolId): string {
    const info = this.program.symbols[symbol];
    if (!info) return `#${symbol}`;
    if (info.kind === 'function' || info.kind === 'native' || info.kind === 'type') {
      return info.name;
    }
    let name = this.names.get(symbol);
    if (name === undefined) {
      const times = (this.timesNamed.get(info.name) ?? 0) + 1;
      name = times === 1 ? info.name : `${info.name}#${times}`;
      this.timesNamed.set(info.name, times);
      this.names.set(symbol, name);
    }
    return name;
  }

  private type(type: Type): string {
    return describeType(type, this.program);
  }

  private typed(symbol: SymbolId): string {
    const info = this.program.symbols[symbol];
    return `${this.name(symbol)}: ${info ? this.type(info.type) : '?'}`;
  }

  private signature(fn: FunctionDecl): string {
    const params = [
      ...(fn.receiver === undefined ? [] : [`receiver ${this.typed(fn.receiver)}`]),
      ...fn.params.map(
        (p) => `${p.mutable ? 'mutable ' : ''}${p.rest ? '...' : ''}${this.typed(p.symbol)}`,
      ),
    ];
    return `(${params.join(', ')})${fn.result.kind === 'unit' ? '' : ` -> ${this.type(fn.result)}`}`;
  }

  private block(body: readonly Stmt[]): string {
    return braces(this.statements(body));
  }

  private loopBody(loop: NodeId, body: readonly Stmt[]): string {
    const outer = this.innermostLoop;
    this.innermostLoop = loop;
    const text = this.block(body);
    this.innermostLoop = outer;
    return text;
  }

  /** A statement gets a label only once a jump inside it has asked for one. */
  private labelled(stmt: Stmt): string {
    const text = this.stmt(stmt);
    const label = this.labels.get(stmt.id);
    return label === undefined ? text : `${label}: ${text}`;
  }

  private jump({ kind, target }: Jump): string {
    if (target === this.innermostLoop) return kind;
    if (!this.labels.has(target)) this.labels.set(target, `L${this.labels.size + 1}`);
    return `${kind} ${this.labels.get(target)}`;
  }

  private stmt(node: Stmt): string {
    switch (node.kind) {
      case 'let':
        return node.value
          ? `let ${this.name(node.symbol)} = ${this.expr(node.value)}`
          : `let ${this.typed(node.symbol)}`;
      case 'assign':
        return `${this.expr(node.target)} = ${this.expr(node.value)}`;
      case 'evaluate':
        return this.expr(node.value);
      case 'if': {
        const head = `if ${this.expr(node.condition)} ${this.block(node.then)}`;
        return node.otherwise.length === 0 ? head : `${head} else ${this.block(node.otherwise)}`;
      }
      case 'while':
        return `while ${this.expr(node.condition)} ${this.loopBody(node.id, node.body)}`;
      case 'forRange': {
        const name = this.name(node.symbol);
        const range = `from ${this.expr(node.from)} to ${this.expr(node.to)}`;
        return `for ${name} ${range} ${this.loopBody(node.id, node.body)}`;
      }
      case 'forEach': {
        const bound = `${node.key === null ? '' : `${this.name(node.key)}, `}${this.name(node.symbol)}`;
        return `for ${bound} in ${this.expr(node.collection)} ${this.loopBody(node.id, node.body)}`;
      }
      case 'match':
        return this.match(node);
      case 'block':
        return `${node.region === null ? 'block' : `region ${node.region}`} ${this.block(node.body)}`;
      case 'break':
      case 'continue':
        return this.jump(node);
      case 'return':
      case 'throw':
        return node.value ? `${node.kind} ${this.expr(node.value)}` : node.kind;
      case 'try': {
        const { handler, finalizer } = node;
        return [
          `try ${this.block(node.body)}`,
          ...(handler ? [`catch ${this.name(handler.symbol)} ${this.block(handler.body)}`] : []),
          ...(finalizer.length > 0 ? [`finally ${this.block(finalizer)}`] : []),
        ].join(' ');
      }
    }
  }

  private match(node: Match): string {
    const subject = this.expr(node.subject);
    const arms = node.arms.map(({ variant, bindings, body }) => {
      const bound = bindings.map(({ field, symbol }) => `${field}: ${this.name(symbol)}`);
      return `${variant}${bound.length > 0 ? `(${bound.join(', ')})` : ''} => ${this.block(body)}`;
    });
    if (node.otherwise) arms.push(`_ => ${this.block(node.otherwise)}`);
    return `match ${subject} ${braces(arms.join('\n'))}`;
  }

  private list(nodes: readonly Expr[]): string {
    return nodes.map((node) => this.expr(node)).join(', ');
  }

  /** Every nested operator is in parentheses, so the reader needs no table of precedence. */
  private operand(node: Expr): string {
    const isOperator = node.kind === 'binary' || node.kind === 'conditional';
    return isOperator && !node.intent ? `(${this.expr(node)})` : this.expr(node);
  }

  private plainExpr(node: Expr): string {
    switch (node.kind) {
      case 'literal':
        return printLiteral(node);
      case 'variable':
        return this.name(node.symbol);
      case 'field':
        return `${this.operand(node.object)}.${node.name}`;
      case 'index':
        return `${this.operand(node.object)}[${this.expr(node.index)}]`;
      case 'slice':
        return `${this.operand(node.object)}[${this.operand(node.from)}..${this.operand(node.to)}]`;
      case 'unary':
        return `${node.operator}${this.operand(node.operand)}`;
      case 'binary':
        return this.binary(node);
      case 'conditional':
        return `${this.operand(node.condition)} ? ${this.operand(node.whenTrue)} : ${this.operand(node.whenFalse)}`;
      case 'call':
        return `${this.name(node.callee)}(${this.list(node.args)})`;
      case 'invoke':
        return `(${this.expr(node.callee)})(${this.list(node.args)})`;
      case 'methodCall':
        return `${this.operand(node.receiver)}.${node.name}(${this.list(node.args)})`;
      case 'new':
        return `new ${this.name(node.class)}(${this.list(node.args)})`;
      case 'record':
        return this.record(node);
      case 'list':
        return this.collection(node);
      case 'closure':
        return this.closure(node);
      case 'sequence':
        return `do ${braces([this.statements(node.body), this.expr(node.value)].join('\n'))}`;
      case 'opaque': {
        const call = `opaque ${node.label}(${this.list(node.operands)})`;
        const writes = node.writes.map((symbol) => this.name(symbol));
        return writes.length === 0 ? call : `${call} writes(${writes.join(', ')})`;
      }
    }
  }

  /** A long sum leans left, so its spine is followed by a loop. */
  private binary(node: Binary): string {
    const spine = [node];
    let first = node.left;
    for (; first.kind === 'binary' && !first.intent; first = first.left) spine.push(first);
    const head = '('.repeat(spine.length - 1) + this.operand(first);
    const steps = spine.reverse().map((step) => ` ${step.operator} ${this.operand(step.right)}`);
    return head + steps.join(')');
  }

  private record({ type, variant, fields }: RecordExpr): string {
    if (type.kind === 'tuple' && fields.every((field, i) => field.name === `${i}`)) {
      return `(${this.list(fields.map((field) => field.value))})`;
    }
    const name = variant ?? (type.kind === 'named' ? this.name(type.symbol) : 'record');
    const given = fields.map((field) => `${field.name}: ${this.expr(field.value)}`);
    return variant !== null && given.length === 0 ? name : `${name}(${given.join(', ')})`;
  }

  private collection({ type, elements }: List): string {
    if (type.kind === 'set') return `set{${this.list(elements)}}`;
    if (type.kind !== 'map') return `[${this.list(elements)}]`;
    const separator = (i: number): string => (i === 0 ? '' : i % 2 === 1 ? ': ' : ', ');
    return `map{${elements.map((element, i) => separator(i) + this.expr(element)).join('')}}`;
  }

  private closure({ function: fn, captures, shares }: Closure): string {
    const held = [
      ...captures.map(({ symbol, value }) => {
        const source = this.expr(value);
        return `${this.name(symbol)} = ${source}`;
      }),
      ...shares.map((symbol) => `&${this.name(symbol)}`),
    ];
    return `fn${held.length > 0 ? `[${held.join(', ')}]` : ''}${this.signature(fn)} ${this.block(fn.body)}`;
  }
}
