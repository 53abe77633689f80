// Ends HTTP connections in good order, after a refused upload and at a shutdown.
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';

/** How long the rest of a refused upload is read: while it keeps coming, and at most. */
const LINGER_MS = { idle: 2000, max: 30_000 };
const SHUTDOWN_LIMIT_MS = 20_000;

/** No client may hold a connection, or a shutdown, open for ever. */
export function releaseConnections(app: FastifyInstance): void {
  // To close a connection while an upload is coming resets it, and the client never reads why.
  app.addHook('onSend', async ({ raw }, reply) => {
    if (raw.complete || !hasBody(raw)) return;
    const discarding = discardRest(raw);
    if (!reply.raw.shouldKeepAlive) return discarding;
    reply.removeHeader('connection');
    void discarding.then(() => raw.complete || raw.socket.destroy());
  });

  app.addHook('preClose', async () => {
    // A connection that was busy when the shutdown began would otherwise be kept alive.
    const sweeping = setInterval(() => app.server.closeIdleConnections(), 50).unref();
    const cutting = setTimeout(() => app.server.closeAllConnections(), SHUTDOWN_LIMIT_MS).unref();
    app.server.once('close', () => [sweeping, cutting].forEach(clearTimeout));
  });
}

function hasBody({ headers }: IncomingMessage): boolean {
  return 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
}

function discardRest(request: IncomingMessage): Promise<void> {
  return new Promise((resolve) => {
    const idle = setTimeout(stop, LINGER_MS.idle).unref();
    const limit = setTimeout(stop, LINGER_MS.max).unref();
    function stop(): void {
      [idle, limit].forEach(clearTimeout);
      resolve();
    }
    request.unpipe().on('data', () => idle.refresh());
    request.once('end', stop).once('close', stop).resume();
  });
}
