import { Ssa, type Version } from '@tenure/ssa';
import { blockName, describePoint, flowPicture, pointsOf, spanAt } from '../flow.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function ssa(subject: Subject): Report {
  const entries = subject.entries((fn) => {
    const form = Ssa.build(subject.program, fn);
    const { name, operands } = spelling(subject, form);
    const versions = form.versions.filter(({ symbol }) => subject.isNamed(symbol));
    return {
      versions: versions.map((version) => {
        const { definition } = version;
        const isPhi = definition.kind === 'phi';
        const { points, phis } = form.usesOf(version);
        return {
          name: name(version),
          block: blockName(isPhi ? definition.block : form.cfg.blockOf(definition.point).id),
          location: isPhi ? null : subject.locate(spanAt(form.cfg, definition.point)),
          phiOf: operands(version),
          uses: points.length + phis.length,
        };
      }),
    };
  });

  const picture = () =>
    flowPicture(subject, (fn) => {
      const form = Ssa.build(subject.program, fn);
      const { name, operands } = spelling(subject, form);
      const phi = (version: Version): string =>
        `${name(version)} = φ(${operands(version).join(', ')})`;
      const line = (point: number): string[] => {
        const event = describePoint(subject, form.cfg, point);
        const versions = [form.usedAt(point), form.definedAt(point)].flatMap((v) =>
          v ? name(v) : [],
        );
        return event ? [versions.length > 0 ? `${event}  [${versions.join(' → ')}]` : event] : [];
      };
      return {
        cfg: form.cfg,
        lines: (block) => [...form.phisOf(block.id).map(phi), ...pointsOf(block).flatMap(line)],
      };
    });
  return { of: 'functions', entries, picture };
}

/** Numbers the versions of each name from 1: `total.1`, `total.2`. */
function spelling(subject: Subject, form: Ssa) {
  const counts = new Map<string, number>();
  const names = form.versions.map(({ symbol }) => {
    const variable = subject.name(symbol);
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
    return `${variable}.${counts.get(variable)}`;
  });
  const name = ({ id }: Version): string => names[id] ?? '';
  const operands = ({ definition }: Version): string[] =>
    definition.kind === 'phi' ? [...definition.operands.values()].map(name) : [];
  return { name, operands };
}
