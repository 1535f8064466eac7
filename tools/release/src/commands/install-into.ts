import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildPackages } from '../build.js';
import { packPackages } from '../pack.js';
import { installInto } from '../install.js';
import { exitOnFaults, workspace } from './context.js';

const [folder = '', ...wanted] = process.argv.slice(2);
const known = workspace.packages.map(({ manifest }) => manifest.name);
const names = wanted.map((name) => (name.startsWith('@') ? name : `@tenure/${name}`));
// npm runs a script in the repository, and says where it was called.
const project = resolve(process.env.INIT_CWD ?? '.', folder);
exitOnFaults(names.length === 0 ? ['usage: npm run install-into -- PROJECT PACKAGE...'] : []);
exitOnFaults([
  ...names
    .filter((name) => !known.includes(name))
    .map((name) => `${name} is none of ${known.join(', ')}`),
  ...(existsSync(resolve(project, 'package.json')) ? [] : [`${project} has no package.json`]),
]);

await buildPackages(workspace);
await packPackages(workspace);
installInto(workspace, project, names);
console.log(`Installed ${names.join(', ')} in ${project}. Keep its folder .tenure with it.`);
