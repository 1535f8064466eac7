// No word is reserved, so these serve only where there is no tree to say what a word is.

const list = (phrases: string): readonly string[] => phrases.split(/,\s+/);

export const statementPhrases =
  list(`Let, Set, Show, If, Otherwise, Otherwise if, While, Repeat for,
  Repeat forever, Return, Push, Pop from, Add, Remove, Increase, Decrease, Inspect, When, Break,
  Continue, Call, Give, Assert that, Require that, Check that, Trust that, Read, Write, Sleep,
  Inside a zone called, Launch a task to, Send, Receive, Await the first of, Stop, Simultaneously,
  Spawn, Merge, Mount, Escape to Rust`);

export const expressionPhrases = list(`true, false, none, nothing, some, not, and, or, if, else, be,
  to, from, in, into, of, by, at, with, mutable, where, because, a new, length of, copy of, item,
  items, through, contains, equals, is, is not, is at least, is at most, is less than,
  is greater than, is between, is empty, is even, is odd, is divisible by, plus, minus, times,
  divided by, modulo, copies of, followed by, union, intersection, without, down to, each, every,
  mapped to, satisfies, sorted`);

export const keywords: ReadonlySet<string> = new Set(
  [...statementPhrases, ...expressionPhrases, 'an has one main elif'].flatMap((phrase) =>
    phrase.toLowerCase().split(' '),
  ),
);
