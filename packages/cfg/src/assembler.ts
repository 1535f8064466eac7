import { InternalError } from '@tenure/ast';
import { type BasicBlock, type BlockId, mapTargets, type Terminator } from './blocks.js';
import type { Event, Point } from './events.js';

/** Stands for a block in terminators until `finish`, so that a jump can precede its target. */
export type Label = number;

const leave: Event = { kind: 'leave' };
const unplaced = -1;

/** Lays out events and blocks in the order they are given. */
export class Assembler {
  readonly events: Event[] = [];
  private readonly blocks: BasicBlock[] = [];
  private readonly blockOfLabel: BlockId[] = [];
  /** The first point of the block being filled; null just after a terminator. */
  private start: Point | null = 0;

  get isOpen(): boolean {
    return this.start !== null;
  }

  /** The point that the next event or terminator will have. */
  get next(): Point {
    return this.events.length;
  }

  label(): Label {
    return this.blockOfLabel.push(unplaced) - 1;
  }

  /** Starts a block. An open block falls through into it. */
  place(label: Label): void {
    this.goto(label);
    this.blockOfLabel[label] = this.blocks.length;
    this.open();
  }

  /** After a terminator, starts a block that nothing reaches: dead code has points too. */
  open(): Point {
    return (this.start ??= this.next);
  }

  emit(event: Event): void {
    this.open();
    this.events.push(event);
  }

  terminate(terminator: Terminator): void {
    this.blocks.push({ id: this.blocks.length, first: this.open(), last: this.next, terminator });
    this.events.push(leave);
    this.start = null;
  }

  /** Jumps, if a block is open. */
  goto(target: Label): void {
    if (this.isOpen) this.terminate({ kind: 'goto', node: null, target });
  }

  finish(): BasicBlock[] {
    const resolve = (label: Label): BlockId => {
      const block = this.blockOfLabel[label] ?? unplaced;
      if (block === unplaced) throw new InternalError('a jump has no target');
      return block;
    };
    return this.blocks.map(({ id, first, last, terminator }) => ({
      id,
      first,
      last,
      terminator: mapTargets(terminator, resolve),
    }));
  }
}
