import type { FastifyReply } from 'fastify';
import type { Key } from '../access/key.ts';

export interface Visit {
  /** The sub-path that the bridge is served under. A page's own links are relative to it. */
  base: string;
  /** Unknown before signing in. */
  viewer?: Key;
}

export type WebPage = (visit: Visit) => string;

declare module 'fastify' {
  interface FastifyInstance {
    /** The path that a proxy serves the bridge under, with no slash at the end. */
    basePath: string;
  }
}

export function sendPage(reply: FastifyReply, page: WebPage): FastifyReply {
  const visit = { base: reply.server.basePath, viewer: reply.request.key };
  return reply.type('text/html; charset=utf-8').send(page(visit));
}
