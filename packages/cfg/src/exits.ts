import { defined, type NodeId } from '@tenure/ast';
import type { Label } from './assembler.js';

/** Something around the code being lowered that a jump can stop at or must pass through. */
export type Frame =
  | { readonly kind: 'target'; readonly id: NodeId; readonly break: Label; continue?: Label }
  | { readonly kind: 'handler'; readonly entry: Label }
  /** `onward` gathers where the jumps that enter the finalizer go after it. */
  | { readonly kind: 'finalizer'; readonly entry: Label; readonly onward: Set<Label> };

/** Decides where `break`, `continue`, `return` and `throw` go first. */
export class Exits {
  private readonly frames: Frame[] = [];
  private tryDepth = 0;

  constructor(private readonly functionExit: Label) {}

  get insideTry(): boolean {
    return this.tryDepth > 0;
  }

  within(frame: Frame, lower: () => void): void {
    const depth = frame.kind === 'target' ? 0 : 1;
    this.frames.push(frame);
    this.tryDepth += depth;
    lower();
    this.tryDepth -= depth;
    this.frames.pop();
  }

  forJump(kind: 'break' | 'continue', target: NodeId): Label {
    const depth = this.frames.findLastIndex((f) => f.kind === 'target' && f.id === target);
    const frame = this.frames[depth];
    const label = frame?.kind === 'target' ? frame[kind] : undefined;
    return this.route(depth, defined(label, `target of a ${kind}`));
  }

  forReturn(): Label {
    return this.route(-1, this.functionExit);
  }

  forThrow(): Label {
    const depth = this.frames.findLastIndex((frame) => frame.kind === 'handler');
    const frame = this.frames[depth];
    return this.route(depth, frame?.kind === 'handler' ? frame.entry : this.functionExit);
  }

  /** Chains the finalizers inside the frame at `depth`, and gives the first stop. */
  private route(depth: number, destination: Label): Label {
    if (!this.insideTry) return destination;
    for (const frame of this.frames.slice(depth + 1)) {
      if (frame.kind !== 'finalizer') continue;
      frame.onward.add(destination);
      destination = frame.entry;
    }
    return destination;
  }
}
