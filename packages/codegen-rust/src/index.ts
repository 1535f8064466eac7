export type { PrinterNote } from './context.js';
export { type Platform, type PrinterChoice, printerChoices, type PrintOptions } from './options.js';
export { printRust, type RustFile } from './program.js';
export { runtimeSource } from './runtime.js';
