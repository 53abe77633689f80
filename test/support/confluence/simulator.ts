import { STATUS_CODES } from 'node:http';
import Fastify from 'fastify';
import { attachmentRoutes } from './attachment-routes.ts';
import { cloudRoutes } from './cloud-routes.ts';
import { dataCenterRoutes } from './data-center-routes.ts';
import { createSignIn, EMAIL, GATEWAY_PATH, TOKEN } from './sign-in.ts';
import { ApiError, createSite } from './site.ts';

export const EDITIONS = ['cloud', 'datacenter'] as const;
export { EMAIL, TOKEN };

const DEFAULT_SWITCHES = {
  /** A save changes the spelling of attachment references. */
  rewritesOnSave: true,
  /** A new attachment version is answered as a list of one. */
  wrapsNewVersion: false,
  /** Data Center takes a bad token for an anonymous visitor. */
  badTokenIsAnonymous: false,
  /** Single sign-on redirects every request to its login page. */
  behindLogin: false,
  /** Readers see the version in `ri:version-at-save`, not the latest. */
  pinsVersion: false,
  /** A page has a draft even when nobody has changed it. */
  alwaysHasDraft: false,
  /** A save leaves the draft as it was, so that it falls behind the page. */
  keepsOldDraft: false,
  /** Cloud, as Data Center does, finds only current content unless another status is asked for. */
  hidesOtherStatuses: false,
  /** A new attachment is missing from the first list after it. */
  listLags: false,
  /** The first read of a new page is a 404. */
  newPageLags: false,
  dropsComments: false,
  ignoresIdenticalSave: false,
  /** Cloud's token works only at the gateway. */
  scopedToken: false,
  /** Data Center wants a user and password. */
  basicSignIn: false,
  keepsExchanges: false,
  attachmentLimit: 100 * 1024 * 1024,
};

/** A Confluence on loopback. Cloud lives under /wiki, Data Center under a context path. */
export async function startConfluence(edition, { https = undefined, ...overrides } = {}) {
  const switches = { ...DEFAULT_SWITCHES, ...overrides };
  const site = createSite(edition, switches);
  const prefix = edition === 'cloud' ? '/wiki' : '/confluence';
  const { account, authenticate } = createSignIn(edition, switches);
  const requests = [];
  const interceptors = [];
  const media = await startMediaHost(site);
  const exchanges = [];
  const app = Fastify({
    forceCloseConnections: true,
    https,
    rewriteUrl: ({ url }) => url.replace(GATEWAY_PATH, ''),
  });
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

  app.get('/_edge/tenant_info', () => ({ cloudId: GATEWAY_PATH.split('/').at(-1) }));

  app.addHook('onSend', async ({ method, url, body, raw }, reply, payload) => {
    if (switches.keepsExchanges)
      exchanges.push({
        method,
        url: url.slice(prefix.length),
        body,
        status: reply.statusCode,
        payload,
      });
    // The work is done, but the answer never arrives.
    if (raw.losesAnswer) raw.socket.destroy();
  });

  app.addHook('preHandler', async (request, reply) => {
    if (request.url.startsWith('/_edge')) return undefined;
    const line = `${request.method} ${request.url.slice(prefix.length)}`;
    requests.push(line);
    const interceptor = interceptors.find(({ pattern, times }) => times > 0 && pattern.test(line));
    if (interceptor) {
      interceptor.times--;
      await interceptor.handle(request, reply);
    }
    if (!reply.sent) authenticate(request, reply);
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
      api.get('/rest/api/content/search', ({ query }) => search(site, query.cql, base()));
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
      ...((edition === 'cloud' || switches.basicSignIn) && { CONFLUENCE_USER: EMAIL }),
    },
    home: site.home,
    addPage: site.addPage,
    attach: site.attach,
    displayed: site.displayed,
    pages: site.pages,
    switches,
    account,
    requests,
    exchanges,
    writes: () => requests.filter((line) => !line.startsWith('GET')),
    mediaRequests: media.requests,
    /** Runs `handle` before the next matching requests. It may answer them itself. */
    intercept: (pattern, handle, times = 1) => interceptors.push({ pattern, handle, times }),
    close: () => Promise.all([app.close(), media.close()]),
  };
}

function search(site, cql, base) {
  const [, wanted, words, spaces] =
    cql.match(/^type = (page|blogpost) and title ~ "([^"\\]*)\*"(?: and space in \((.*)\))?$/) ??
    [];
  if (words === undefined) throw new ApiError(400, 'Could not parse cql');
  const matches = ({ type, title, status, space }) =>
    type === wanted &&
    status === 'current' &&
    title.toLowerCase().includes(words.toLowerCase()) &&
    (!spaces || spaces.includes(`"${space}"`));
  const results = [...site.pages.values()].filter(matches).map(({ id, type, title, space }) => ({
    id,
    title,
    type,
    status: 'current',
    _links: { webui: `/spaces/${space}/pages/${id}` },
  }));
  return { results, size: results.length, _links: { base } };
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
