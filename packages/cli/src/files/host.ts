import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { FileResult, Host } from '@tenure/interpreter';
import { decodeText } from '@tenure/logos';
import { systemReasonOf } from '../failure.js';
import { print, printError, sleep } from '../terminal/descriptors.js';
import { Console } from './console.js';

/** This process, as the outside world of an interpreted program. */
export class ProcessHost implements Host {
  private readonly console = new Console();

  constructor(readonly args: readonly string[]) {}

  /** There is no buffer, since a signal would lose what waits in one. */
  write(text: string): void {
    print(text);
  }

  readLine(): string | { error: string } {
    return this.console.nextLine() ?? '';
  }

  nextLine(): string | null | { error: string } {
    return this.console.nextLine();
  }

  readAll(): string | { error: string } {
    return this.console.rest();
  }

  writeError(text: string): void {
    printError(text);
  }

  // A program can print these errors, so they are worded as in the Rust runtime.
  readFile(path: string): FileResult<string> {
    let result;
    try {
      result = decodeText(readFileSync(path));
    } catch (error) {
      result = { error: systemReasonOf(error) };
    }
    return 'error' in result ? { error: `cannot read ${path}: ${result.error}` } : result;
  }

  writeFile(path: string, text: string): FileResult<null> {
    try {
      writeFileSync(path, text);
      return { value: null };
    } catch (error) {
      return { error: `cannot write ${path}: ${systemReasonOf(error)}` };
    }
  }

  readBytes(path: string): FileResult<Uint8Array> {
    try {
      return { value: readFileSync(path) };
    } catch (error) {
      return { error: `cannot read ${path}: ${systemReasonOf(error)}` };
    }
  }

  fileExists(path: string): boolean {
    return existsSync(path);
  }

  replaceFile(path: string, text: string): FileResult<null> {
    const target = existsSync(path) ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(draft, text);
      renameSync(draft, target);
      return { value: null };
    } catch (error) {
      if (existsSync(draft)) rmSync(draft);
      return { error: `cannot write ${path}: ${systemReasonOf(error)}` };
    }
  }

  environmentVariable(name: string): string | undefined {
    return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  }

  sleep(milliseconds: number): void {
    sleep(milliseconds);
  }

  now(): number {
    return Date.now();
  }

  random(): number {
    return Math.random();
  }
}
