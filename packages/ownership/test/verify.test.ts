import { placeOf, TypeEnv, walk } from '@tenure/ast';
import { ownershipSteps, verifyPlan } from '../src/index.js';
import { planned } from './planned.js';

const source = `
  ## To wrap (kept: Seq of Int) -> Seq of Seq of Int:
      Return [kept].

  ## To show_twice (seen: Seq of Int):
      Show seen.
      Show seen.

  ## To spill (theirs: mutable Seq of Int) -> Seq of Seq of Int:
      Push 0 to theirs.
      Return [theirs].

  ## Main
  Let xs be [length of args()].
  Let grid be wrap(xs).
  Let row be grid[1].
  Push 1 to grid[1].
  show_twice(row).
  Let own be xs + xs.
  Push 2 to own.
  Show own.
  Let caught be xs + xs.
  Let f be (k: Int) -> [caught, [k]].
  Show f(1) + spill(xs) + grid.`;

/** A plan that gives other answers for the variable `name`, and for the places in it. */
function tampered(plan, name, { action, storage }) {
  const env = TypeEnv.of(plan.program);
  const isNamed = (symbol) => symbol !== undefined && env.nameOf(symbol) === name;
  const reads = new Set();
  const versions = new Map();
  const changed = (version) => {
    if (versions.has(version)) return versions.get(version);
    walk(version.fn.body, (node) => {
      if ('type' in node && isNamed(placeOf(node)?.root)) reads.add(node.id);
    });
    versions.set(version, {
      fn: version.fn,
      passing: version.passing,
      storageOf: (symbol) => (isNamed(symbol) && storage) || version.storageOf(symbol),
      actionAt: (node) => (reads.has(node) && action) || version.actionAt(node),
      targetAt: (node) => changed(version.targetAt(node)),
    });
    return changed(version);
  };
  return {
    program: plan.program,
    functions: plan.functions.map(changed),
    passingOf: (type) => plan.passingOf(type),
  };
}

const steps = Object.keys(ownershipSteps);

test.each([[[]], [steps], ...steps.map((step) => [[step]])])(
  "the planner's own plan has no fault, without %j",
  (disable) => {
    expect(verifyPlan(planned(source, { disable }).plan)).toEqual([]);
  },
);

test.each([
  ['xs', { action: 'move' }, /^in \w+: .*move.* of `xs`/i],
  ['xs', { action: 'take' }, '`xs` is taken, and read again'],
  ['grid', { action: 'move' }, '`grid` is moved out of, leaving a hole'],
  ['theirs', { action: 'move' }, 'in spill: `theirs` is moved out of, leaving a hole'],
  ['seen', { action: 'move' }, 'in show_twice: `seen` is only borrowed, and is given away'],
  ['kept', { action: 'borrow' }, 'in wrap: `kept` is borrowed where an owner is needed'],
  ['caught', { action: 'move' }, '`caught` belongs to a closure, and is given away'],
  ['own', { storage: 'borrowed' }, '`own` is only borrowed, and is changed'],
])('it finds that %s cannot be %j', (name, change, fault) => {
  const { plan } = planned(source);
  expect(verifyPlan(tampered(plan, name, change))).toContainEqual(
    typeof fault === 'string' ? expect.stringContaining(fault) : expect.stringMatching(fault),
  );
});

test('it finds a write to what is still lent', () => {
  const { plan } = planned(source);
  const lent = tampered(tampered(plan, 'row', { storage: 'borrowed' }), 'grid', {
    action: 'borrow',
  });
  expect(verifyPlan(lent)).toContainEqual(expect.stringMatching(/ of `grid`$/));
});
