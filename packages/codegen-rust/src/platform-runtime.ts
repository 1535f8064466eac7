import type { Platform } from './options.js';
import type { RuntimeEdits } from './runtime-edits.js';

/** Wherever an Int that nothing has bounded becomes a `usize`, or an offset is reported. */
const narrowEdits: RuntimeEdits = {
  process: [['(index as i64).wrapping_add(1)', 'position_at(index)']],
  growth: [
    ['items.len() * 4 + idle_bytes', 'items.len() as u64 * 4 + (idle_bytes'],
    ['.max(1) >= items.capacity()', '.max(1)) as u64 >= items.capacity() as u64'],
  ],
  characters: [
    ['let position = (offset as i64).wrapping_add(1)', 'let position = position_at(offset)'],
    ['text, (offset as i64).wrapping_add(1))', 'text, position_at(offset))'],
  ],
  search: [['from.max(1) as usize', 'saturated(from.max(1) as u64)']],
  conversions: [
    ['digits.max(0) as usize', 'saturated(digits.max(0) as u64)'],
    ['(width.max(0) as usize)', 'saturated(width.max(0) as u64)'],
  ],
  sequences: [
    ['LONGEST: u64 = 1 << 48', 'LONGEST: u64 = 1 << 31'],
    ['take(items), count as usize', 'take(items), saturated(count as u64)'],
  ],
  grid: [['(row as i64).wrapping_add(1)', 'position_at(row)']],
  map: [['count.max(0) as usize', 'super::saturated(count.max(0) as u64)']],
  intMap: [['length as usize', 'saturated(length)']],
  world: [['(replica as usize)', 'saturated(replica as u64)']],
  foreign: [
    ['self[index.wrapping_sub(1) as usize]', 'self[offset(index.wrapping_sub(1))]'],
    ['at(index.wrapping_sub(1) as usize)', 'at(offset(index.wrapping_sub(1)))'],
  ],
};

/**
 * The program runs on the only thread. No other could write out what it has gathered, nor can it
 * catch a trap or a signal, so each line is written at once.
 */
const wasmEdits: RuntimeEdits = {
  process: [['signals::install();', 'run_in_place(program);']],
  files: [['std::fs::read(', 'read_whole(']],
  moreFiles: [['std::fs::read(', 'read_whole(']],
};

export function editsFor(platform: Platform): RuntimeEdits[] {
  return { '64-bit': [], '32-bit': [narrowEdits], wasm: [narrowEdits, wasmEdits] }[platform];
}
