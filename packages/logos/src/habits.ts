// What someone who comes from Python or JavaScript writes, and what LOGOS has for it.

/** Each hint with the spellings that get it, in small letters and without underscores. */
function bySpelling(rows: readonly (readonly [string, string])[]): ReadonlyMap<string, string> {
  return new Map(rows.flatMap(([words, hint]) => words.split(' ').map((word) => [word, hint])));
}

export const foreignFunctions = bySpelling([
  ['println printf puts', 'Print a line with `Show`.'],
  ['len size', 'Write `length of xs`.'],
  ['range', 'Count with `Repeat for i from 1 to n:`. Both ends are included.'],
  ['enumerate', 'Count with `Repeat for i from 1 to length of xs:`.'],
  ['foreach', 'Walk a collection with `Repeat for x in xs:`.'],
  ['append push', 'Write `Push x to xs.`'],
  ['extend concat', 'Join two sequences with `xs + ys`.'],
  ['pop', 'Write `Pop from xs into x.`'],
  ['shift popleft unshift appendleft', 'A `Deque` has `popFirst(d)` and `pushFirst(d, x)`.'],
  ['heappush heappop', 'Make `a new Heap of Int`, then `Push` and `Pop`.'],
  ['add', 'Write `Add x to s.`'],
  ['remove delete discard', 'Write `Remove k from m.`'],
  ['set put', 'Write `Set m[k] to v.`; an empty set is `a new Set of Int`.'],
  ['contains includes has haskey containskey', 'Write `xs contains x`.'],
  ['isempty', 'Write `xs is empty`.'],
  ['str string tostring', 'Make a text with "{x}" or `format(x)`.'],
  ['int', 'Read a text with `parseInt`, or round a Float with `floor`.'],
  ['float number', 'Read a text with `parseFloat`. An Int becomes a Float where one is wanted.'],
  ['tofixed', 'Give the decimals in a text: "{x:.2}".'],
  ['list', 'An empty sequence is `[]`; `toSeq(x)` makes one of a collection.'],
  ['dict', 'An empty map is `{}`.'],
  ['sorted', 'Did you mean `sort`?'],
  ['reversed', 'Did you mean `reverse`?'],
  ['strip', 'Did you mean `trim`?'],
  ['splitlines', 'Did you mean `lines`?'],
  ['touppercase uppercase', 'Did you mean `upper`?'],
  ['tolowercase lowercase', 'Did you mean `lower`?'],
  ['replaceall', 'Did you mean `replace`? It replaces every one.'],
  ['items', 'Walk a map with `Repeat for (k, v) in m:`, or call `entries(m)`.'],
  ['find index', '`indexOf(xs, x)` gives a position, and `filter` the elements that pass a test.'],
  ['every', 'Did you mean `all`?'],
  ['slice substring substr', 'Write `xs[a:b]`. Both ends are included.'],
  ['charat', 'Write `t[i]`. The first character is `t[1]`.'],
  ['charcodeat', 'Write `ord(t[i])`.'],
  ['input prompt', 'Read a line with `readLine()`.'],
  ['open', 'Write `Read text from file "a.txt".`'],
  ['random', 'Did you mean `randomFloat` or `randomInt`?'],
]);

export const foreignValues = bySpelling([
  ['null undefined nil', 'A missing value is `none`.'],
  ['self this', 'A function takes its struct as a parameter, and `p.f()` calls `f(p)`.'],
  ['math', 'The functions of maths stand alone: `sqrt(x)`, `floor(x)`, `pi`.'],
  ['console', 'Print a line with `Show`.'],
  ['sys process', 'The arguments are `args()`, and `exit(status)` ends the program.'],
]);

export const foreignTypes = bySpelling([
  ['int integer long i64 i32', 'Did you mean `Int`?'],
  ['number', 'A number is an `Int` or a `Float`.'],
  ['double f64', 'Did you mean `Float`?'],
  ['str string', 'Did you mean `Text`?'],
  ['dict object record', 'Write `Map of Text to Int`, or define a struct with `## A Point has:`.'],
  ['queue', 'Did you mean `Deque`?'],
  ['priorityqueue', 'Did you mean `Heap`?'],
  ['void', 'A function that gives nothing has no `->`.'],
]);

export const foreignStatements = bySpelling([
  ['print println', 'Print a line with `Show`, or without its end by `print(x)`.'],
  ['def function fn func', 'A function starts with a header: `## To name (x: Int) -> Int:`.'],
  ['class struct interface', 'A type starts with a header: `## A Point has:`.'],
  ['var const', 'A variable is declared as `Let x be 5.`'],
  ['import from', 'The library needs no import. Import a file by a link: `[Name](file:name.lg)`.'],
  ['del delete', 'Write `Remove k from m.`'],
  ['raise throw', 'Stop with `Require that c because "why".`, or return an `Err`.'],
  [
    'try catch except',
    'There are no exceptions. `tryParseInt`, `lookup` and `read` give a value to `Inspect`.',
  ],
  ['match switch case', 'Choose with `Inspect x:` and `When`, or with `If`.'],
  ['pass', 'A block cannot be empty. Leave the branch out.'],
  ['global', 'Values that every function sees go under `## Constants`.'],
]);

/** For a function that is given too many or too few arguments. */
export const argumentHints = bySpelling([
  [
    'get',
    '`get(name)` reads the environment. For a map, write `lookup(m, k)` or `getOr(m, k, default)`.',
  ],
  ['print show eprintln', 'Put the values into one text: "{a} {b}".'],
  ['log', '`log(x)` is the natural logarithm. Print a line with `Show`.'],
  ['round', 'It gives an Int. For decimals in a text, write "{x:.2}".'],
  ['sort', 'Sort by a key with `sortBy(xs, key)`, and the other way with `reverse(sort(xs))`.'],
  ['split', 'Call it as `split(t, separator)`. `words(t)` splits at white space.'],
  ['min max', 'It takes two numbers, or one sequence.'],
]);

/** Each pattern matches at the token where parsing fails. */
const foreignSyntax: readonly (readonly [RegExp, string])[] = [
  [/(?<=[=!]=)=/y, 'Equality is `==`, and its opposite `!=`.'],
  [/(?<==)>|=>/y, 'A closure is `(x) -> x + 1`.'],
  [/(?<=\blambda )\w/y, 'A closure is `(x) -> x + 1`.'],
  [/\w+(\+\+|--)/y, 'To count, write `x += 1` or `x -= 1`.'],
  [/(?<=\bf)"/y, 'Every text can hold values in braces, with no `f` before it.'],
  [/\/[/*]/y, 'A comment starts with `#`.'],
  [/[{}](?=[ \t]*(\r|\n|$))/y, 'A block follows a colon and is indented. It has no braces.'],
  [/(?<=:\s*\w+)[[<]/y, 'A type takes arguments with `of`: `Seq of Int`, `Map of Text to Int`.'],
  [/(?<=\b[Ll]et \w+),/y, 'Several names go in brackets: `Let (a, b) be (1, 2).`'],
];

export function habitAt(text: string, offset: number): string | undefined {
  return foreignSyntax.find(([pattern]) => {
    pattern.lastIndex = offset;
    return pattern.test(text);
  })?.[1];
}
