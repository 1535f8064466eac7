import type { Type } from '@tenure/ast';
import { isLibrary } from '../library.js';
import { type FunctionInstance, ProgramLowering } from '../lower/program.js';
import type { SourceModule } from '../modules.js';
import { attempt, error } from '../problems.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { isHole } from '../types/structure.js';

/**
 * The types that lowering finds, in whatever parses. Tests, constants that nothing uses and the
 * `Main` of every file are lowered too. So is each generic function, once, with a made-up struct for
 * each type parameter: where that leaves a type unknown, a real instance may supply it.
 */
export class Inference {
  private readonly lowering: ProgramLowering;
  private readonly general = new Map<Expression | Name, Type>();
  private readonly particular = new Map<Expression | Name, Type>();
  private readonly instances = new Map<FunctionSyntax, FunctionInstance>();

  constructor(modules: readonly SourceModule[]) {
    // With an error to start from, lowering stops once the types are known.
    const lowering = new ProgramLowering(modules, [
      error('syntax', { file: 0, start: 0, end: 0 }, ''),
    ]);
    this.lowering = lowering;
    for (const module of modules) {
      const { functions, constants, tests, main } = module.document;
      const all = [...functions, ...constants, ...tests.map(({ syntax }) => syntax)];
      for (const syntax of main ? [...all, main] : all) {
        attempt([], () => {
          const args = syntax.typeParams.map((name) => {
            const standIn = { name, typeParams: [], fields: [], variants: [] };
            return lowering.table.apply({ syntax: standIn, module }, [], name.span);
          });
          this.instances.set(
            syntax,
            lowering.instantiate({ syntax, module }, args, syntax.name.span),
          );
        });
      }
    }
    lowering.onTyped = (node, type, instance) => {
      if (isLibrary(instance.scope.module)) return;
      const isGeneral = this.instances.get(instance.syntax) === instance;
      (isGeneral ? this.general : this.particular).set(node, type);
    };
    attempt([], () => lowering.lower());
  }

  /** Of an expression, or of the name that declares a variable. */
  typeOf(node: Expression | Name): Type | undefined {
    return this.solved(this.general.get(node)) ?? this.solved(this.particular.get(node));
  }

  /** In a generic function, its type in one real instance. */
  instanceTypeOf(node: Expression): Type | undefined {
    return this.solved(this.particular.get(node));
  }

  resultOf(syntax: FunctionSyntax): Type | undefined {
    return this.solved(this.instances.get(syntax)?.result.type);
  }

  fieldType(record: Type, field: string): Type | undefined {
    const fields = attempt([], () => this.lowering.table.fieldsOf(record));
    return fields?.find(({ name }) => name === field)?.type;
  }

  private solved(type: Type | null | undefined): Type | undefined {
    const solved = type ? attempt([], () => this.lowering.unifier.resolve(type)) : undefined;
    return solved && !isHole(solved) ? solved : undefined;
  }
}
