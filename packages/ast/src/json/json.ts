import { InternalError } from '../invariant.js';
import type { Program } from '../program.js';
import { verify } from '../verify/verify.js';
import { type Document, document, jsonVersion } from './grammar.js';
import { isObject, Transcriber } from './transcribe.js';

/** In the oldest version that can hold the program, so that most readers can open it. */
export function programToJson(program: Program): string {
  const writer = new Transcriber('write');
  const data = writer.copy(document, { ...program, version: jsonVersion }) as Document;
  if (writer.problems.length > 0) throw new InternalError(writer.problems.join('\n'));
  return stringify({ ...data, version: writer.version });
}

/** `JSON.stringify` recurses, and so fails on an expression of a few thousand terms. */
function stringify(data: unknown): string {
  const partOf = (value: unknown): string | object =>
    typeof value === 'object' && value !== null ? value : JSON.stringify(value);
  const text: string[] = [];
  const pending = [partOf(data)];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      text.push(next);
      continue;
    }
    const isList = Array.isArray(next);
    const members = Object.entries(next).flatMap(([key, value], i) => [
      `${i === 0 ? '' : ','}${isList ? '' : `"${key}":`}`,
      partOf(value),
    ]);
    text.push(isList ? '[' : '{');
    pending.push(isList ? ']' : '}');
    for (const part of members.reverse()) pending.push(part);
  }
  return text.join('');
}

export interface ParsedProgram {
  /** Null if there are problems. Otherwise it has passed `verify`. */
  readonly program: Program | null;
  /** Each names its place: `functions[0].body[2].value: "type" is missing`. */
  readonly problems: readonly string[];
}

export function programFromJson(text: string): ParsedProgram {
  try {
    return read(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    const { name, message } = error as Error;
    if (name === 'SyntaxError') return refusal(`it is not JSON: ${message}`);
    if (name === 'RangeError') return refusal('its types or blocks are nested too deeply');
    throw error;
  }
}

function refusal(problem: string): ParsedProgram {
  return { program: null, problems: [problem] };
}

function read(data: unknown): ParsedProgram {
  const version = isObject(data) ? data.version : undefined;
  if (typeof version !== 'number')
    return refusal('it is not a core tree: it has no "version" number');
  if (version !== 1 && version !== jsonVersion) {
    return refusal(`it is version ${version}, and this reader knows versions 1 to ${jsonVersion}`);
  }
  const reader = new Transcriber('read');
  const copy = reader.copy(document, data) as Document;
  if (reader.problems.length > 0) return { program: null, problems: reader.problems };
  if (reader.version > version)
    return refusal(`it says that it is version ${version}, but needs version ${reader.version}`);
  const { files, symbols, types, natives, functions, modules, entry, nodeCount } = copy;
  const program = { files, symbols, types, natives, functions, modules, entry, nodeCount };
  const problems = verify(program);
  return { program: problems.length > 0 ? null : program, problems };
}
