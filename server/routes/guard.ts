// Holds every request to its route's scope and to its key's rate limit.
import cookie from '@fastify/cookie';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Failure } from '../../shared/errors.ts';
import { assertScope, builtInKey, type Key, type Scope } from '../access/key.ts';
import { verifySignedUrl } from '../access/signed-url.ts';
import type { Services } from '../services.ts';
import type { Settings } from '../settings.ts';
import { screenOrigins } from './screen-origins.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** What a route needs: a key with this scope, any key, or none. Unsaid, it is `admin`. */
    scope?: Scope | 'any' | 'open';
    /** For image tags and QuickChart's clients: a `key` parameter or a signed URL will do. */
    keyInRequest?: boolean;
  }
  interface FastifyRequest {
    /** Set on every route that is not open. */
    key: Key;
    /** The key is known only by a cookie, which another site's link can set off. */
    isViewer: boolean;
  }
}

const SESSION_COOKIE = 'chartferry_session';
const SESSION_SECONDS = 30 * 24 * 3600;
const SIGNED_URLS = builtInKey('signed', 'Signed URLs', 'render', 6000);

export interface Guard {
  /** Gives the browser a cookie that can look at pages, but change nothing. */
  signIn(secret: string, reply: FastifyReply): Promise<void>;
  /** Counts a request under `name`, and refuses it beyond the limit. */
  limit(name: string, perMinute: number, reply: FastifyReply): Promise<void>;
}

export async function installGuard(
  app: FastifyInstance,
  settings: Settings,
  { keys, values }: Services,
): Promise<Guard> {
  await screenOrigins(app, settings);
  await app.register(cookie, { secret: await values.secret('session') });

  async function keyOf(request: FastifyRequest): Promise<Key> {
    const { headers, cookies } = request;
    const secret =
      headers['x-api-key']?.toString() || headers.authorization?.match(/^Bearer +(.+)$/i)?.[1];
    if (secret) return keys.verify(secret);
    if (request.routeOptions.config.keyInRequest) {
      const { key, sig } = { ...Object(request.query), ...Object(request.body) };
      if (typeof key === 'string') return keys.verify(key);
      // A signature covers the URL alone, so it cannot vouch for a body.
      if (sig && request.method !== 'POST') {
        verifySignedUrl(request.url, settings.signingSecret);
        return SIGNED_URLS;
      }
    }
    const session =
      mayUseSession(request) && request.unsignCookie(cookies[SESSION_COOKIE] ?? '').value;
    if (!session)
      throw new Failure('UNAUTHORIZED', 'Send a key in X-Api-Key, or as Authorization: Bearer.');
    request.isViewer = true;
    return keys.active(session);
  }

  // It only counts; each key has its own limit.
  const counter = new RateLimiterMemory({ points: Number.MAX_SAFE_INTEGER, duration: 60 });
  const limit: Guard['limit'] = async (name, perMinute, reply) => {
    const { consumedPoints, msBeforeNext } = await counter.consume(name);
    if (consumedPoints <= perMinute) return;
    reply.header('retry-after', Math.ceil(msBeforeNext / 1000));
    throw new Failure(
      'RATE_LIMITED',
      `The limit is ${perMinute} requests a minute. Wait, then try again.`,
    );
  };

  async function admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { scope = request.is404 ? 'any' : 'admin' } = request.routeOptions.config;
    if (scope === 'open') return;
    const key = await keyOf(request);
    keys.count(key.id);
    await limit(key.id, settings.rateLimit ?? key.perMinute, reply);
    if (scope !== 'any') assertScope(key, scope);
    request.key = key;
  }

  app.decorateRequest('key');
  app.decorateRequest('isViewer', false);
  // Before the body is read, unless the key may be in it.
  app.addHook('onRequest', async (request, reply) =>
    request.routeOptions.config.keyInRequest ? undefined : admit(request, reply),
  );
  app.addHook('preValidation', async (request, reply) =>
    request.routeOptions.config.keyInRequest ? admit(request, reply) : undefined,
  );

  return {
    limit,
    async signIn(secret, reply) {
      const { id } = await keys.verify(secret);
      const secure = settings.publicUrl?.startsWith('https:');
      reply.setCookie(SESSION_COOKIE, id, {
        path: app.basePath || '/',
        httpOnly: true,
        sameSite: 'lax',
        signed: true,
        secure,
        maxAge: SESSION_SECONDS,
      });
    },
  };
}

/** Other ports of this host count as the same site, so SameSite alone would let their pages in. */
function mayUseSession({ method, headers }: FastifyRequest): boolean {
  const fromElsewhere = ['same-site', 'cross-site'].includes(String(headers['sec-fetch-site']));
  return (
    ['GET', 'HEAD'].includes(method) && (!fromElsewhere || headers['sec-fetch-dest'] === 'document')
  );
}
