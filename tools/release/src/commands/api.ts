import { reportApis } from '../api-reports.js';
import { buildPackages } from '../build.js';
import { exitOnFaults, workspace } from './context.js';

await buildPackages(workspace);
exitOnFaults(reportApis(workspace, 'rewrite'));
console.log("The reports are up to date. See what changed with: git diff '*.api.md'");
