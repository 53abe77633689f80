import type { FastifyReply } from 'fastify';

/** HTML, for a bridge that is served under the sub-path `base`. Its own links are relative to that. */
export type WebPage = (base: string) => string;

declare module 'fastify' {
  interface FastifyInstance {
    /** The path that a proxy serves the bridge under, with no slash at the end. */
    basePath: string;
  }
}

export function sendPage(reply: FastifyReply, page: WebPage): FastifyReply {
  return reply.type('text/html; charset=utf-8').send(page(reply.server.basePath));
}
