import { readFileSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { FileResult, Host } from '@tenure/interpreter';
import { print, read, sleep, stdin, stdout } from '../terminal/descriptors.js';

const blockSize = 2 ** 16;
/** Output that waits in a buffer is lost to a signal, so only a program that prints much has one. */
const unbufferedWrites = 1000;

/** This process, as the outside world of an interpreted program. */
export class ProcessHost implements Host {
  private readonly isInteractive = isatty(stdout);
  private writes = 0;
  private unwritten = '';
  private unread = Buffer.alloc(0);

  constructor(readonly args: readonly string[]) {}

  write(text: string): void {
    this.unwritten += text;
    const isEager = this.isInteractive || this.writes++ < unbufferedWrites;
    if (isEager || this.unwritten.length >= blockSize) this.flush();
  }

  flush(): void {
    const text = this.unwritten;
    this.unwritten = '';
    print(text);
  }

  readLine(): string {
    this.flush();
    const parts: Buffer[] = [];
    let end;
    while ((end = this.unread.indexOf('\n')) < 0) {
      parts.push(this.unread);
      this.unread = readBlock();
      if (this.unread.length === 0) break;
    }
    parts.push(this.unread.subarray(0, end + 1));
    this.unread = this.unread.subarray(end + 1);
    return Buffer.concat(parts)
      .toString()
      .replace(/\r?\n?$/, '');
  }

  // A program can print these errors, so they are worded as in the Rust runtime.
  readFile(path: string): FileResult<string> {
    this.flush();
    try {
      return { value: readFileSync(path, 'utf8') };
    } catch {
      return { error: `cannot read ${path}` };
    }
  }

  writeFile(path: string, text: string): FileResult<null> {
    this.flush();
    try {
      writeFileSync(path, text);
      return { value: null };
    } catch {
      return { error: `cannot write ${path}` };
    }
  }

  environmentVariable(name: string): string | undefined {
    return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  }

  sleep(milliseconds: number): void {
    this.flush();
    sleep(milliseconds);
  }

  now(): number {
    return Date.now();
  }

  random(): number {
    return Math.random();
  }
}

/** Empty at the end of the input, and if it cannot be read. */
function readBlock(): Buffer<ArrayBuffer> {
  const block = Buffer.allocUnsafe(blockSize);
  try {
    return block.subarray(0, read(stdin, block));
  } catch {
    return Buffer.alloc(0);
  }
}
