import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** An npm registry with trusted publishing, and GitHub's issuer of identity tokens, on one local port. */
export class MockRegistry {
  /** The packages for which the workflow is a trusted publisher. */
  trusted = new Set();
  /** Answers every exchange, or every upload, with this status instead. */
  statuses = { exchange: 0, upload: 0 };
  /** The manifests that were published, in order. */
  published = [];
  url = '';

  private server = createServer(async (request, response) => {
    const [status, body = {}] = await this.answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address().port}`;
    return this;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** That of a job in a workflow, in which npm knows no other registry and no token. */
  environment(home) {
    return {
      PATH: process.env.PATH,
      HOME: home,
      GITHUB_ACTIONS: 'true',
      GITHUB_SERVER_URL: 'https://git.example',
      GITHUB_REPOSITORY: 'owner/name',
      ACTIONS_ID_TOKEN_REQUEST_URL: `${this.url}/identity?version=2`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'job',
      npm_config_registry: this.url,
      npm_config_fetch_retries: '0',
      npm_config_update_notifier: 'false',
      npm_config_loglevel: 'silent',
      // Signing needs a public service.
      npm_config_provenance: 'false',
    };
  }

  private async answer(request) {
    const { pathname, searchParams } = new URL(request.url, this.url);
    const token = request.headers.authorization?.replace('Bearer ', '');
    const name = decodeURIComponent(pathname.split('/').at(-1));
    if (name === 'identity')
      return token === 'job' ? [200, { value: `for ${searchParams.get('audience')}` }] : [401];
    if (pathname.startsWith('/-/npm/v1/oidc/token/exchange/package/')) {
      if (this.statuses.exchange) return [this.statuses.exchange];
      const isTrusted = token === 'for npm:127.0.0.1' && this.trusted.has(name);
      return isTrusted ? [201, { token: `publish ${name}` }] : [404];
    }
    if (request.method === 'PUT') {
      const { versions } = await json(request);
      if (this.statuses.upload || token !== `publish ${name}`) return [this.statuses.upload || 401];
      this.published.push(...Object.values(versions));
      return [200];
    }
    const known = this.published.filter((manifest) => manifest.name === name);
    const versions = Object.fromEntries(known.map((manifest) => [manifest.version, manifest]));
    const latest = known.at(-1)?.version;
    return latest ? [200, { name, versions, 'dist-tags': { latest } }] : [404];
  }
}
