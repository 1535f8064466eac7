const semver = require('./package/index.js');

const versions = ['1.2.3', '1.2.4-beta.1', '2.0.0', '0.9.0+build', 'v3.1.0'];
const ranges = ['^1.2.0', '~1.2', '>=1 <3', '1.x || 2.x', '1.0.0 - 2.0.0', '*', '<0.0.0-0'];
for (const version of versions) {
  for (const step of ['major', 'prerelease', 'patch', 'preminor']) semver.inc(version, step, 'rc');
  semver.diff(version, '1.2.3');
  semver.clean(` ${version} `);
  for (const operator of ['>', '<=', '==', '!=']) semver.cmp(version, operator, '1.2.3');
  for (const range of ranges) {
    semver.satisfies(version, range);
    semver.gtr(version, range);
    semver.ltr(version, range);
  }
}
for (const range of ranges) {
  semver.minVersion(range);
  semver.maxSatisfying(versions, range);
  semver.simplifyRange(versions, range);
  semver.toComparators(range);
  for (const other of ranges) {
    semver.intersects(range, other);
    semver.subset(range, other);
  }
}
semver.rsort(semver.sort([...versions]));
semver.coerce('version 4.5');
