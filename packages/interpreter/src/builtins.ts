import type { BuiltinName } from '@tenure/ast';
import { positionOf } from './access.js';
import { type Builtin, builtin, hostWith, mutator, optionOf, stop } from './builtin.js';
import { compareValues, equal, identityOf } from './equality.js';
import { exactBuiltins } from './exact.js';
import { Exit, Failure, messages } from './failure.js';
import type { FileResult } from './host.js';
import type { Machine } from './machine.js';
import { maxInt, minInt, word } from './operators.js';
import { pad, show, showFixed } from './show.js';
import { taskBuiltins } from './tasks.js';
import { decodeUtf8, encodeUtf8 } from './utf8.js';
import { Compound, Seq, Table, Text, type Value } from './values.js';

/** Joining two texts copies neither, but whoever reads the result pays for its length. */
function textOf(m: Machine, parts: readonly Value[]): Text {
  return parts.reduce<Text>((text, part, i) => {
    const next = part instanceof Text ? part : Text.of(show(part, m.meter));
    if (i > 0) m.meter.spend(next.bytes);
    return text.concat(next);
  }, Text.of(''));
}

/** How many of something to make, for a count that may be negative or huge. */
function counted(m: Machine, count: bigint, each = 1): number {
  const total = count > 0n ? Number(count) * each : 0;
  m.meter.allocate(total);
  return total;
}

function read(m: Machine, text: Text): string {
  m.meter.spend(text.bytes);
  return text.string;
}

function trimmed(m: Machine, text: Text): string {
  return /[^ \t\n\f\r](.*[^ \t\n\f\r])?/s.exec(read(m, text))?.[0] ?? '';
}

function intOf(m: Machine, text: Text): bigint | undefined {
  const digits = trimmed(m, text);
  const value = /^[+-]?\d+$/.test(digits) ? BigInt(digits) : undefined;
  return value !== undefined && value >= minInt && value <= maxInt ? value : undefined;
}

function floatOf(m: Machine, text: Text): number | undefined {
  const digits = trimmed(m, text);
  if (/^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|nan)$/i.test(digits)) return Number(digits);
  if (!/^[+-]?inf(inity)?$/i.test(digits)) return undefined;
  return digits.startsWith('-') ? -Infinity : Infinity;
}

function fromConsole(input: string | { readonly error: string }): Text {
  return typeof input === 'string' ? Text.of(input) : stop(messages.unreadableConsole(input.error));
}

function sorted(m: Machine, { items }: Seq, { items: keys }: Seq): Seq {
  const order = items
    .map((_, i) => i)
    .sort((a, b) => compareValues(keys[a] as Value, keys[b] as Value, m.meter));
  return Seq.of(
    order.map((i) => items[i] as Value),
    m.meter,
  );
}

function onFloats(compute: (x: number, y: number) => number): Builtin {
  return builtin<[number, number]>((_, [x, y]) => compute(x, y));
}

function saturated(whole: number): bigint {
  if (Number.isNaN(whole)) return 0n;
  return whole >= maxInt ? maxInt : whole <= minInt ? minInt : BigInt(whole);
}

/** The elements of `from` that are, or are not, in `other`, added to `into`. */
function select(m: Machine, from: Table, other: Table, isIn: boolean, into?: Table): Table {
  m.meter.spend(from.size);
  return [...from.entries]
    .filter(([identity]) => other.entries.has(identity) === isIn)
    .reduce(
      (set, [identity, { key }]) => set.with(identity, key, null),
      into ?? Table.empty('set', m.meter),
    );
}

function resultOf(result: FileResult<string | null>): Value {
  if ('error' in result) return Compound.err(Text.of(result.error));
  return Compound.ok(result.value === null ? null : Text.of(result.value));
}

function isCharacter(code: bigint): boolean {
  return (code >= 0n && code < 0xd800n) || (code > 0xdfffn && code <= 0x10ffffn);
}

function swapped(seq: Seq, first: bigint, second: bigint): Seq {
  const i = positionOf(first, seq.size);
  const j = positionOf(second, seq.size);
  const displaced = seq.at(i);
  return seq.with(i, seq.at(j)).with(j, displaced);
}

type Pair = [bigint, bigint] | [number, number];

export const implementations: Record<BuiltinName, Builtin> = {
  show: (m, parts) => {
    hostWith(m, 'write').write(`${textOf(m, parts).string}\n`);
    return null;
  },
  print: (m, parts) => {
    hostWith(m, 'write').write(textOf(m, parts).string);
    return null;
  },
  showError: (m, parts) => {
    hostWith(m, 'writeError').writeError(`${textOf(m, parts).string}\n`);
    return null;
  },
  concat: textOf,
  appendText: mutator(textOf),
  fixed: builtin<[number, bigint]>((m, [value, digits]) =>
    Text.of(showFixed(value, counted(m, digits))),
  ),
  pad: builtin<[Text, bigint, string]>((m, [text, width, alignment]) => {
    m.meter.spend(text.bytes);
    return Text.of(pad(text, counted(m, width), alignment));
  }),
  parseInt: builtin<[Text]>((m, [text]) => intOf(m, text) ?? stop(messages.notAnInt(text.string))),
  parseFloat: builtin<[Text]>(
    (m, [text]) => floatOf(m, text) ?? stop(messages.notAFloat(text.string)),
  ),
  tryParseInt: builtin<[Text]>((m, [text]) => optionOf(intOf(m, text))),
  tryParseFloat: builtin<[Text]>((m, [text]) => optionOf(floatOf(m, text))),
  upper: builtin<[Text]>((m, [text]) => Text.of(read(m, text).toUpperCase())),
  lower: builtin<[Text]>((m, [text]) => Text.of(read(m, text).toLowerCase())),
  characterCount: builtin<[Text]>((_, [text]) => BigInt(text.length)),
  find: builtin<[Text, Text, bigint]>((m, [text, part, from]) => {
    const start = Math.min(Math.max(Number(from) - 1, 0), text.length);
    const found = text.find(part, start);
    m.meter.spend(found - start);
    return BigInt(found + 1);
  }),
  codePoint: builtin<[Text]>((_, [text]) => BigInt(text.string.codePointAt(0) ?? -1)),
  chr: builtin<[bigint]>((_, [code], { type }) => {
    if (!isCharacter(code)) throw new Failure(messages.notACharacter(code));
    const character = String.fromCodePoint(Number(code));
    return type.kind === 'char' ? character : Text.of(character);
  }),
  byteCharacter: builtin<[bigint]>((_, [byte], { type }) => {
    const character = String.fromCodePoint(Number(byte));
    return type.kind === 'char' ? character : Text.of(character);
  }),
  characterOrEmpty: builtin<[bigint]>((_, [code]) =>
    Text.of(isCharacter(code) ? String.fromCodePoint(Number(code)) : ''),
  ),
  encodeText: builtin<[Text]>((m, [text]) => Seq.of(encodeUtf8(text.string), m.meter)),
  decodeText: builtin<[Seq]>((_, [bytes]) => Text.of(decodeUtf8(bytes.items as bigint[]))),

  length: builtin<[Text | Seq | Table]>((_, [of]) =>
    BigInt(of instanceof Text ? of.bytes : of.size),
  ),
  withCapacity: (m, _, { type: { kind } }) => {
    if (kind === 'set' || kind === 'map') return Table.empty(kind, m.meter);
    return kind === 'text' ? Text.of('') : Seq.of([], m.meter);
  },
  reserve: () => null,
  push: mutator<[Seq, Value]>((_, [seq, value]) => seq.extended(1, () => value)),
  pushMany: mutator<[Seq, Value, bigint]>((m, [seq, value, count]) =>
    seq.extended(counted(m, count), () => value),
  ),
  pop: builtin<[Seq]>((_, args) => {
    const [seq] = args;
    if (seq.size === 0) throw new Failure(messages.emptyPop);
    const last = seq.at(seq.size - 1);
    args[0] = seq.withoutLast();
    return last;
  }),
  dropLast: mutator<[Seq]>((_, [seq]) => seq.withoutLast()),
  swap: mutator<[Seq, bigint, bigint]>((_, [seq, first, second]) => swapped(seq, first, second)),
  swapWhen: mutator<[Seq, bigint, bigint, boolean]>((_, [seq, first, second, wanted]) =>
    wanted ? swapped(seq, first, second) : seq,
  ),
  pushWhen: mutator<[Seq, Value, boolean]>((_, [seq, value, wanted]) =>
    wanted ? seq.extended(1, () => value) : seq,
  ),
  sort: mutator<[Seq]>((m, [seq]) => sorted(m, seq, seq)),
  sortWith: mutator<[Seq, Seq]>((m, [seq, keys]) => sorted(m, seq, keys)),
  moveOut: builtin<[Seq]>((m, args) => {
    const [seq] = args;
    args[0] = Seq.of([], m.meter);
    return seq;
  }),
  join: builtin<[Seq, Seq]>((m, [first, second]) => {
    const { items } = second;
    m.meter.allocate(items.length);
    return first.extended(items.length, (i) => items[i] as Value);
  }),
  repeat: builtin<[Seq | Text, bigint]>((m, [unit, count]) => {
    if (unit instanceof Text) {
      return Text.of(counted(m, count, unit.bytes) === 0 ? '' : unit.string.repeat(Number(count)));
    }
    const { items } = unit;
    const total = counted(m, count, items.length);
    return Seq.of([], m.meter).extended(total, (i) => items[i % items.length] as Value);
  }),
  contains: builtin<[Seq | Text, Value]>((m, [whole, part]) => {
    if (whole instanceof Seq) return whole.items.some((item) => equal(item, part, m.meter));
    m.meter.spend(whole.bytes);
    return whole.string.includes(part instanceof Text ? part.string : (part as string));
  }),
  has: builtin<[Table, Value]>((m, [table, key]) => table.entries.has(identityOf(key, m.meter))),
  add: mutator<[Table, Value]>((m, [set, key]) => set.with(identityOf(key, m.meter), key, null)),
  remove: mutator<[Table, Value]>((m, [table, key]) => table.without(identityOf(key, m.meter))),
  union: builtin<[Table, Table]>((m, [a, b]) => select(m, b, a, false, a)),
  intersection: builtin<[Table, Table]>((m, [a, b]) => select(m, a, b, true)),
  difference: builtin<[Table, Table]>((m, [a, b]) => select(m, a, b, false)),
  symmetricDifference: builtin<[Table, Table]>((m, [a, b]) =>
    select(m, b, a, false, select(m, a, b, false)),
  ),

  toFloat: builtin<[bigint]>((_, [value]) => Number(value)),
  toInt: builtin<[bigint | string]>((_, [value]) =>
    typeof value === 'string' ? BigInt(value.codePointAt(0) ?? 0) : value,
  ),
  toByte: builtin<[bigint]>((_, [value]) => {
    if (value < 0n || value > 255n) throw new Failure(messages.notAByte(value));
    return value;
  }),
  floor: builtin<[number]>((_, [value]) => saturated(Math.floor(value))),
  ceil: builtin<[number]>((_, [value]) => saturated(Math.ceil(value))),
  round: builtin<[number]>((_, [value]) =>
    saturated(Math.sign(value) * Math.round(Math.abs(value))),
  ),
  sqrt: onFloats(Math.sqrt),
  sin: onFloats(Math.sin),
  cos: onFloats(Math.cos),
  tan: onFloats(Math.tan),
  atan2: onFloats(Math.atan2),
  exp: onFloats(Math.exp),
  log: onFloats(Math.log),
  log2: onFloats(Math.log2),
  log10: onFloats(Math.log10),
  abs: builtin<[bigint | number]>((m, [value], { id }) =>
    typeof value === 'number' ? Math.abs(value) : m.fit(value < 0n ? -value : value, id),
  ),
  min: builtin<Pair>((_, [a, b]) => (b < a || Number.isNaN(a) ? b : a)),
  max: builtin<Pair>((_, [a, b]) => (b > a || Number.isNaN(a) ? b : a)),
  countOnes: builtin<[bigint]>((_, [value]) =>
    BigInt(BigInt.asUintN(64, word(value)).toString(2).replaceAll('0', '').length),
  ),
  ...exactBuiltins,
  ...taskBuiltins,

  args: (m) => Seq.of(hostWith(m, 'args').args.map(Text.of), m.meter),
  environmentVariable: builtin<[Text]>((m, [name]) => {
    const value = hostWith(m, 'environmentVariable').environmentVariable(name.string);
    return value === undefined ? Compound.none() : Compound.some(Text.of(value));
  }),
  readLine: (m) => fromConsole(hostWith(m, 'readLine').readLine()),
  nextLine: (m) => {
    const line = hostWith(m, 'nextLine').nextLine();
    return optionOf(line === null ? undefined : fromConsole(line));
  },
  readAll: (m) => fromConsole(hostWith(m, 'readAll').readAll()),
  readFile: builtin<[Text]>((m, [path]) => resultOf(hostWith(m, 'readFile').readFile(path.string))),
  readBytes: builtin<[Text]>((m, [path]) => {
    const result = hostWith(m, 'readBytes').readBytes(path.string);
    if ('error' in result) return resultOf(result);
    return Compound.ok(Seq.of(Array.from(result.value, BigInt), m.meter));
  }),
  writeFile: builtin<[Text, Text]>((m, [path, text]) =>
    resultOf(hostWith(m, 'writeFile').writeFile(path.string, text.string)),
  ),
  replaceFile: builtin<[Text, Text]>((m, [path, text]) =>
    resultOf(hostWith(m, 'replaceFile').replaceFile(path.string, text.string)),
  ),
  fileExists: builtin<[Text]>((m, [path]) => hostWith(m, 'fileExists').fileExists(path.string)),
  now: (m) => saturated(Math.floor(hostWith(m, 'now').now())),
  sleep: builtin<[bigint]>((m, [milliseconds]) => {
    const time = Math.max(0, Number(milliseconds));
    if (m.world.scheduler) m.world.scheduler.sleep(time);
    else hostWith(m, 'sleep').sleep(time);
    return null;
  }),
  randomInt: builtin<[bigint, bigint]>((m, [low, high]) => {
    if (word(low) > word(high)) throw new Failure(messages.emptyRange(low, high));
    const draw = (): bigint => BigInt(Math.floor(hostWith(m, 'random').random() * 2 ** 32));
    const fraction = (draw() << 64n) | (draw() << 32n) | draw();
    return low + (((high - low + 1n) * fraction) >> 96n);
  }),
  randomFloat: (m) => hostWith(m, 'random').random(),
  tick: (m) => ++m.world.ticks,
  stepReplica: builtin<[bigint, bigint]>(({ world: { replicas } }, [replica, steps]) => {
    if (replicas[Number(replica) - 1] !== steps) return BigInt(replicas.push(1n));
    replicas[Number(replica) - 1] = steps + 1n;
    return replica;
  }),
  setSetting: builtin<[Text, Text]>((m, [name, text]) => {
    m.world.texts.set(name.string, text);
    return null;
  }),
  setting: builtin<[Text]>((m, [name]) => optionOf(m.world.texts.get(name.string))),
  exit: builtin<[bigint]>((_, [status]) => {
    if (status < 0n || status > 255n) stop(messages.notAStatus(status));
    throw new Exit(Number(status));
  }),
  fail: (m, parts) => {
    throw new Failure(textOf(m, parts).string);
  },
};
