// The rules of time zones come from the compiler's own copy of the IANA database, through `Intl`.
// A program carries those of the zones that its source names, and needs nothing where it runs.

/** In seconds since 1970. No zone changed before the first, and `library/time.lg` knows the second. */
const [start, end] = [Date.UTC(1840, 0) / 1000, Date.UTC(2068, 0) / 1000];
/** No offset has held for less. */
const shortest = 3 * 86_400;

const rulesByZone = new Map<string, readonly number[] | undefined>();

function offsetReader(timeZone: string): ((seconds: number) => number) | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  return (seconds) => {
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/.exec(format.format(seconds * 1000)) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
    return sign === '+' || size === 0 ? size : -size;
  };
}

/** The first offset, and then each change as its time and its new offset. */
function rulesOf(zone: string): number[] | undefined {
  const offsetAt = offsetReader(zone);
  if (!offsetAt) return undefined;
  const rules = [offsetAt(start)];
  for (let before = start; before < end;) {
    let after = before + shortest;
    if (offsetAt(after) !== rules.at(-1)) {
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (offsetAt(middle) === rules.at(-1)) before = middle;
        else after = middle;
      }
      rules.push(after, offsetAt(after));
    }
    before = after;
  }
  return rules;
}

/** The rules of each zone that stands between quotes in one of these texts. */
export function zonesNamedIn(sources: readonly string[]): Map<string, readonly number[]> {
  const named = /(?<=["“])(?:[A-Z][A-Za-z]+(?:\/[\w+-]+){1,2}|UTC|GMT)(?=\\?["”])/g;
  const found = new Map<string, readonly number[]>();
  for (const [zone] of sources.flatMap((text) => [...text.matchAll(named)])) {
    if (!rulesByZone.has(zone)) rulesByZone.set(zone, rulesOf(zone));
    const rules = rulesByZone.get(zone);
    if (rules) found.set(zone, rules);
  }
  return found;
}
