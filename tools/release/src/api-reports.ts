import { basename, join, relative } from 'node:path';
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from '@microsoft/api-extractor';
import type { Package, Workspace } from './workspace.js';

const entryOf = ({ folder }: Package): string => join(folder, 'dist/esm/index.d.ts');

/**
 * Compares each built package with its committed `NAME.api.md`, or rewrites that. Gives the faults.
 */
export function reportApis(workspace: Workspace, mode: 'compare' | 'rewrite'): string[] {
  const additionalEntryPoints = workspace.packages.map(entryOf);
  let compilerState: CompilerState | undefined;
  return workspace.packages.flatMap((pkg) => {
    const config = configOf(pkg, join(workspace.root, 'dist/api'));
    compilerState ??= CompilerState.create(config, { additionalEntryPoints });
    const report = relative(workspace.root, config.reportFilePath);
    const faults: string[] = [];
    const { apiReportChanged } = Extractor.invoke(config, {
      compilerState,
      localBuild: mode === 'rewrite',
      messageCallback(message) {
        message.handled = true;
        const isFault = [ExtractorLogLevel.Error, ExtractorLogLevel.Warning].includes(
          message.logLevel,
        );
        if (isFault && message.category !== 'console')
          faults.push(message.formatMessageWithLocation(workspace.root));
      },
    });
    if (apiReportChanged && mode === 'compare')
      faults.push(`${report} is stale: run \`npm run api\`, and review the difference`);
    return faults;
  });
}

function configOf(pkg: Package, reportTempFolder: string): ExtractorConfig {
  const ignored = { logLevel: ExtractorLogLevel.None };
  const refused = { logLevel: ExtractorLogLevel.Error };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(pkg.folder, 'package.json'),
    configObject: {
      projectFolder: pkg.folder,
      mainEntryPointFilePath: entryOf(pkg),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          // The language server takes Node's streams.
          compilerOptions: {
            target: 'es2023',
            lib: ['es2023'],
            module: 'nodenext',
            types: ['node'],
          },
          files: [entryOf(pkg)],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(pkg.folder),
        reportFolder: pkg.folder,
        reportTempFolder,
        // A type that a signature mentions is part of the API, exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: refused },
        extractorMessageReporting: {
          default: refused,
          'ae-forgotten-export': ignored,
          'ae-missing-release-tag': ignored,
          'ae-undocumented': ignored,
          // ESLint's own types include a `.cts` file.
          'ae-wrong-input-file-type': ignored,
        },
        tsdocMessageReporting: { default: ignored },
      },
    },
  });
}
