import { relative } from 'node:path';
import { buildPackages, packPackages } from '../build.js';
import { workspace } from './context.js';

await buildPackages(workspace);
packPackages(workspace);
console.log(
  `Packed ${workspace.packages.length} packages into ${relative('.', workspace.tarballs)}.`,
);
