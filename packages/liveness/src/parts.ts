import type { Place, Projection, SymbolId } from '@tenure/ast';

/** A variable, or a field of a part: what liveness tells apart. */
export interface Part {
  readonly key: number;
  readonly root: SymbolId;
  readonly parent: Part | undefined;
  /** The number of fields between it and its variable. */
  readonly depth: number;
  fields: Map<string, Part> | undefined;
}

/** A field behind a reference is not the variable's own: others may read it. */
const isOwnField = (step: Projection): step is Projection & { kind: 'field' } =>
  step.kind === 'field' &&
  step.object.type.kind !== 'reference' &&
  step.object.type.kind !== 'unknown';

/** The parts that a function mentions, numbered as they are met. */
export class Parts {
  readonly byKey: Part[] = [];
  private readonly variables = new Map<SymbolId, Part>();

  variable(symbol: SymbolId): Part | undefined {
    return this.variables.get(symbol);
  }

  addVariable(root: SymbolId): Part {
    let part = this.variables.get(root);
    if (!part) this.variables.set(root, (part = this.create(root, undefined)));
    return part;
  }

  /** The part for the longest prefix of `place` that is made of its variable's own fields. */
  add(place: Place): Part {
    let part = this.addVariable(place.root);
    for (const step of place.path) {
      if (!isOwnField(step)) break;
      part.fields ??= new Map();
      let field = part.fields.get(step.name);
      if (!field) part.fields.set(step.name, (field = this.create(place.root, part)));
      part = field;
    }
    return part;
  }

  private create(root: SymbolId, parent: Part | undefined): Part {
    const depth = parent ? parent.depth + 1 : 0;
    const part = { key: this.byKey.length, root, parent, depth, fields: undefined };
    this.byKey.push(part);
    return part;
  }
}

/** Visits a part and every part inside it. */
export function forEachWithin(part: Part, visit: (inner: Part) => void): void {
  visit(part);
  if (part.fields) for (const field of part.fields.values()) forEachWithin(field, visit);
}
