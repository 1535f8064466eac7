import { isUtf8 } from 'node:buffer';
import { decodeText } from '@tenure/logos';
import { systemReasonOf } from '../failure.js';
import { read, stdin } from '../terminal/descriptors.js';

/** As in Rust, so that both take the same input for UTF-16. */
const blockSize = 8192;

function readBlock(): Buffer {
  const block = Buffer.allocUnsafe(blockSize);
  return block.subarray(0, read(stdin, block));
}

/** The lines of standard input, as the runtime's `console.rs` reads them. */
export class Console {
  private unread: Buffer = Buffer.alloc(0);
  private linesRead = 0;

  nextLine(): string | { error: string } {
    try {
      if (this.linesRead++ === 0 && !this.begin()) return '';
      const bytes = this.untilLineEnd();
      if (!isUtf8(bytes)) {
        const advice = 'it may be in a legacy code page such as Windows-1252';
        return { error: `line ${this.linesRead} is not valid UTF-8; ${advice}` };
      }
      const line = bytes.toString().replace(/\r?\n?$/, '');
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
    let end;
    while ((end = this.unread.indexOf('\n')) < 0) {
      parts.push(this.unread);
      this.unread = readBlock();
      if (this.unread.length === 0) break;
    }
    parts.push(this.unread.subarray(0, end + 1));
    this.unread = this.unread.subarray(end + 1);
    return Buffer.concat(parts);
  }
}
