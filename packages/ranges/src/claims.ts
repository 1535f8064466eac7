import {
  allFunctions,
  type Expr,
  lineAt,
  type Node,
  type NodeId,
  type Program,
  someNode,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { contains, type Interval } from './interval.js';
import { lawOf } from './laws.js';
import { type RangeOptions, Ranges } from './ranges.js';

/** What a run reports. `@tenure/interpreter` takes it as its observer. */
export interface ClaimObserver {
  int(node: NodeId, value: bigint): void;
  overflow(node: NodeId): void;
  index(node: NodeId, index: bigint, length: number): void;
}

export interface ClaimOptions extends RangeOptions {
  /** Runs the program, in the same overflow mode, once or several times. */
  run(observer: ClaimObserver): void;
}

export interface ClaimReport {
  /** How many times a claim was held against the run. */
  readonly checks: number;
  /** One sentence for each claim that the run refuted. */
  readonly violations: readonly string[];
}

/** Gives what is wrong with the claim, if anything, now that a node has given `value`. */
type Check = (value: bigint) => string | undefined;

function inRange(what: string, range: Interval): Check {
  return (value) =>
    contains(range, value) ? undefined : `${what} ${value} is outside ${range.min}..${range.max}`;
}

/** Analyses a program, and holds every answer against a run of it. */
export function checkClaims(program: Program, options: ClaimOptions): ClaimReport {
  const ranges = Ranges.analyze(program, options);
  const { nodes, onInt } = claimsOf(program, ranges);
  const violations = new Map<NodeId, string>();
  let checks = 0;
  const judge = (id: NodeId, problem: string | undefined): void => {
    checks++;
    const node = problem === undefined || violations.has(id) ? undefined : nodes.get(id);
    if (!node) return;
    const file = program.files[node.span.file];
    const where = file ? `${file.path}:${lineAt(file, node.span.start)}` : `node ${id}`;
    violations.set(id, `${where}: ${node.kind}: ${problem}`);
  };

  const inBounds = new Map<NodeId, boolean>();
  options.run({
    int(id, value) {
      for (const check of onInt.get(id) ?? []) judge(id, check(value));
    },
    overflow(id) {
      const node = nodes.get(id);
      if (node && 'type' in node)
        judge(id, ranges.mayOverflow(node) ? undefined : 'it overflowed, and was said not to');
    },
    index(id, index, length) {
      const node = nodes.get(id);
      if (node?.kind !== 'index' || node.object.type.kind !== 'seq') return;
      const size = BigInt(length);
      judge(id, inRange('the length', ranges.lengthOf(node.object))(size));
      const max = ranges.classOf(node.object)?.maxLength;
      if (max !== undefined) judge(id, inRange("its class's length", { min: 0n, max })(size));
      if (!inBounds.has(id)) inBounds.set(id, ranges.isInBounds(node));
      if (inBounds.get(id)) judge(id, inRange('the index', { min: 1n, max: size })(index));
    },
  });
  return { checks, violations: [...violations.values()] };
}

function claimsOf(program: Program, ranges: Ranges) {
  const env = TypeEnv.of(program);
  const nodes = new Map<NodeId, Node>();
  const onInt = new Map<NodeId, Check[]>();
  const claim = ({ id, type }: Expr, check: Check): void => {
    if (type.kind === 'int') onInt.set(id, [...(onInt.get(id) ?? []), check]);
  };
  const claimStored = (value: Expr | undefined, sequence: Expr): void => {
    const stored = ranges.classOf(sequence)?.elements;
    if (value && stored) claim(value, inRange('the element', stored));
  };
  const claimOrder = (left: Expr, right: Expr): void => {
    // A call could evaluate `left` again before `right` has its value.
    if (someNode(right, (node) => node.kind === 'call' || node.kind === 'invoke')) return;
    const gapBetween = (a: Expr, b: Expr): bigint | undefined =>
      ranges.isLess(a, b) ? 1n : ranges.isAtMost(a, b) ? 0n : undefined;
    const [up, down] = [gapBetween(left, right), gapBetween(right, left)];
    if (up === undefined && down === undefined) return;
    let a = 0n;
    claim(left, (value) => void (a = value));
    claim(right, (b) =>
      (up === undefined || a + up <= b) && (down === undefined || b + down <= a)
        ? undefined
        : `the operands ${a} and ${b} are not in the order claimed`,
    );
  };

  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      nodes.set(node.id, node);
      if ('type' in node) claim(node, inRange('the value', ranges.rangeOf(node)));
      if (node.kind === 'binary') claimOrder(node.left, node.right);
      if (node.kind === 'list') for (const element of node.elements) claimStored(element, node);
      if (node.kind === 'assign' && node.target.kind === 'index')
        claimStored(node.value, node.target.object);
      if (node.kind === 'call' && node.args[0] && lawOf(node, env)?.startsWith('append'))
        claimStored(node.args[1], node.args[0]);
    });
  }
  return { nodes, onInt };
}
