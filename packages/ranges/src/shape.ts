/**
 * A class of values that are stored alike, found by unification as in Steensgaard's points-to
 * analysis. Its parts are the classes of its elements, keys or fields. A class of ints is only ever
 * a part.
 */
export class Shape {
  private merged: Shape | null = null;
  private parts: Map<string, Shape> | null = null;
  private foreign = false;
  private pinned = false;

  /** The class of whatever code out of sight can make or change. It is all of its own parts. */
  static foreign(): Shape {
    const shape = new Shape();
    shape.foreign = shape.pinned = true;
    return shape;
  }

  get representative(): Shape {
    let root = this.merged;
    if (!root) return this;
    while (root.merged) root = root.merged = root.merged.merged ?? root.merged;
    return (this.merged = root);
  }

  get isForeign(): boolean {
    return this.representative.foreign;
  }

  /** Whether something depends on how its values are stored: a container, or unknown code. */
  get isPinned(): boolean {
    return this.representative.pinned;
  }

  pin(): void {
    this.representative.pinned = true;
  }

  part(label: string): Shape {
    const root = this.representative;
    if (root.foreign) return root;
    let part = (root.parts ??= new Map<string, Shape>()).get(label);
    if (!part) {
      root.parts.set(label, (part = new Shape()));
      part.pinned = true;
    }
    return part.representative;
  }

  unify(other: Shape): void {
    const pending: [Shape, Shape][] = [[this, other]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const a = pair[0].representative;
      const b = pair[1].representative;
      if (a === b) continue;
      const [kept, gone] = b.foreign ? [b, a] : [a, b];
      gone.merged = kept;
      kept.pinned ||= gone.pinned;
      for (const [label, part] of gone.parts ?? []) {
        // No part is made here, or a recursive type would unfold for ever.
        const counterpart = kept.foreign ? kept : kept.parts?.get(label);
        if (counterpart) pending.push([counterpart, part]);
        else (kept.parts ??= new Map()).set(label, part);
      }
      gone.parts = null;
    }
  }
}

/** The labels of parts that are not fields. A map's values are its elements. */
export const elements = '[elements]';
export const keys = '[keys]';
