import { refuse } from '../problems.js';
import type { Cursor } from './cursor.js';
import { parsePlainText } from './requires.js';
import { parseBlock } from './statements.js';
import type {
  Block,
  FieldSyntax,
  FunctionSyntax,
  Param,
  Statement,
  TypeDefinition,
  VariantSyntax,
} from './tree.js';
import { parseParam, parseType, parseTypeParams } from './types.js';

type Signature = Omit<FunctionSyntax, 'body' | 'returnsValue' | 'depth'>;

function parseSignature(p: Cursor): Signature {
  const name = p.name('the name of the function');
  const typeParams = parseTypeParams(p);
  const params: Param[] = [];
  for (;;) {
    // Any word may lead to a group, as in `withdraw (amount: Int) from (balance: Int)`.
    if (p.peek(1).key === '(' && (p.peek().kind === 'word' || p.at(','))) p.next();
    if (!p.accept('(')) break;
    params.push(...p.listUntil(')', () => parseParam(p, true)));
  }
  const result = p.accept('->') ? parseType(p) : null;
  return { name, typeParams, params, result };
}

/** The code under a header, indented or not. */
export function parseSectionBody(p: Cursor): Block {
  p.accept(':');
  if (!p.atLineEnd) p.fail('`:` and the end of the line');
  return p.nextIndent === -1 ? [] : parseBlock(p);
}

export function parseMain(p: Cursor): FunctionSyntax {
  const name = { text: 'main', span: p.name().span };
  const body = parseSectionBody(p);
  return {
    name,
    typeParams: [],
    params: [],
    result: null,
    returnsValue: false,
    depth: p.maxDepth,
    body,
  };
}

export function constantOf(stmt: Statement, depth: number): FunctionSyntax {
  if (stmt.kind !== 'let' || stmt.pattern.kind !== 'name' || stmt.refinement) {
    return refuse('syntax', stmt.span, 'A constant is declared as `Let name be value.`', {
      hint: 'Other statements belong under `## Main`, or in a function that a constant calls.',
    });
  }
  const { pattern, type, value, span } = stmt;
  const body = [{ kind: 'return', value, span } as const];
  return {
    name: pattern.name,
    typeParams: [],
    params: [],
    result: type,
    returnsValue: true,
    depth,
    body,
    isConstant: true,
  };
}

export function parseFunction(p: Cursor): FunctionSyntax {
  p.expect('to');
  const signature = parseSignature(p);
  if (p.accept('is', 'native')) return callingRust(signature, parsePath(p), p);
  const isExported = p.accept('is', 'exported');
  if (isExported && p.accept('for')) p.name('a target');
  const body = parseSectionBody(p);
  return { ...signature, body, returnsValue: p.returnsValue, depth: p.maxDepth, isExported };
}

function parsePath(p: Cursor): string {
  return parsePlainText(p, 'the path of a Rust function', /^(::)?\w+(::\w+)*$/);
}

/** A function whose body is a call of one in Rust. */
function callingRust(signature: Signature, path: string, p: Cursor): FunctionSyntax {
  p.acceptAny('.', ':');
  if (!p.atLineEnd) p.fail('the end of the line');
  const {
    name: { span },
    params,
    result,
  } = signature;
  // A parameter may be named as no Rust variable can.
  const own = params.map((param, i) => ({
    ...param,
    name: { ...param.name, text: `argument${i + 1}` },
  }));
  const code = `${path}(${own.map(({ name }) => name.text).join(', ')})${result ? '' : ';'}`;
  const body: Block = [{ kind: 'evaluate', value: { kind: 'escape', code, span }, span }];
  return { ...signature, params: own, body, returnsValue: false, depth: 0 };
}

/** Without the path of a Rust function, it has no body, and declares one of the library. */
export function parseNative(p: Cursor): FunctionSyntax {
  p.accept('to', 'native');
  const before = p.peek().kind === 'text' ? parsePath(p) : undefined;
  const signature = parseSignature(p);
  const path = before ?? (p.accept('is') || p.peek().kind === 'text' ? parsePath(p) : undefined);
  if (path !== undefined) return callingRust(signature, path, p);
  p.acceptAny('.', ':');
  if (!p.atLineEnd) p.fail('the end of the line');
  return { ...signature, body: [], returnsValue: false, depth: 0 };
}

function acceptArticle(p: Cursor): void {
  const isName = p.peek(1).kind !== 'word' || p.peek(1).key === 'with';
  if (!isName) p.acceptAny('a', 'an');
}

/** `x: Int`, `a public x, which is Int` or `x Int`. */
function parseField(p: Cursor): FieldSyntax {
  // In `with a Int`, the `a` is the field.
  if (!p.atCapitalized(1) || [':', ','].includes(p.peek(2).key)) acceptArticle(p);
  if (p.peek(1).kind === 'word' && p.peek(1).key !== 'which' && !p.atCapitalized(1)) {
    p.acceptAny('public', 'private');
  }
  const name = p.name('the name of a field');
  if (!p.accept(':') && !p.accept(',', 'which', 'is')) p.accept('which', 'is');
  return { name, type: parseType(p) };
}

function parseVariant(p: Cursor): VariantSyntax {
  acceptArticle(p);
  const name = p.name('the name of a variant');
  if (p.accept('(')) return { name, fields: p.listUntil(')', () => parseField(p)) };
  const fields: FieldSyntax[] = [];
  if (p.acceptAny('with', 'has')) {
    do fields.push(parseField(p));
    while (p.accept(',', 'and') || p.acceptAny('and', ','));
  }
  return { name, fields };
}

/** The members on the rest of the line, or on the lines under it. */
function parseMembers<T>(p: Cursor, member: (p: Cursor) => T): T[] {
  const members: T[] = [];
  const line = (): void => {
    do {
      p.accept('-');
      members.push(member(p));
    } while ((p.accept(',', 'or') || p.acceptAny('.', ',', 'or', 'and')) && !p.atLineEnd);
  };
  p.accept(':');
  if (!p.atLineEnd) line();
  else if (p.nextIndent !== -1) p.lines(line);
  return members;
}

export function parseTypeDefinition(p: Cursor): TypeDefinition {
  if (!p.acceptAny('a', 'an')) p.fail('a definition such as `A Point has:`');
  const name = p.name('the name of the type');
  const typeParams = parseTypeParams(p);
  let isShared = false;
  while (
    p.acceptAny('is', 'and', 'portable') ||
    (p.at('shared') && (isShared = p.accept('shared')))
  );
  if (p.accept('has'))
    return { name, typeParams, fields: parseMembers(p, parseField), variants: [], isShared };
  if (!p.accept('one', 'of') && !p.accept('either')) p.fail('`has:` or `is one of:`');
  const errors = p.diagnostics.length;
  const variants = parseMembers(p, parseVariant);
  if (variants.length === 0 && p.diagnostics.length === errors) {
    refuse('syntax', name.span, `\`${name.text}\` has no variants.`, {
      hint: 'List them on indented lines, such as `A Circle with radius Int.`',
    });
  }
  return { name, typeParams, fields: [], variants };
}
