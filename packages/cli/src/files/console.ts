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

  /** Null at the end. */
  nextLine(): string | null | { error: string } {
    return this.take(() => this.untilLineEnd());
  }

  rest(): string | { error: string } {
    const all = (): Buffer => {
      const blocks: Buffer[] = [];
      for (; this.hasMore(); this.unread = Buffer.alloc(0)) blocks.push(this.unread);
      return Buffer.concat(blocks);
    };
    return this.take(all) ?? '';
  }

  private take(part: () => Buffer): string | null | { error: string } {
    try {
      if ((this.linesRead++ === 0 && !this.begin()) || !this.hasMore()) return null;
      const bytes = part();
      if (isUtf8(bytes)) return bytes.toString();
      const lines = bytes.toString('latin1').split('\n');
      const line = this.linesRead + lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1')));
      const advice = 'it may be in a legacy code page such as Windows-1252';
      return { error: `line ${line} is not valid UTF-8; ${advice}` };
    } catch (error) {
      return { error: systemReasonOf(error) };
    }
  }

  private hasMore(): boolean {
    while (this.unread.length > 0 || (this.unread = readBlock()).length > 0) {
      const endsLastLine = this.isAfterReturn && this.unread[0] === lineFeed;
      this.isAfterReturn = false;
      if (!endsLastLine) return true;
      this.unread = this.unread.subarray(1);
    }
    return false;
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
    } else if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) {
      this.unread = start.subarray(3);
    }
    return start.length > 0;
  }

  private untilLineEnd(): Buffer {
    const parts: Buffer[] = [];
    while (this.hasMore()) {
      const block = this.unread;
      const end = block.findIndex((byte) => byte === lineFeed || byte === carriageReturn);
      this.isAfterReturn = block[end] === carriageReturn;
      this.unread = block.subarray(end < 0 ? block.length : end + 1);
      parts.push(end < 0 ? block : block.subarray(0, end));
      if (end >= 0) break;
    }
    return Buffer.concat(parts);
  }
}
