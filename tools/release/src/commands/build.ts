import { relative } from 'node:path';
import { buildPackages } from '../build.js';
import { packPackages } from '../pack.js';
import { workspace } from './context.js';

await buildPackages(workspace);
await packPackages(workspace);
console.log(
  `Packed ${workspace.packages.length} packages into ${relative('.', workspace.tarballs)}.`,
);
