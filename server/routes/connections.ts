import type { FastifyInstance } from 'fastify';

/** Time for a client to read its refusal, before the rest of its upload is cut off. */
const LINGER_MS = 2000;
const SHUTDOWN_LIMIT_MS = 20_000;

/** No client may hold a connection, or a shutdown, open for ever. */
export function releaseConnections(app: FastifyInstance): void {
  app.addHook('onResponse', async ({ raw }) => {
    if (raw.complete) return;
    raw.unpipe().resume();
    setTimeout(() => raw.complete || raw.socket.destroy(), LINGER_MS).unref();
  });

  app.addHook('preClose', async () => {
    // A connection that was busy when the shutdown began would otherwise be kept alive.
    const sweeping = setInterval(() => app.server.closeIdleConnections(), 50).unref();
    const cutting = setTimeout(() => app.server.closeAllConnections(), SHUTDOWN_LIMIT_MS).unref();
    app.server.once('close', () => [sweeping, cutting].forEach(clearTimeout));
  });
}
