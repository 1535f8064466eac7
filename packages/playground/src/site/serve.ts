import { context } from 'esbuild';

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a folder to this machine alone. Without a port, it takes the first free one from 8000. */
export async function serve(servedir: string, port?: number): Promise<Server> {
  const host = '127.0.0.1';
  const server = await context({ logLevel: 'silent' });
  const close = (): Promise<void> => server.dispose();
  try {
    const served = await server.serve({ servedir, host, ...(port !== undefined && { port }) });
    return { url: `http://${host}:${served.port}/`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
