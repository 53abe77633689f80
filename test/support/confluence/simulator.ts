import { STATUS_CODES } from 'node:http';
import Fastify from 'fastify';
import { attachmentRoutes } from './attachment-routes.ts';
import { cloudRoutes } from './cloud-routes.ts';
import { dataCenterRoutes } from './data-center-routes.ts';
import { ApiError, createSite } from './site.ts';

export const EDITIONS = ['cloud', 'datacenter'] as const;
export const EMAIL = 'bridge@example.com';
export const TOKEN = 'simulated-token-5e1f';

const DEFAULT_SWITCHES = {
  /** A save changes the spelling of attachment references. */
  rewritesOnSave: true,
  /** A new attachment version is answered as a list of one. */
  wrapsNewVersion: false,
  /** Data Center takes a bad token for an anonymous visitor. */
  badTokenIsAnonymous: false,
  /** Single sign-on redirects every request to its login page. */
  behindLogin: false,
  attachmentLimit: 100 * 1024 * 1024,
};

/** A Confluence on loopback. Cloud lives under /wiki, Data Center under a context path. */
export async function startConfluence(edition, overrides = {}) {
  const switches = { ...DEFAULT_SWITCHES, ...overrides };
  const site = createSite(edition, switches);
  const prefix = edition === 'cloud' ? '/wiki' : '/confluence';
  const requests = [];
  const interceptors = [];
  const media = await startMediaHost(site);
  const app = Fastify({ forceCloseConnections: true });
  const base = () => app.listeningOrigin + prefix;

  app.addContentTypeParser(
    'multipart/form-data',
    { parseAs: 'buffer', bodyLimit: 2 ** 28 },
    async (_, body) => body,
  );
  app.setErrorHandler(({ status = 500, message }, request, reply) => {
    const code = STATUS_CODES[status].toUpperCase().replaceAll(' ', '_');
    const v2 = { errors: [{ status, code, title: message, detail: null }] };
    return reply
      .code(status)
      .send(request.url.includes('/api/v2/') ? v2 : { statusCode: status, message, data: {} });
  });

  app.addHook('preHandler', async (request, reply) => {
    const line = `${request.method} ${request.url.slice(prefix.length)}`;
    requests.push(line);
    const interceptor = interceptors.find(({ pattern, times }) => times > 0 && pattern.test(line));
    if (interceptor) {
      interceptor.times--;
      await interceptor.handle(request, reply);
    }
    if (!reply.sent) authenticate(edition, switches, request, reply);
    return reply.sent ? reply : undefined;
  });

  await app.register(
    async (api) => {
      const context = { site, edition, switches, base, prefix, mediaUrl: media.url };
      const identity =
        edition === 'cloud'
          ? { accountId: '5b10a2844c20165700ede21g', accountType: 'atlassian' }
          : { username: 'bridge', userKey: '8a7f' };
      api.get('/rest/api/user/current', () => ({
        type: 'known',
        displayName: 'Chart Bridge',
        ...identity,
      }));
      attachmentRoutes(api, context);
      (edition === 'cloud' ? cloudRoutes : dataCenterRoutes)(api, context);
    },
    { prefix },
  );
  await app.listen({ host: '127.0.0.1', port: 0 });

  return {
    url: base(),
    /** The bridge's settings for this site. */
    environment: {
      CONFLUENCE_URL: base(),
      CONFLUENCE_TOKEN: TOKEN,
      ...(edition === 'cloud' && { CONFLUENCE_USER: EMAIL }),
    },
    home: site.home,
    addPage: site.addPage,
    attach: site.attach,
    switches,
    requests,
    writes: () => requests.filter((line) => !line.startsWith('GET')),
    mediaRequests: media.requests,
    /** Runs `handle` before the next matching requests. It may answer them itself. */
    intercept: (pattern, handle, times = 1) => interceptors.push({ pattern, handle, times }),
    close: () => Promise.all([app.close(), media.close()]),
  };
}

/** Each edition has its own misleading way of refusing a token. */
function authenticate(edition, switches, { headers, url }, reply) {
  if (switches.behindLogin) return reply.redirect('/sso/login');
  const expected = edition === 'cloud' ? `Basic ${btoa(`${EMAIL}:${TOKEN}`)}` : `Bearer ${TOKEN}`;
  if (headers.authorization === expected) return undefined;
  if (edition === 'cloud') {
    throw url.includes('/api/v2/')
      ? new ApiError(404, 'Not Found')
      : new ApiError(403, 'Current user not permitted to use Confluence');
  }
  if (!switches.badTokenIsAnonymous)
    return reply.code(401).type('text/html').send('<html><title>Unauthorized (401)</title></html>');
  if (url.endsWith('/user/current'))
    return reply.send({ type: 'anonymous', displayName: 'Anonymous' });
  throw new ApiError(404, 'No content found');
}

/** Cloud's downloads redirect to another origin, which must never see the token. */
async function startMediaHost(site) {
  const requests = [];
  const app = Fastify({ forceCloseConnections: true });
  app.get('/:pageId/:id', ({ params, headers }, reply) => {
    requests.push(headers);
    const { bytes, mediaType } = site.pages
      .get(params.pageId)
      .attachments.find(({ id }) => id === params.id)
      .versions.at(-1);
    return reply.type(mediaType).send(bytes);
  });
  return {
    url: await app.listen({ host: '127.0.0.1', port: 0 }),
    requests,
    close: () => app.close(),
  };
}
