import { allFunctions, TypeEnv } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { Ssa, verifySsa } from '../src/index.js';

function build(text, name?) {
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text: `${text}\n` });
  if (!program) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  const env = TypeEnv.of(program);
  const symbol = name ? env.find(name) : program.entry;
  const ssa = Ssa.build(
    program,
    allFunctions(program).find((fn) => fn.symbol === symbol),
  );
  expect(verifySsa(ssa)).toEqual([]);
  return ssa;
}

/** Each version and what it is made from, and each read, in the order of the code. */
function listing(ssa) {
  const { cfg, versions } = ssa;
  const nameOf = ({ symbol, id }) =>
    cfg.program.symbols[symbol].name +
    versions.filter((other) => other.symbol === symbol && other.id <= id).length;
  const lines = [];
  for (const { id, first, last } of cfg.blocks) {
    for (const phi of ssa.phisOf(id))
      lines.push(`${nameOf(phi)} = phi(${[...phi.definition.operands.values()].map(nameOf)})`);
    for (let point = first; point < last; point++) {
      const [used, made] = [ssa.usedAt(point), ssa.definedAt(point)];
      if (made) lines.push(used ? `${nameOf(made)} from ${nameOf(used)}` : nameOf(made));
      else if (used) lines.push(`read ${nameOf(used)}`);
    }
  }
  return lines.join('; ');
}

const branches = `## Main
Let mutable x be 1.
If x > 0:
    Set x to 2.
Show x.`;

test('branches meet in a phi', () => {
  expect(listing(build(branches))).toBe('x1; read x1; x2; x3 = phi(x1,x2); read x3');
});

test('a loop has a phi at its head, and none for what it only reads or declares', () => {
  const ssa = build(`## Main
Let n be 9.
Let mutable i be 0.
While i < n:
    Let next be i + 1.
    Set i to next.`);
  expect(listing(ssa)).toBe(
    'n1; i1; i2 = phi(i1,i3); read i2; read n1; read i2; next1; read next1; i3',
  );
});

test('a variable that is written before it is read again needs no phi', () => {
  const ssa = build(`## Main
Let mutable x be 1.
Repeat for i from 1 to 3:
    If i > 1:
        Set x to 2.
Set x to 3.
Show x.`);
  expect(listing(ssa)).toBe('x1; i1; read i1; x2; x3; read x3');
});

test('a mutation, and a write to a part, make a version from the one before', () => {
  const ssa = build(`## Main
Let mutable xs be [1].
Push 2 to xs.
Set item 1 of xs to 3.
Show xs.`);
  expect(listing(ssa)).toBe('xs1; xs2 from xs1; xs3 from xs2; read xs3');
});

test('a mutable parameter is used when its function ends', () => {
  const ssa = build(
    `## To pad (xs: mutable Seq of Int, n: Int):
    If n > 0:
        Push n to xs.
## Main
Show 1.`,
    'pad',
  );
  const last = ssa.versionAtExit(ssa.cfg.fn.params[0].symbol);
  expect(last.definition.kind).toBe('phi');
  expect(ssa.usesOf(last).points).toEqual([ssa.cfg.events.length - 1]);
});

test('definitions and uses lead to each other', () => {
  const ssa = build(branches);
  const [first, second, phi] = ssa.versions;
  const { points, phis } = ssa.usesOf(first);
  expect(phis).toEqual([phi]);
  expect(points.map((point) => ssa.versionOf(ssa.cfg.eventAt(point).node.id))).toEqual([first]);
  expect(ssa.usesOf(second)).toEqual({ points: [], phis: [phi] });
});

test('many variables in many loops make one phi each', () => {
  const loops = Array.from(
    { length: 2000 },
    (_, k) => `Let mutable v${k} be 0.\nWhile v${k} < 3:\n    Set v${k} to v${k} + 1.`,
  );
  expect(build(`## Main\n${loops.join('\n')}`).versions).toHaveLength(6000);
});

describe('the verifier', () => {
  const altered = (ssa, changes) => Object.assign(Object.create(ssa), changes);

  test('finds a use of a version that has been replaced', () => {
    const ssa = build(branches);
    const usedAt = (point) => ssa.usedAt(point) && ssa.versions[0];
    expect(verifySsa(altered(ssa, { usedAt }))).toEqual([
      expect.stringMatching(/has a stale `x`/),
      'nothing uses a phi of `x`',
    ]);
  });

  test('finds a missing phi', () => {
    const problems = verifySsa(altered(build(branches), { phisOf: () => [] }));
    expect(problems).toContainEqual(expect.stringMatching(/has a stale `x`/));
  });

  test('finds a write that makes no version', () => {
    const problems = verifySsa(altered(build(branches), { definedAt: () => undefined }));
    expect(problems).toContainEqual(expect.stringMatching(/does not define its own version/));
  });
});
