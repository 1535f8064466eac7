import { InternalError, lineAt, type Program, type Span } from '@tenure/ast';
import type { OwnershipPlan } from '@tenure/ownership';
import { CompileContext, type PrinterNote } from './context.js';
import { declarations } from './declarations.js';
import { blankLine, braces, type Doc, doc, line, render } from './doc.js';
import { functionItem } from './functions.js';
import { crowdedParts } from './layout/crowding.js';
import { Layout } from './layout/layout.js';
import type { PrintOptions } from './options.js';
import { runtimeFor } from './runtime.js';
import { list, quoted } from './syntax.js';
import { Variants } from './variants.js';

export interface RustFile {
  readonly text: string;
  /** For each line, the source that it comes from. */
  readonly lineOrigins: readonly (Span | null)[];
  readonly notes: readonly PrinterNote[];
}

/** These lints would be about the source program, whose names and whose failures are its own. */
const allowedLints = [
  'dead_code, unused_assignments, unused_imports, unused_mut, unused_variables',
  'unreachable_code, unreachable_patterns, unconditional_recursion',
  'bindings_with_variant_name, non_camel_case_types, non_snake_case',
  'arithmetic_overflow, invalid_nan_comparisons, unconditional_panic, unused_comparisons',
];
const lintsOnScripts = 'confusable_idents, mixed_script_confusables, uncommon_codepoints';

/** Prints a planned program as one file of Rust, edition 2021, that needs only `std`. */
export function printRust(plan: OwnershipPlan, options: PrintOptions = {}): RustFile {
  if (plan.program.entry === null)
    throw new InternalError('a program without an entry cannot be printed');
  const cx = new CompileContext(plan, new Layout(plan, options), options);
  const variants = new Variants(cx);
  const inSourceOrder = plan.functions.toSorted(
    (a, b) => a.fn.span.file - b.fn.span.file || a.fn.span.start - b.fn.span.start,
  );
  const printed = inSourceOrder.filter(
    ({ fn }) => !options.exported || fn.symbol !== plan.program.entry,
  );
  const functions = printed.map((version) => [blankLine, functionItem(cx, variants, version)]);
  const program = render([header(cx), declarations(cx, variants), functions]);
  const start = options.exported
    ? []
    : [blankLine, mainFunction(cx), blankLine, lineTable(plan.program, program.origins)];
  const rest = render([start, runtimeModule(cx)]);
  return {
    text: `${[...program.lines, ...rest.lines].join('\n')}\n`,
    lineOrigins: [...program.origins, ...rest.origins],
    notes: cx.notes,
  };
}

function header(cx: CompileContext): Doc {
  const { program } = cx.plan;
  const members = program.types.flatMap((decl): readonly { name: string }[] =>
    decl.kind === 'enum'
      ? decl.variants.flatMap((v) => [v, ...v.fields])
      : decl.kind === 'record'
        ? decl.fields
        : [],
  );
  const hasOtherScripts = [...program.symbols, ...members].some(({ name }) =>
    /[^\p{ASCII}]/u.test(name),
  );
  const isRoot = !cx.options.sharedRuntime && !cx.options.exported;
  const lints = hasOtherScripts && isRoot ? [...allowedLints, lintsOnScripts] : allowedLints;
  if (cx.hasForeignCode) cx.runtime.add('foreign');
  return [
    line('// Compiled from LOGOS by Tenure. The runtime is the module `rt`.'),
    lints.map((group) => line(`#![allow(${group})]`)),
    // rustc counts each level of a nested type against this, and only a crate's root can set it.
    isRoot ? line('#![recursion_limit = "65536"]') : [],
    blankLine,
    cx.options.sharedRuntime ? line('use crate::rt;') : [],
    line(
      cx.hasForeignCode
        ? 'use rt::{Append as _, Collection as _, LogosIndex, LogosMap, LogosSeq};'
        : 'use rt::Append as _;',
    ),
    line('use std::rc::Rc;'),
  ];
}

function mainFunction(cx: CompileContext): Doc {
  const hasOwnHeap = cx.enabled('allocator') && cx.options.platform !== 'wasm';
  const setup = [
    ...(hasOwnHeap ? [cx.rt('heap', 'heap::adopt')] : []),
    ...(cx.options.countCopies ? [cx.rt('copies', 'report_copies_at_exit')] : []),
  ].map((step) => line(doc`${step.doc};`));
  const work = cx.concurrency
    ? [line('program();'), line('rt::tasks::finish()')]
    : [line('program()')];
  const start = line(
    setup.length + work.length === 1
      ? 'rt::run(program, &LINES)'
      : doc`rt::run(|| ${braces([...setup, ...work])}, &LINES)`,
  );
  return line(doc`pub fn main() ${braces([start])}`);
}

/** Read only when the program fails, so that a check carries no location of its own. */
function lineTable({ files }: Program, origins: readonly (Span | null)[]): Doc {
  const entries: string[] = [];
  let previous = '';
  origins.forEach((origin, position) => {
    const file = origin && files[origin.file];
    if (!file) return;
    const source = `${origin.file}, ${lineAt(file, origin.start)}`;
    if (source !== previous) entries.push(`(${position + 1}, ${source}),`);
    previous = source;
  });
  const rows = Array.from({ length: Math.ceil(entries.length / 6) }, (_, row) =>
    line(entries.slice(row * 6, row * 6 + 6).join(' ')),
  );
  const paths = list(files.map(({ path }) => quoted(path)));
  return line(
    doc`static LINES: rt::Lines = rt::Lines ${braces([line(doc`files: &[${paths}],`), line(['origins: &[', { indented: rows, closing: '],' }])])};`,
  );
}

function runtimeModule(cx: CompileContext): Doc {
  if (cx.options.sharedRuntime) return [];
  const source = runtimeFor(cx.runtime, crowdedParts(cx.plan.program), cx.options.platform)
    .trimEnd()
    .split('\n');
  return [
    blankLine,
    line(
      doc`${cx.options.exported ? 'pub ' : ''}mod rt ${braces(source.map((text) => line(text)))}`,
    ),
  ];
}
