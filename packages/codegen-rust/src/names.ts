const keywords = `_ abstract as async await become box break const continue crate do dyn else enum extern false
  final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self
  Self static struct super trait true try type typeof unsafe unsized use virtual where while yield`;

/** What the generated code itself says without a path. */
const vocabulary = `rt std main program LINES MEMO TEXT Rc Vec Box Option Some None Result Ok Err Fn Default Clone Copy
  String str bool char f64 i8 i16 i32 i64 u8 u16 u32 u64 usize LogosIndex LogosMap LogosSeq`;

const keywordSet: ReadonlySet<string> = new Set(keywords.split(/\s+/));

/** The nearest Rust identifier to a source name. */
function identifier(name: string): string {
  const plain = name
    .normalize('NFC')
    .replace(/[^\p{XID_Continue}]|\p{Default_Ignorable_Code_Point}/gu, '_');
  const word = /^[\p{XID_Start}_]/u.test(plain) ? plain : `_${plain}`;
  return keywordSet.has(word) ? `${word}_` : word;
}

/** Hands out identifiers, as close to the source's as those in scope allow. */
export class Names {
  /** Not a set, since V8's slow down when a large one loses and regains one member many times. */
  private readonly inScope = new Map<string, boolean>();
  private readonly claimed: string[] = [];
  /** The last suffix tried for each name, which keeps thousands of equal names linear. */
  private readonly suffixes = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    for (const name of reserved) this.inScope.set(name, true);
  }

  /** For a file's types, functions and variables. */
  static global(): Names {
    return new Names(vocabulary.split(/\s+/));
  }

  claim(name: string): string {
    const base = identifier(name);
    let candidate = base;
    while (this.inScope.get(candidate)) {
      const suffix = (this.suffixes.get(base) ?? 1) + 1;
      this.suffixes.set(base, suffix);
      candidate = `${base}_${suffix}`;
    }
    this.inScope.set(candidate, true);
    this.claimed.push(candidate);
    return candidate;
  }

  /** Whatever `action` claims is free again afterwards. */
  scoped<T>(action: () => T): T {
    const depth = this.claimed.length;
    const result = action();
    for (const name of this.claimed.splice(depth)) {
      this.inScope.set(name, false);
      this.suffixes.delete(name);
    }
    return result;
  }

  /** Lets the names that are taken count from 2 again, for the next function. */
  restartSuffixes(): void {
    this.suffixes.clear();
  }
}

/** The identifier of one of a declaration's fields or variants. */
export function memberName(siblings: readonly { readonly name: string }[], name: string): string {
  if (identifier(name) === name) return name;
  const names = new Names(
    siblings.map((sibling) => sibling.name).filter((other) => identifier(other) === other),
  );
  const renamed = siblings.filter((sibling) => identifier(sibling.name) !== sibling.name);
  const claims = renamed.map((sibling) => names.claim(sibling.name));
  return claims[renamed.findIndex((sibling) => sibling.name === name)] ?? identifier(name);
}

/** Whether Rust lets `let` declare this very name. */
export function canBeVariable(name: string): boolean {
  return identifier(name) === name && !['Some', 'None', 'Ok', 'Err', 'LINES'].includes(name);
}
