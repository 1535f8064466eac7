import { Failure, messages } from './failure.js';

// Browsers and Node both have these, but the types of neither are in scope.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

export function encodeUtf8(text: string): bigint[] {
  return Array.from(new TextEncoder().encode(text), BigInt);
}

export function decodeUtf8(numbers: readonly bigint[]): string {
  if (numbers.some((number) => number < 0n || number > 255n)) throw new Failure(messages.notUtf8);
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(Uint8Array.from(numbers, Number));
  } catch {
    throw new Failure(messages.notUtf8);
  }
}
