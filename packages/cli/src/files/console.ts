import { isUtf8 } from 'node:buffer';
import { decodeText } from '@tenure/logos';
import { systemReasonOf } from '../failure.js';
import { read, stdin } from '../terminal/descriptors.js';

/** As in Rust, so that both take the same input for UTF-16. */
const blockSize = 8192;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;

function readBlock(): Buffer {
  const block = Buffer.allocUnsafe(blockSize);
  return block.subarray(0, read(stdin, block));
}

/** The lines of standard input, as the runtime's `console.rs` reads them. */
export class Console {
  private unread: Buffer = Buffer.alloc(0);
  private linesRead = 0;
  /** Whether the last line ended in a `\r`, to which a `\n` may still belong. */
  private isAfterReturn = false;

  nextLine(): string | { error: string } {
    try {
      if (this.linesRead++ === 0 && !this.begin()) return '';
      const bytes = this.untilLineEnd();
      if (!isUtf8(bytes)) {
        const advice = 'it may be in a legacy code page such as Windows-1252';
        return { error: `line ${this.linesRead} is not valid UTF-8; ${advice}` };
      }
      const line = bytes.toString();
      return this.linesRead === 1 ? line.replace(/^\ufeff/, '') : line;
    } catch (error) {
      return { error: systemReasonOf(error) };
    }
  }

  /** False if there is no input. Input that may be UTF-16 is decoded whole. */
  private begin(): boolean {
    const start = (this.unread = readBlock());
    if (start[0] === 0xfe || start[0] === 0xff || start.includes(0)) {
      const blocks = [start];
      for (let block; (block = readBlock()).length > 0;) blocks.push(block);
      const decoded = decodeText(Buffer.concat(blocks));
      if ('error' in decoded) throw new Error(decoded.error);
      this.unread = Buffer.from(decoded.value);
    }
    return start.length > 0;
  }

  private untilLineEnd(): Buffer {
    const parts: Buffer[] = [];
    while (this.unread.length > 0 || (this.unread = readBlock()).length > 0) {
      const block = this.unread.subarray(this.isAfterReturn && this.unread[0] === lineFeed ? 1 : 0);
      const end = block.findIndex((byte) => byte === lineFeed || byte === carriageReturn);
      this.isAfterReturn = block[end] === carriageReturn;
      this.unread = block.subarray(end < 0 ? block.length : end + 1);
      parts.push(end < 0 ? block : block.subarray(0, end));
      if (end >= 0) break;
    }
    return Buffer.concat(parts);
  }
}
