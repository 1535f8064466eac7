import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import type { Package, Workspace } from './workspace.js';

/** Statuses, as npm's codes, with which a registry denies a right. Any other is a failure. */
const denials = new Set(['E401', 'E403', 'E404', 'ENEEDAUTH', 'EOTP']);
const timeout = 60_000;

interface Answer {
  readonly stdout: string;
  /** npm's code for what went wrong. */
  readonly error?: string;
}

/** The registry that npm is set to use. A method that gives a string says why a right is missing. */
export class Registry {
  /** If so, npm proves its identity by OpenID Connect, and needs no stored token. */
  readonly isInWorkflow: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly env = process.env,
  ) {
    this.isInWorkflow = env.GITHUB_ACTIONS === 'true';
  }

  /** Asks before anything is changed. In a workflow, it tries the exchange that npm will make. */
  async missingRight(): Promise<string | undefined> {
    if (!this.isInWorkflow) {
      const { error } = await this.npm('whoami');
      if (error && !denials.has(error)) throw new Error(`npm whoami failed with ${error}`);
      return error && 'npm is not logged in';
    }
    const { ACTIONS_ID_TOKEN_REQUEST_URL: issuer, ACTIONS_ID_TOKEN_REQUEST_TOKEN: key } = this.env;
    if (!issuer || !key) return 'this job does not have the permission `id-token: write`';
    const registry = new URL((await this.npm('config', 'get', 'registry')).stdout);
    const request = new URL(issuer);
    request.searchParams.append('audience', `npm:${registry.hostname}`);
    const identity = await ask('GET', request, key);
    if (!identity) return 'GitHub gives this job no identity token';
    const { value } = identity as { value: string };

    const untrusted: string[] = [];
    for (const { manifest } of this.workspace.packages) {
      const path = `/-/npm/v1/oidc/token/exchange/package/${manifest.name.replace('/', '%2f')}`;
      if (!(await ask('POST', new URL(path, registry), value))) untrusted.push(manifest.name);
    }
    if (untrusted.length === 0) return undefined;
    return `this workflow is not a trusted publisher of ${untrusted.join(', ')}`;
  }

  /** Publishes each tarball whose version is not there yet, after those that it depends on. */
  async publish(): Promise<string | undefined> {
    for (const pkg of this.workspace.inDependencyOrder()) {
      if (await this.has(pkg)) continue;
      const { error } = await this.npm('publish', this.workspace.tarballOf(pkg), '--access=public');
      if (!error) continue;
      const { name } = pkg.manifest;
      if (denials.has(error)) return `the registry does not let ${name} be published (${error})`;
      throw new Error(`publishing ${name} failed with ${error}`);
    }
    return undefined;
  }

  private async has({ manifest: { name, version } }: Package): Promise<boolean> {
    const { stdout, error } = await this.npm('view', `${name}@${version}`, 'version');
    if (error && error !== 'E404') throw new Error(`looking up ${name} failed with ${error}`);
    return !error && stdout !== '';
  }

  private async npm(command: string, ...args: string[]): Promise<Answer> {
    const isShown = command === 'publish';
    // Only at a terminal does npm ask a person for a second factor.
    const isAttended = isShown && !this.isInWorkflow;
    const child = spawn('npm', [command, ...args, ...(isAttended ? [] : ['--json'])], {
      cwd: this.workspace.root,
      env: this.env,
      stdio: ['inherit', isAttended ? 'inherit' : 'pipe', isShown ? 'inherit' : 'ignore'],
    });
    const [output] = await Promise.all([child.stdout && text(child.stdout), once(child, 'close')]);
    const stdout = output?.trim() ?? '';
    if (child.exitCode === 0) return { stdout };
    return { stdout, error: /"code": "(\w+)"/.exec(stdout)?.[1] ?? `status ${child.exitCode}` };
  }
}

/** The answer, or undefined if it is a denial. */
async function ask(method: string, url: URL, token: string): Promise<unknown> {
  const headers = { accept: 'application/json', authorization: `Bearer ${token}` };
  const response = await fetch(url, { method, headers, signal: AbortSignal.timeout(timeout) });
  if (response.ok) return response.json();
  await response.body?.cancel();
  if (denials.has(`E${response.status}`)) return undefined;
  throw new Error(`${url.host} answered with status ${response.status}`);
}
