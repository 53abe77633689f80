import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import cookie from '@fastify/cookie';
import cors from '@fastify/cors';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Routes need a key unless they say otherwise. */
    open?: boolean;
  }
}

const EXTENSION_ORIGIN = /^(chrome|moz)-extension:\/\/[\w-]+$/;
const SESSION_COOKIE = 'chartferry_session';
const SESSION_SECONDS = 30 * 24 * 3600;
const SAFE_HEADERS = {
  'content-security-policy':
    "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; form-action 'self'; base-uri 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export interface Guard {
  /** Gives the browser a cookie that can read the library, and do nothing else. */
  signIn(key: string, reply: FastifyReply): void;
}

export async function installGuard(
  app: FastifyInstance,
  settings: Settings,
  adminKey: string,
): Promise<Guard> {
  const session = createHmac('sha256', adminKey).update('session').digest('base64url');
  const publicUrl = settings.publicUrl ? new URL(settings.publicUrl) : undefined;
  const ownNames = ['localhost', settings.host.toLowerCase(), publicUrl?.hostname];

  function assertKey(key: string): void {
    if (!sameSecret(key, adminKey))
      throw new Failure(
        'UNAUTHORIZED',
        'The bridge does not know this key. Use the one it prints when it starts.',
      );
  }

  app.addHook('onRequest', async (request, reply) => {
    reply.headers(SAFE_HEADERS);
    // A site can point its own name at this machine, but it cannot send another name.
    const name = request.hostname.toLowerCase();
    if (!ownNames.includes(name) && !isIP(name.replace(/^\[|\]$/g, ''))) {
      throw new Failure(
        'FORBIDDEN',
        `The bridge does not answer to the name ${name}. If it should, set CHARTFERRY_PUBLIC_URL.`,
      );
    }
    const { origin } = request.headers;
    const ownOrigins = [`http://${request.host}`, publicUrl?.origin];
    if (origin && !ownOrigins.includes(origin) && !EXTENSION_ORIGIN.test(origin)) {
      throw new Failure('FORBIDDEN', 'Web pages may not call the bridge.');
    }
  });

  // The extension has no host permission, so it needs CORS like any other origin.
  await app.register(cors, { origin: EXTENSION_ORIGIN, methods: ['GET', 'POST'], maxAge: 600 });
  await app.register(cookie);

  app.addHook('onRequest', async (request) => {
    if (request.routeOptions.config.open) return;
    const key = keyOf(request);
    if (key) return assertKey(key);
    if (mayUseSession(request) && sameSecret(request.cookies[SESSION_COOKIE] ?? '', session))
      return;
    throw new Failure('UNAUTHORIZED', 'Send a key in X-Api-Key, or as Authorization: Bearer.');
  });

  return {
    signIn(key, reply) {
      assertKey(key);
      const secure = publicUrl?.protocol === 'https:';
      reply.setCookie(SESSION_COOKIE, session, {
        path: '/',
        httpOnly: true,
        sameSite: 'lax',
        secure,
        maxAge: SESSION_SECONDS,
      });
    },
  };
}

function keyOf({ headers }: FastifyRequest): string | undefined {
  return headers['x-api-key']?.toString() ?? headers.authorization?.match(/^Bearer +(.+)$/i)?.[1];
}

/** Other ports of this host count as the same site, so SameSite alone would let their pages in. */
function mayUseSession({ method, headers }: FastifyRequest): boolean {
  const fromElsewhere = ['same-site', 'cross-site'].includes(String(headers['sec-fetch-site']));
  return (
    ['GET', 'HEAD'].includes(method) && (!fromElsewhere || headers['sec-fetch-dest'] === 'document')
  );
}

function sameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
