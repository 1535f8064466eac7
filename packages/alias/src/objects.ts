/**
 * A class of objects that the analysis does not tell apart: a node of a union-find forest, as in
 * Steensgaard's "Points-to Analysis in Almost Linear Time". Only a class's root holds its facts.
 */
export class Objects {
  /** Some may have been made by other functions. */
  isForeign = false;
  /** Some may be reached by other functions. */
  hasEscaped = false;
  private parent: Objects = this;
  private fields = new Map<string, Objects>();
  /** What a computed key leads to. Such a key may name any field, so this replaces `fields`. */
  private anyField: Objects | undefined;

  get root(): Objects {
    let root = this.parent;
    while (root.parent !== root) root = root.parent = root.parent.parent;
    return (this.parent = root);
  }

  /** What the field refers to; with a null name, what any field or element does. */
  at(name: string | null): Objects {
    const { root } = this;
    if (root.anyField) return root.anyField;
    if (name !== null) {
      const field = root.fields.get(name) ?? new Objects();
      root.fields.set(name, field);
      return field;
    }
    const anyField = (root.anyField = new Objects());
    for (const field of root.takeFields()) anyField.merge(field);
    return anyField;
  }

  /** Like `at`, but it changes nothing, and so may find several classes or none. */
  peek(name: string | null): Objects[] {
    const { anyField, fields } = this.root;
    if (anyField) return [anyField.root];
    const found = name === null ? [...fields.values()] : [fields.get(name)];
    return found.flatMap((field) => field?.root ?? []);
  }

  /** Makes two classes one, and likewise whatever their fields of one name refer to. */
  merge(other: Objects): void {
    const pending: [Objects, Objects][] = [[this, other]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      let [kept, lost] = [pair[0].root, pair[1].root];
      if (kept === lost) continue;
      if (kept.fields.size < lost.fields.size) [kept, lost] = [lost, kept];
      lost.parent = kept;
      kept.isForeign ||= lost.isForeign;
      kept.hasEscaped ||= lost.hasEscaped;

      const anyField = (kept.anyField ??= lost.anyField);
      if (anyField) {
        for (const field of [...kept.takeFields(), ...lost.takeFields(), lost.anyField ?? anyField])
          pending.push([anyField, field]);
      }
      for (const [name, field] of lost.fields) {
        const twin = kept.fields.get(name);
        if (twin) pending.push([twin, field]);
        else kept.fields.set(name, field);
      }
    }
  }

  /** Other functions can read and replace whatever is held by an object that they reach. */
  static spreadExposure(classes: Iterable<Objects>): void {
    const exposed = new Set<Objects>();
    for (const { root } of classes) if (root.isForeign || root.hasEscaped) exposed.add(root);
    for (const holder of exposed) {
      for (const held of holder.peek(null)) {
        held.isForeign = held.hasEscaped = true;
        exposed.add(held);
      }
    }
  }

  private takeFields(): Objects[] {
    const fields = [...this.fields.values()];
    this.fields.clear();
    return fields;
  }
}
