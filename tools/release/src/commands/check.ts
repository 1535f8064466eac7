import { checkPackages } from '../check.js';
import { exitOnFaults, workspace } from './context.js';

exitOnFaults(await checkPackages(workspace));
console.log(`${workspace.packages.length} packages are fit to publish.`);
