import type { Arm, Expr, Stmt, Type, VariantDecl } from '@tenure/ast';
import { reportDuplicates } from '../modules.js';
import { didYouMean, plural, quotedList, refuse } from '../problems.js';
import type { Name, Statement, When } from '../syntax/tree.js';
import { applications, typeName } from '../types/structure.js';
import { refuseOperand } from './coercion.js';
import type { Draft } from './draft.js';
import { readOnlyBinder } from './places.js';
import { fieldOf } from './projections.js';

const optionSpellings = new Map([
  ['optionsome', 'Some'],
  ['some', 'Some'],
  ['optionnone', 'None'],
  ['none', 'None'],
  ['nothing', 'None'],
]);

function variantName(type: Type, { text }: Name): string {
  return (type.kind === 'option' ? optionSpellings.get(text.toLowerCase()) : undefined) ?? text;
}

function declareBindings(
  cx: Draft,
  type: Type,
  variants: ReadonlyMap<string, VariantDecl>,
  arm: When,
): Omit<Arm, 'body'> {
  const { text, span } = arm.variant;
  const variant =
    variants.get(variantName(type, arm.variant)) ??
    refuse('unknown-variant', span, `\`${typeName(type)}\` has no variant \`${text}\`.`, {
      hint:
        didYouMean(text, variants.keys()) ??
        `Its variants are ${quotedList([...variants.keys()])}.`,
    });
  const { fields } = variant;
  if (arm.bindings.length > fields.length) {
    refuse(
      'wrong-argument-count',
      span,
      `\`${text}\` has ${plural(fields.length, 'field')}, but this arm names ${arm.bindings.length}.`,
    );
  }
  const named: Name[] = [];
  const bindings = arm.bindings.map(({ field: label, name }, i) => {
    const field = label ? fields.find((one) => one.name === label.text) : fields[i];
    if (!field) {
      return refuse(
        'unknown-field',
        (label ?? name).span,
        `\`${text}\` has no field \`${label?.text}\`.`,
        {
          hint: `Its fields are ${quotedList(fields.map((one) => one.name))}.`,
        },
      );
    }
    named.push({ text: field.name, span: name.span });
    return { field: field.name, symbol: cx.declare(name, field.type) };
  });
  reportDuplicates(named, cx.diagnostics);
  return { variant: variant.name, bindings };
}

/** A struct has one arm, named after it, which binds fields by their names. */
function lowerStructArm(cx: Draft, node: Statement<'inspect'>, subject: Expr): Stmt[] {
  const { b } = cx;
  const name = applications.get(cx.shapeOf(subject))?.definition.syntax.name.text;
  const [arm, extra] = node.arms;
  if (!arm || extra || arm.variant.text !== name) {
    return refuseOperand(
      subject,
      'an enum, an Option or a Result',
      `A struct has the one arm \`When ${name} (…):\`.`,
    );
  }
  const whole = b.temporary('subject', subject);
  return cx.scopes.within(() => {
    const bindings = arm.bindings.map(({ field, name }) => {
      const value = fieldOf(cx, b.variable(whole.symbol), field ?? name);
      return b.let(cx.declare(name, value.type), value);
    });
    return [
      b.node({ kind: 'block', region: null, body: [whole, ...bindings, ...cx.block(arm.body)] }),
    ];
  });
}

export function lowerInspect(cx: Draft, node: Statement<'inspect'>): Stmt[] {
  const head = cx.attempt(() => {
    const subject = cx.expression(node.subject);
    const type = cx.shapeOf(subject);
    const variants = new Map(cx.program.table.variantsOf(type).map((one) => [one.name, one]));
    if (variants.size === 0 && type.kind !== 'named')
      refuseOperand(subject, 'an enum, an Option or a Result', 'Test other values with `If`.');
    return { subject, type, variants };
  });
  if (head?.variants.size === 0) return lowerStructArm(cx, node, head.subject);
  const arms = node.arms.flatMap((arm) =>
    cx.scopes.within((): Arm[] => {
      const pattern = head && cx.attempt(() => declareBindings(cx, head.type, head.variants, arm));
      if (!pattern) for (const { name } of arm.bindings) cx.scopes.bind(name.text, null);
      const body = cx.block(arm.body);
      if (!pattern) return [];
      const copies: Stmt[] = [];
      const bindings = pattern.bindings.map(({ field, symbol }) => ({
        field,
        symbol: readOnlyBinder(cx, symbol, copies),
      }));
      return [{ variant: pattern.variant, bindings, body: [...copies, ...body] }];
    }),
  );
  const otherwise = node.otherwise && cx.block(node.otherwise);
  if (!head || arms.length < node.arms.length) return [];
  reportDuplicates(
    node.arms.map(({ variant }) => ({ ...variant, text: variantName(head.type, variant) })),
    cx.diagnostics,
  );
  const covered = new Set(arms.map((arm) => arm.variant));
  const missing = [...head.variants.keys()].filter((name) => !covered.has(name));
  if (missing.length > 0 && !otherwise) {
    refuse('non-exhaustive', node.span, `This \`Inspect\` has no arm for ${quotedList(missing)}.`, {
      hint: `Add \`When ${missing[0]}:\`, or end with \`Otherwise:\`.`,
    });
  }
  return [
    cx.b.node({
      kind: 'match',
      subject: head.subject,
      arms,
      otherwise: missing.length > 0 ? otherwise : null,
    }),
  ];
}
