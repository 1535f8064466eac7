import { InternalError } from '@tenure/ast';

/** For each part of the runtime, texts that it has once, and what stands in their place. */
export type RuntimeEdits = Readonly<
  Record<string, readonly (readonly [before: string, after: string])[]>
>;

export function edited(part: string, source: string, edits: RuntimeEdits): string {
  return (edits[part] ?? []).reduce((text, [before, after]) => {
    if (text.split(before).length !== 2)
      throw new InternalError(`the runtime's ${part} must have this once: ${before}`);
    return text.replace(before, after);
  }, source);
}
