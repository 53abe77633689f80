import { isIP } from 'node:net';
import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Lets any site's pages read the answers, which `@fastify/cors` then tells them. */
    cors?: { origin: '*' };
  }
}

const EXTENSION_ORIGIN = /^(chrome|moz)-extension:\/\/[\w-]+$/;
const SAFE_HEADERS = {
  'content-security-policy':
    "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'; form-action 'self'; base-uri 'self'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** Turns away other sites' pages, and requests under a name that is not the bridge's. */
export async function screenOrigins(app: FastifyInstance, settings: Settings): Promise<void> {
  const publicUrl = settings.publicUrl ? new URL(settings.publicUrl) : undefined;
  const ownNames = ['localhost', settings.host.toLowerCase(), publicUrl?.hostname];

  app.addHook('onRequest', async ({ headers: { origin }, host, routeOptions }, reply) => {
    reply.headers(SAFE_HEADERS);
    if (routeOptions.config.cors) return;
    const ownOrigins = [`http://${host}`, publicUrl?.origin];
    if (!origin || ownOrigins.includes(origin) || EXTENSION_ORIGIN.test(origin)) return;
    throw new Failure(
      'FORBIDDEN',
      `Web pages may not call the bridge. If ${origin} is its own address, set CHARTFERRY_PUBLIC_URL.`,
    );
  });

  // The extension has no host permission, so it needs CORS like any other origin. This comes
  // before every other refusal, which it could otherwise not tell from silence.
  await app.register(cors, {
    origin: EXTENSION_ORIGIN,
    methods: ['GET', 'POST', 'PUT', 'DELETE'],
    maxAge: 600,
  });

  app.addHook('onRequest', async ({ hostname }) => {
    // A site can point its own name at this machine, but it cannot send another name.
    const name = hostname.toLowerCase();
    if (ownNames.includes(name) || isIP(name.replace(/^\[|\]$/g, ''))) return;
    const advice = publicUrl
      ? `CHARTFERRY_PUBLIC_URL is ${settings.publicUrl}, and a proxy must pass the Host header on`
      : 'If it should, set CHARTFERRY_PUBLIC_URL';
    throw new Failure('FORBIDDEN', `The bridge does not answer to the name ${name}. ${advice}.`);
  });
}
