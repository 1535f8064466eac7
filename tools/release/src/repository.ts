import { execFileSync } from 'node:child_process';

/** Where the sources are on the web. No manifest says so, since that would be wrong in a fork. */
export interface Repository {
  readonly url: string;
  /** The one that is checked out, so that a link keeps showing what was published. */
  readonly commit: string;
}

export function git(root: string, ...args: string[]): string {
  return execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();
}

/** The repository that GitHub's variables name, if they are set. */
export function repositoryOf(root: string, env: NodeJS.ProcessEnv): Repository | undefined {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = env;
  if (!server || !name) return undefined;
  if (!/^[\w.-]+\/[\w.-]+$/.test(name))
    throw new Error(`GITHUB_REPOSITORY must be OWNER/NAME, not "${name}"`);
  return { url: new URL(name, server).href, commit: git(root, 'rev-parse', 'HEAD') };
}
