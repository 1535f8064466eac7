import type { Platform } from '@tenure/compiler';
import { Failure, Status } from '../failure.js';

export const wasiTriple = 'wasm32-wasip1';

/** What `rustc --print cfg` says about the machine that a binary is for. */
export function platformOf(cfg: string): Platform {
  if (cfg.includes('target_family="wasm"')) return 'wasm';
  return cfg.includes('target_pointer_width="32"') ? '32-bit' : '64-bit';
}

/** Without a triple, the binary is for this machine. */
export function extensionFor(triple: string | undefined): string {
  if (triple?.startsWith('wasm')) return '.wasm';
  return (triple?.includes('windows') ?? process.platform === 'win32') ? '.exe' : '';
}

/** The variable by which Cargo is told a target's linker, which serves here too. */
export function linkerVariable(triple: string): string {
  return `CARGO_TARGET_${triple.toUpperCase().replace(/\W/g, '_')}_LINKER`;
}

/** WebAssembly keeps its stack in its memory. Pages that are never reached cost nothing. */
const wasmStackBytes = 256 * 2 ** 20;

/** What rustc needs, besides its usual flags, to build for another machine. */
export function tripleFlags(triple: string, platform: Platform, portable: boolean): string[] {
  const linker = process.env[linkerVariable(triple)];
  const flags = [`--target=${triple}`, ...(linker ? [`-Clinker=${linker}`] : [])];
  if (platform !== 'wasm') return flags;
  const vectors = portable ? [] : ['-Ctarget-feature=+simd128'];
  return [...flags, `-Clink-arg=-zstack-size=${wasmStackBytes}`, ...vectors];
}

export function unknownTriple(triple: string): Failure {
  return Failure.of(Status.usage, 'unknown-target', `rustc knows no target named ${triple}.`, {
    hint: '`rustc --print target-list` lists them, and `wasm` stands for wasm32-wasip1.',
  });
}

export function missingTriple(triple: string): Failure {
  return Failure.of(Status.error, 'missing-target', `Rust's target ${triple} is not installed.`, {
    hint: `Add it with: rustup target add ${triple}`,
  });
}
