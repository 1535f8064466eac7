import { type ClassDecl, defined, objectModel, type SymbolId, type Type } from '@tenure/ast';
import { type Heap, HeapObject, Slot } from './heap.js';
import type { Survey } from './survey.js';

/** The three objects that a declared class is. */
export interface ClassObjects {
  readonly decl: ClassDecl;
  readonly value: HeapObject;
  readonly prototype: HeapObject;
  readonly instance: HeapObject;
  /** Holds `instance` once anything makes one. */
  readonly instances: Slot;
  readonly children: ClassObjects[];
  /** Its own and inherited methods, once they have been asked for. */
  methods?: ReadonlySet<string>;
}

/** Lays the declared classes out as prototypes, so that one kind of look-up serves all objects. */
export class Classes {
  private readonly byType = new Map<SymbolId, ClassObjects>();
  /** The class of each method and initializer. */
  private readonly byMember = new Map<SymbolId, ClassObjects>();

  constructor(
    { env, classValues }: Survey,
    private readonly heap: Heap,
    functionObject: (fn: SymbolId) => HeapObject,
  ) {
    for (const decl of env.program.types) {
      if (decl.kind !== 'class') continue;
      const value = new HeapObject('function');
      const [prototype, instance] = [new HeapObject('plain'), new HeapObject('plain')];
      const objects = { decl, value, prototype, instance, instances: new Slot(), children: [] };
      this.byType.set(decl.symbol, objects);
      value.class = prototype.class = instance.class = decl.symbol;
      if (decl.initializer !== null) {
        value.fn = env.functionOf(decl.initializer);
        this.byMember.set(decl.initializer, objects);
      }
      prototype.overrides = new Set([objectModel.class, ...decl.methods.map(({ name }) => name)]);
      prototype.sealed = () => true;
      const statics = (value.overrides = classValues.get(decl.symbol));
      value.sealed = (name) =>
        name === objectModel.prototype || name === objectModel.parent || !!statics?.has(name);
      instance.sealed = (name) => this.hasMethod(objects, name);
      heap.add(heap.field(value, objectModel.prototype), prototype);
      heap.add(heap.field(prototype, objectModel.class), value);
      heap.add(heap.field(instance, objectModel.parent), prototype);
      for (const method of decl.methods) {
        heap.put(prototype, method.name, heap.slotOf(functionObject(method.function)));
        this.byMember.set(method.function, objects);
      }
    }
    for (const child of this.byType.values()) {
      const parent = this.parentOf(child);
      if (!parent) continue;
      parent.children.push(child);
      heap.add(heap.field(child.value, objectModel.parent), parent.value);
      heap.add(heap.field(child.prototype, objectModel.parent), parent.prototype);
    }
  }

  get all(): Iterable<ClassObjects> {
    return this.byType.values();
  }

  find(type: SymbolId): ClassObjects | undefined {
    return this.byType.get(type);
  }

  /** The class that a value of this type is an instance of. */
  ofType(type: Type): ClassObjects | undefined {
    const target = type.kind === 'reference' ? type.target : type;
    return target.kind === 'named' ? this.find(target.symbol) : undefined;
  }

  named(type: SymbolId): ClassObjects {
    return defined(this.byType.get(type), `class ${type}`);
  }

  instantiate(type: SymbolId): Slot {
    const { instance, instances } = this.named(type);
    this.heap.add(instances, instance);
    return instances;
  }

  ownerOf(member: SymbolId): ClassObjects | undefined {
    return this.byMember.get(member);
  }

  /** The class, then everything below it. */
  subclassesOf(root: ClassObjects): ClassObjects[] {
    const found = new Set([root]);
    for (const next of found) for (const child of next.children) found.add(child);
    return [...found];
  }

  /** The class, then its declared ancestors. */
  lineageOf(start: ClassObjects): ClassObjects[] {
    const found = new Set([start]);
    for (const next of found) found.add(this.parentOf(next) ?? next);
    return [...found];
  }

  hasMethod(type: ClassObjects, name: string): boolean {
    type.methods ??= new Set(
      this.lineageOf(type).flatMap(({ prototype }) => [...(prototype.overrides ?? [])]),
    );
    return type.methods.has(name);
  }

  private parentOf({ decl }: ClassObjects): ClassObjects | undefined {
    return typeof decl.parent === 'number' ? this.byType.get(decl.parent) : undefined;
  }
}
