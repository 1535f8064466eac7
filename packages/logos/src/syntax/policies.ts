import type { Cursor } from './cursor.js';
import { Level } from './precedence.js';
import type { Expression, FunctionSyntax, Name, Param } from './tree.js';

/** The name of the function that a rule becomes. No source can spell it. */
export function ruleName(subject: string, word: string, object?: string): string {
  const rest =
    object === undefined ? `is ${word.toLowerCase()}` : `can ${word.toLowerCase()} ${object}`;
  return `${subject} ${rest}`;
}

function parameterOf(type: Name, text = type.text.toLowerCase()): Param {
  const { span } = type;
  return {
    name: { text, span },
    type: { kind: 'named', name: type, args: [], span },
    mutable: false,
    refinement: null,
  };
}

/** Conditions between `, AND` and `, OR`, of which `AND` binds tighter. */
function parseConditions(p: Cursor, operator: 'or' | 'and' = 'or'): Expression {
  const term = (): Expression =>
    operator === 'or' ? parseConditions(p, 'and') : p.expression(Level.not);
  let left = term();
  while (p.accept(',', operator) || p.accept(operator)) {
    const right = term();
    left = { kind: 'binary', operator, left, right, span: p.since(left.span) };
  }
  return left;
}

/** `A User is admin if …` or `A User can edit the Document if …`, as a function that gives a `Bool`. */
export function parseRule(p: Cursor): FunctionSyntax {
  if (!p.acceptAny('a', 'an')) p.fail('a rule such as `A User is admin if …`');
  const subject = p.qualifiedName('a type');
  const isPermission = p.accept('can');
  if (!isPermission && !p.accept('is')) p.fail('`is` or `can`');
  if (!isPermission && p.peek(1).key !== 'if') p.acceptAny('a', 'an');
  const word = p.name();
  if (isPermission) p.acceptAny('the', 'a', 'an');
  const object = isPermission ? p.qualifiedName('a type') : undefined;
  const params = [parameterOf(subject)];
  if (object) params.push(parameterOf(object, object.text === subject.text ? 'other' : undefined));
  p.expect('if');
  let value: Expression | undefined;
  if (p.accept(':') && p.atLineEnd) {
    p.lines(() => {
      if (value) p.fail('the end of the rule', 'End the line before with `, AND` or `, OR`.');
      value = parseConditions(p);
      p.accept('.');
    });
  } else value = parseConditions(p);
  p.accept('.');
  const { span } = word;
  return {
    name: { text: ruleName(subject.text, word.text, object?.text), span },
    typeParams: [],
    params,
    result: { kind: 'named', name: { text: 'Bool', span }, args: [], span },
    returnsValue: true,
    depth: p.maxDepth,
    body: value ? [{ kind: 'return', value, span: value.span }] : [],
  };
}
