import type { Output } from '../protocol.js';

export const headLength = 100_000;
export const tailLength = 5_000;
/** A short write counts as this long, which bounds the number of messages too. */
const leastCost = 10;

/**
 * Passes on the start of a program's output as it is written, and the end once the program is over.
 * Nothing of the start waits in a buffer, since no timer can fire while the interpreter runs.
 */
export class BoundedOutput {
  private room = headLength;
  private tail: Output[] = [];
  /** The characters in `tail`, and all that were ever held back. */
  private held = 0;
  private heldEver = 0;

  constructor(private readonly send: (output: Output) => void) {}

  write(stream: Output['stream'], text: string): void {
    const shown = this.room > 0 ? boundary(text, this.room) : 0;
    if (shown > 0) {
      this.send({ stream, text: text.slice(0, shown) });
      this.room -= Math.max(shown, leastCost);
    }
    if (shown === text.length) return;
    if (this.heldEver === 0)
      this.send({
        stream: 'note',
        text: 'The output is long. Its end follows when the program ends.',
      });
    this.tail.push({ stream, text: text.slice(shown) });
    this.held += text.length - shown;
    this.heldEver += text.length - shown;
    if (this.held > 2 * tailLength) this.trim();
  }

  end(): void {
    this.trim();
    const lost = this.heldEver - this.held;
    if (lost > 0)
      this.send({ stream: 'note', text: `Characters left out: ${lost.toLocaleString('en')}.` });
    this.tail.forEach((output) => this.send(output));
  }

  /** Keeps the last whole writes that fit, or the end of the last if it alone is too long. */
  private trim(): void {
    const kept: Output[] = [];
    this.held = 0;
    for (const { stream, text } of this.tail.toReversed()) {
      const excess = this.held + text.length - tailLength;
      if (excess > 0 && kept.length > 0) break;
      const end = excess > 0 ? text.slice(boundary(text, excess)) : text;
      kept.push({ stream, text: end });
      this.held += end.length;
    }
    this.tail = kept.reverse();
  }
}

/** The first offset from `offset` on that splits no character. */
function boundary(text: string, offset: number): number {
  if (offset >= text.length) return text.length;
  return /[\uDC00-\uDFFF]/.test(text.charAt(offset)) ? offset + 1 : offset;
}
