import type { BuiltinName } from '../builtins.js';
import { type FunctionType, isOrdered, type Type, types } from '../types.js';

const { unit, bool, int, bigint, byte, float, char, text } = types;

/**
 * The types that a built-in may have, in a call with these argument types and this result. None
 * if the first argument is of a kind that it never takes.
 */
export function builtinTypes(
  name: BuiltinName,
  args: readonly Type[],
  result: Type,
): FunctionType[] {
  const [first = unit] = args;
  const fn = types.function;
  const when = (holds: boolean, type: FunctionType): FunctionType[] => (holds ? [type] : []);
  const isSeq = first.kind === 'seq';
  const isSet = first.kind === 'set';
  const isKeyed = isSet || first.kind === 'map';
  const isNumber = first.kind === 'int' || first.kind === 'float';
  const isSized = (type: Type): boolean => ['seq', 'set', 'map', 'text'].includes(type.kind);
  const isPipe = first.kind === 'pipe';
  const member = isSeq || isSet || isPipe ? first.element : first.kind === 'map' ? first.key : unit;

  switch (name) {
    case 'show':
    case 'print':
    case 'showError':
    case 'fail':
      return [fn(args, unit)];
    case 'concat':
      return [fn(args, text)];
    case 'appendText':
      return [fn([text, ...args.slice(1)], unit)];
    case 'fixed':
      return [fn([float, int], text)];
    case 'pad':
      return [fn([text, int, char], text)];
    case 'parseInt':
      return [fn([text], int)];
    case 'parseFloat':
      return [fn([text], float)];
    case 'tryParseInt':
      return [fn([text], types.option(int))];
    case 'tryParseFloat':
      return [fn([text], types.option(float))];
    case 'upper':
    case 'lower':
      return [fn([text], text)];
    case 'characterCount':
    case 'codePoint':
      return [fn([text], int)];
    case 'find':
      return [fn([text, text, int], int)];
    case 'chr':
      return [fn([int], text), fn([int], char)];
    case 'byteCharacter':
      return [fn([byte], text), fn([byte], char)];
    case 'characterOrEmpty':
      return [fn([int], text)];
    case 'encodeText':
      return [fn([text], types.seq(int))];
    case 'decodeText':
      return [fn([types.seq(int)], text)];
    case 'length':
      return when(isSized(first) || first.kind === 'unknown', fn([first], int));
    case 'withCapacity':
      return when(isSized(result), fn([int], result));
    case 'reserve':
      return when(isSeq, fn([first, int], unit));
    case 'push':
      return when(isSeq, fn([first, member], unit));
    case 'pushMany':
      return when(isSeq, fn([first, member, int], unit));
    case 'pop':
      return when(isSeq, fn([first], member));
    case 'dropLast':
      return when(isSeq, fn([first], unit));
    case 'swap':
      return when(isSeq, fn([first, int, int], unit));
    case 'swapWhen':
      return when(isSeq, fn([first, int, int, bool], unit));
    case 'pushWhen':
      return when(isSeq, fn([first, member, bool], unit));
    case 'sort':
      return when(isSeq && isOrdered(first), fn([first], unit));
    case 'sortWith': {
      const [, keys = unit] = args;
      return when(isSeq && keys.kind === 'seq' && isOrdered(keys), fn([first, keys], unit));
    }
    case 'moveOut':
      return when(isSeq, fn([first], first));
    case 'join':
      return when(isSeq, fn([first, first], first));
    case 'repeat':
      return when(isSeq || first.kind === 'text', fn([first, int], first));
    case 'contains':
      return isSeq ? [fn([first, member], bool)] : [fn([text, text], bool), fn([text, char], bool)];
    case 'has':
      return when(isKeyed, fn([first, member], bool));
    case 'add':
      return when(isSet, fn([first, member], unit));
    case 'remove':
      return when(isKeyed, fn([first, member], unit));
    case 'union':
    case 'intersection':
    case 'difference':
    case 'symmetricDifference':
      return when(isSet, fn([first, first], first));
    case 'toFloat':
      return [fn([int], float)];
    case 'toInt':
      return [fn([byte], int), fn([char], int)];
    case 'toByte':
      return [fn([int], byte)];
    case 'floor':
    case 'ceil':
    case 'round':
      return [fn([float], int)];
    case 'atan2':
      return [fn([float, float], float)];
    case 'sin':
    case 'cos':
    case 'tan':
    case 'exp':
    case 'log':
    case 'log2':
    case 'log10':
    case 'sqrt':
      return [fn([float], float)];
    case 'abs':
      return when(isNumber, fn([first], first));
    case 'min':
    case 'max':
      return when(isNumber, fn([first, first], first));
    case 'countOnes':
      return [fn([int], int)];
    case 'toBig':
      return [fn([int], bigint)];
    case 'parseBig':
      return [fn([text], types.option(bigint))];
    case 'narrow':
    case 'clamp':
      return [fn([bigint], int)];
    case 'bigToFloat':
      return [fn([bigint], float)];
    case 'bigAdd':
    case 'bigSubtract':
    case 'bigMultiply':
    case 'bigDivide':
    case 'bigFloorDivide':
    case 'bigRemainder':
    case 'bigPower':
    case 'bigAnd':
    case 'bigOr':
    case 'bigXor':
    case 'bigMin':
    case 'bigMax':
    case 'bigGcd':
      return [fn([bigint, bigint], bigint)];
    case 'bigAbs':
      return [fn([bigint], bigint)];
    case 'bigShiftRight':
      return [fn([bigint, int], bigint)];
    case 'bigResidue':
    case 'bigMask':
      return [fn([bigint, int], int)];
    case 'bigCompare':
      return [fn([bigint, bigint], int)];
    case 'bigExcess':
      return [fn([bigint, float], float)];
    case 'wrappingAdd':
    case 'wrappingSubtract':
    case 'wrappingMultiply':
    case 'shiftRightUnsigned':
      return [fn([int, int], int)];
    case 'rotateLeft':
      return [fn([int, int, int], int)];
    case 'newPipe':
      return when(result.kind === 'pipe', fn([int], result));
    case 'send':
      return when(isPipe, fn([first, member], unit));
    case 'trySend':
      return when(isPipe, fn([first, member], bool));
    case 'receive':
    case 'collect':
      return when(isPipe, fn([first], member));
    case 'awaitAny':
      return when(
        args.slice(1).every(({ kind }) => kind === 'pipe'),
        fn([int, ...args.slice(1)], int),
      );
    case 'namePipe':
      return when(isPipe, fn([first, text], bool));
    case 'pipeNamed':
      return when(result.kind === 'option' && result.value.kind === 'pipe', fn([text], result));
    case 'detach':
    case 'stopTask':
      return [fn([int], unit)];
    case 'fork':
      return [fn([], unit)];
    case 'readBytes':
      return [fn([text], types.result(types.seq(byte), text))];
    case 'stepReplica':
      return [fn([int, int], int)];
    case 'setSetting':
      return [fn([text, text], unit)];
    case 'args':
      return [fn([], types.seq(text))];
    case 'setting':
    case 'environmentVariable':
      return [fn([text], types.option(text))];
    case 'nextLine':
      return [fn([], types.option(text))];
    case 'readAll':
    case 'readLine':
      return [fn([], text)];
    case 'readFile':
      return [fn([text], types.result(text, text))];
    case 'fileExists':
      return [fn([text], bool)];
    case 'replaceFile':
    case 'writeFile':
      return [fn([text, text], types.result(unit, text))];
    case 'tick':
    case 'now':
      return [fn([], int)];
    case 'exit':
    case 'sleep':
      return [fn([int], unit)];
    case 'randomInt':
      return [fn([int, int], int)];
    case 'randomFloat':
      return [fn([], float)];
  }
}
