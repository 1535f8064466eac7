import type { Expr, Type } from '@tenure/ast';
import type { Defined } from '../modules.js';
import { refuse } from '../problems.js';
import { ruleName } from '../syntax/policies.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { applications, typeName } from '../types/structure.js';
import type { Draft } from './draft.js';

function ruleFor(
  cx: Draft,
  subject: Type,
  word: Name,
  object?: Type,
): Defined<FunctionSyntax> | undefined {
  if (!applications.has(subject)) return undefined;
  const text = ruleName(typeName(subject), word.text, object && typeName(object));
  return cx.scope.module.find('function', { text, span: word.span });
}

/** `user is admin`, if a policy says what that means. */
export function lowerPredicate(
  cx: Draft,
  subject: Expr,
  { links, isWorded }: Expression<'comparison'>,
): Expr | undefined {
  const [link] = links;
  if (!isWorded || link?.operand.kind !== 'name') return undefined;
  const rule = ruleFor(cx, cx.resolve(subject.type), link.operand.name);
  const holds = rule && cx.callDefinition(rule, [subject]);
  return holds && link.operator === '!=' ? cx.b.not(holds) : holds;
}

export function lowerPermission(cx: Draft, { verb, ...node }: Expression<'permission'>): Expr {
  const [subject, object] = [cx.expression(node.subject), cx.expression(node.object)];
  const [who, what] = [cx.shapeOf(subject), cx.shapeOf(object)];
  const rule = ruleFor(cx, who, verb, what);
  if (rule) return cx.callDefinition(rule, [subject, object]);
  const words = `${typeName(who)} can ${verb.text} the ${typeName(what)}`;
  return refuse('unknown-name', verb.span, `No policy says when a ${words}.`, {
    hint: `Add \`A ${words} if …\` under \`## Policy\`.`,
  });
}

/** Whether a condition is the answer of one rule. */
export function asksPolicy(cx: Draft, condition: Expr): boolean {
  return condition.kind === 'call' && cx.b.info(condition.callee).name.includes(' ');
}

/** The variable that `the document` means: the one of that name, or else the only one of that type. */
export function describedVariable(cx: Draft, name: Name): Name {
  if (cx.scopes.has(name.text)) return name;
  const fitting = cx.scopes.names().filter((text) => {
    const type = cx.scopes.typeOf(text);
    return (
      type && applications.has(type) && typeName(type).toLowerCase() === name.text.toLowerCase()
    );
  });
  if (fitting.length > 1)
    refuse('ambiguous-name', name.span, `More than one variable here is a ${name.text}.`, {
      hint: 'Name the one that is meant.',
    });
  return { ...name, text: fitting[0] ?? name.text };
}
