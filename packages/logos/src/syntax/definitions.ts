import { refuseFeature } from '../out-of-scope.js';
import { refuse } from '../problems.js';
import type { Cursor } from './cursor.js';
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

function parseSignature(p: Cursor): Omit<FunctionSyntax, 'body' | 'returnsValue' | 'depth'> {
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
  // A program is one binary, so there is nobody to export to.
  if (p.accept('is', 'exported') && p.accept('for')) p.name('a target');
  const body = parseSectionBody(p);
  return { ...signature, body, returnsValue: p.returnsValue, depth: p.maxDepth };
}

export function parseNative(p: Cursor): FunctionSyntax {
  p.accept('to', 'native');
  const signature = parseSignature(p);
  p.acceptAny('.', ':');
  if (p.at('is') || p.peek().kind === 'text') refuseFeature('outside crates', signature.name.span);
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
  if (p.at('is', 'shared')) refuseFeature('CRDTs', p.spanOf(p.peek(1)));
  p.accept('is', 'portable', 'and');
  p.accept('is');
  if (p.accept('has'))
    return { name, typeParams, fields: parseMembers(p, parseField), variants: [] };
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
