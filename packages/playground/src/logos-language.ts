import { StreamLanguage, type StringStream } from '@codemirror/language';

// No word is reserved, so colours are a guess: words that are mostly names (`a`, `item`, `length`)
// are keywords only in their phrases, and a statement's verb only where it is not called or assigned.
const anyOf = (words: string): RegExp =>
  new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})(?![\\p{ID_Continue}])`, 'iu');
const verb =
  anyOf(`let set increase decrease push pop add remove show call give if otherwise elif else
  while repeat for break continue return assert require check trust inside read write sleep inspect when
  escape launch send receive await after stop try attempt simultaneously spawn merge append resolve`);
const connective =
  anyOf(`be mutable to from into in of with and or not is if else for by at has where
  that because forever equals contains plus minus times modulo xor through some native sorted`);
const phrase =
  /^(?:an?(?= +(?:new|task|zone|Pipe)\b)|new(?= +\p{Lu})|(?:length|copy|copies|one|the sum)(?= +of\b)|items?(?= +(?!be\b|to\b|in\b)[\w(].* of\b)|(?:less|greater) than\b|at (?:most|least)\b|(?:equal|down)(?= +to\b)|(?:divided|divisible|followed)(?= +by\b)|combined(?= +with\b))/u;
const constant = anyOf('true false none nothing infinity nan');
const word = /^[\p{ID_Start}_]\p{ID_Continue}*/u;
const codeHeader =
  /^##\s+(?:(?:main|definitions?|constants|requires)\s*:?\s*(?:#.*)?$|to\s+native\s|to\s.*(?:\(|->|:\s*(?:#.*)?$)|an?\s+\S+\s+(?:of\s+\[.*\]\s+)?(?:has\s*(?::|$)|is\s+(?:one\s+of|either|shared|portable))|test[:\s]|policy\b)/i;

interface State {
  section: 'prose' | 'code';
  /** Of the section's first statement. If that is indented, prose starts again in the margin. */
  indent: number | null;
  /** Inside a fenced block of prose. */
  isFenced: boolean;
  /** Whether the section's code stands in fences. */
  hasFences: boolean;
  isInLongText: boolean;
  startsStatement: boolean;
}

function startLine(stream: StringStream, state: State): string | undefined {
  const rest = (style: string): string => (stream.skipToEnd(), style);
  state.startsStatement = true;
  if (stream.match(/^\s*(```|~~~)/, false)) {
    if (state.section === 'code' && state.indent === null) state.hasFences = true;
    else if (state.hasFences) state.section = state.section === 'code' ? 'prose' : 'code';
    else state.isFenced = !state.isFenced;
    return rest('content');
  }
  if (state.isFenced) return rest('content');
  if (stream.match(/^##\s/, false)) {
    state.section = codeHeader.test(stream.string) ? 'code' : 'prose';
    state.indent = null;
    state.hasFences = false;
    if (state.section === 'prose') return rest('heading');
    stream.match(/^##\s+\w+/);
    state.startsStatement = false;
    return 'heading';
  }
  if (state.section === 'code' && !/^\s*(#|$)/.test(stream.string)) {
    state.indent ??= stream.indentation();
    if (state.indent > 0 && stream.indentation() === 0 && !/^[)\]}]/.test(stream.string))
      state.section = 'prose';
  }
  return state.section === 'prose'
    ? rest(stream.peek() === '#' ? 'heading' : 'content')
    : undefined;
}

function longText(stream: StringStream, state: State): string {
  state.isInLongText = !stream.match(/^.*?"""/);
  if (state.isInLongText) stream.skipToEnd();
  return 'string';
}

function token(stream: StringStream, state: State): string | null {
  if (state.isInLongText) return longText(stream, state);
  const wholeLine = stream.sol() ? startLine(stream, state) : undefined;
  if (wholeLine) return wholeLine;
  if (stream.eatSpace()) return null;

  const { startsStatement } = state;
  state.startsStatement = stream.match(/^(?::|\.(?=\s))/) !== null;
  if (state.startsStatement) return null;
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match('"""')) return longText(stream, state);
  if (stream.match(/^(?:r"[^"]*"?|"(?:\\.|[^"\\])*"?|“[^”]*”?|`(?:\\.|[^`\\])*`?)/))
    return 'string';
  if (stream.match(/^\d\w*(?:\.\d\w*)?/) || stream.match(constant)) return 'number';
  if (stream.match(/^['’]s\b/)) return null;
  if (startsStatement && !stream.match(/^\w+(?:\[|\.\w| *[-+*/]?=)/, false)) {
    if (stream.match(/^An?(?= )/) || (!stream.match(/^[a-z]\w*\(/, false) && stream.match(verb)))
      return 'keyword';
  }
  if (stream.match(phrase) || stream.match(connective)) return 'keyword';
  if (!stream.match(word)) return (stream.next(), null);
  if (/^\p{Lu}/u.test(stream.current())) return 'typeName';
  const isDefined = /^##\s+to\s+$/i.test(stream.string.slice(0, stream.start));
  return isDefined || stream.peek() === '(' ? 'variableName.function' : null;
}

export const logosLanguage = StreamLanguage.define<State>({
  name: 'logos',
  startState: () => ({
    section: 'prose',
    indent: null,
    isFenced: false,
    hasFences: false,
    isInLongText: false,
    startsStatement: true,
  }),
  token,
  languageData: { commentTokens: { line: '#' } },
});
