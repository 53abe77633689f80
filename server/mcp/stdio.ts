import { Writable } from 'node:stream';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { Services } from '../services.ts';
import { createServer } from './server.ts';

/** Resolves once the client has gone, or the function that `onShutdown` gets is called. */
export async function serveOnStdio(
  services: Services,
  onShutdown: (stop: () => Promise<void>) => void,
): Promise<void> {
  const server = createServer(services);
  const closed = new Promise<void>((resolve) => {
    server.onclose = resolve;
  });
  server.onerror = ({ message }) => console.error(`chartferry: ${message}`);
  const stop = (): Promise<void> => server.close();
  // The SDK's transport notices neither.
  process.stdin.once('end', stop);
  process.stdout.on('error', stop);
  onShutdown(stop);
  await server.connect(new StdioServerTransport(process.stdin, reserveStdout()));
  await closed;
}

/** Whatever else prints, such as a library in a worker thread, goes to stderr from now on. */
function reserveStdout(): Writable {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  return new Writable({ write: (chunk, _, done) => void write(chunk, () => done()) });
}
