import type { IntegerMode } from '@tenure/ast';
import type { Dice } from './dice.js';
import type { Lines } from './lines.js';
import { bool, int, type Palette, type Type } from './types.js';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** False for captures, and for the counters that make loops and recursion end. */
  readonly writable: boolean;
}

export interface Parameter {
  readonly type: Type;
  /** A `depth` is small, and bounds the function's recursion. */
  readonly role: 'plain' | 'mutable' | 'depth';
}

export interface Callable {
  readonly name: string;
  readonly params: readonly Parameter[];
  readonly result: Type | null;
}

/** The two productions that all others recurse through. */
export interface Grammar {
  expression(scope: Scope, type: Type, size: number): string;
  statement(scope: Scope): Lines;
}

/** What belongs to the program as a whole, while it is being written. */
export class Draft {
  /** Only finished functions are here, so no call makes a cycle by accident. */
  readonly callables: Callable[] = [];
  readonly definitions: Lines[] = [];
  functionsLeft = 3;
  /** Whether statements of any kind may run on other threads. */
  usesThreads = false;
  /** The last lines of the output, if a workload knows them without a run. */
  ending: Lines = [];
  /** The variable used last. Choosing it again is what makes operands alias. */
  focus: Variable | null = null;
  /** Scales the share of numeric loops. With none, a program is all moves, borrows and copies. */
  readonly numeracy: number;
  private namesMade = 0;

  constructor(
    readonly dice: Dice,
    readonly grammar: Grammar,
    readonly palette: Palette,
    public overflow: IntegerMode,
    /** How often to leave out the care that keeps a program from failing. */
    private readonly slipRate: number,
  ) {
    this.numeracy = dice.pick([0, 0, 1, 3]);
  }

  fresh(stem: string): string {
    return `${stem}${++this.namesMade}`;
  }

  names<Stems extends string[]>(...stems: Stems): { [K in keyof Stems]: string } {
    return stems.map((stem) => this.fresh(stem)) as { [K in keyof Stems]: string };
  }

  slips(): boolean {
    return this.dice.chance(this.slipRate);
  }
}

export interface Position {
  /** What `Return` gives here: null for nothing, and undefined if it may not be used. */
  readonly result: Type | null | undefined;
  readonly inLoop: boolean;
  /** Whether the code may run many times, and so must not let values double. */
  readonly isRepeated: boolean;
  /** How many more levels of blocks may open. */
  readonly room: number;
}

export class Scope {
  readonly dice: Dice;

  constructor(
    readonly draft: Draft,
    readonly position: Position,
    readonly variables: Variable[] = [],
  ) {
    this.dice = draft.dice;
  }

  /** An operand: it needs no parentheses. `size` bounds its depth. */
  expr(type: Type, size = 2): string {
    return this.draft.grammar.expression(this, type, size);
  }

  int(size = 1): string {
    return this.expr(int, size);
  }

  condition(): string {
    return this.expr(bool, 2);
  }

  statements(low: number, high: number): Lines {
    return this.dice.several(low, high, () => this.draft.grammar.statement(this)).flat();
  }

  declare(type: Type, stem = 'v', writable = true): string {
    const variable = { name: this.draft.fresh(stem), type, writable };
    this.variables.push(variable);
    this.draft.focus = variable;
    return variable.name;
  }

  /** Declares a variable that holds `value`, and gives its name and the statement. */
  bind(type: Type, value: string): [name: string, statement: string] {
    const name = this.declare(type);
    return [name, `Let mutable ${name}: ${type.name} be ${value}.`];
  }

  nested(changes: Partial<Position> = {}): Scope {
    const position = { ...this.position, room: this.position.room - 1, ...changes };
    return new Scope(this.draft, position, [...this.variables]);
  }

  loopBody(): Scope {
    return this.nested({ inLoop: true, isRepeated: true });
  }

  /** A scope that sees this one's variables, and writes none of them. */
  sealed(result: Position['result']): Scope {
    const position = { result, inLoop: false, isRepeated: true, room: this.position.room - 1 };
    const variables = this.variables.map((variable) => ({ ...variable, writable: false }));
    return new Scope(this.draft, position, variables);
  }
}
