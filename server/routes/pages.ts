import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { assertScope, hasScope, type Key, type Scope } from '../access/key.ts';
import type { Link } from '../links/link-records.ts';
import { activityPage } from '../web/activity-page.tsx';
import type { Abilities } from '../web/browser/editor/abilities.ts';
import { catalogueOf, chartOfImage, chartOfLink } from '../web/charts/catalogue.ts';
import { chartPage } from '../web/charts/chart-page.tsx';
import { chartsPage, noChartsPage } from '../web/charts/charts-page.tsx';
import { editLinkPage, newChartPage } from '../web/editor-pages.tsx';
import { sendPage, type WebPage } from '../web/send-page.ts';
import { destinationsPage } from '../web/settings/destinations-page.tsx';
import { extensionPage } from '../web/settings/extension-page.tsx';
import { keysPage, ownKeyPage } from '../web/settings/keys-page.tsx';
import { sharesPage } from '../web/settings/shares-page.tsx';
import { sourcesPage } from '../web/settings/sources-page.tsx';
import { type App, ById, type RouteContext } from './context.ts';

const ByName = z.object({ name: z.string() });
const OPTIONS = { config: { scope: 'any' }, schema: { hide: true } } as const;

/** Addresses of the first release. */
const MOVED = {
  '/links': '/',
  '/playground': '/new',
  '/publishes': '/activity',
  '/confluence': '/settings',
  '/keys': '/settings/keys',
  '/shares': '/settings/shares',
  '/extension': '/settings/extension',
};

/** The pages only show. Their forms call the API, with the key that signing in left in the browser. */
export function pageRoutes(app: App, context: RouteContext): void {
  const { library, links, publishes, pastPlaces, destinations, connection } = context;
  const { origins, signIns, databases, keys, shares, settings } = context;

  /** The scope is checked here and not by the guard, so that a refusal still has the navigation. */
  function page(
    path: string,
    scope: Scope | 'any',
    render: (request: FastifyRequest) => Promise<WebPage>,
  ): void {
    app.get(path, OPTIONS, async (request, reply) => {
      if (scope !== 'any') assertScope(request.key, scope, 'This page');
      return sendPage(reply.header('cache-control', 'no-store'), await render(request));
    });
  }

  const linksFor = async (key: Key): Promise<Link[]> =>
    hasScope(key, 'links') ? links.list(key.spaces) : [];

  async function pageOfImage(name: string, key: Key): Promise<WebPage> {
    const versions = await library.versionsOf(name);
    const [image] = versions as [(typeof versions)[number]];
    const past = hasScope(key, 'publish') ? await pastPlaces(image.name, key.spaces) : [];
    return chartPage(chartOfImage(image, await linksFor(key)), versions, past);
  }

  async function abilitiesOf(key: Key): Promise<Abilities> {
    const mayLink = hasScope(key, 'links');
    const mayPublish = hasScope(key, 'publish');
    return {
      mayLink,
      mayPublish,
      mayAllowOrigins: hasScope(key, 'admin') && !origins.isFixed,
      isAdmin: hasScope(key, 'admin'),
      hasModel: context.prompts.hasModel,
      destinations: mayLink || mayPublish ? await destinations.kinds(key.spaces) : [],
      databases: mayLink ? (await databases.list()).map(({ name }) => name) : [],
    };
  }

  page('/', 'read', async ({ key }) => {
    const charts = catalogueOf(await library.list(), await linksFor(key));
    if (charts.length > 0) return chartsPage(charts);
    if (!hasScope(key, 'admin')) return noChartsPage();
    const kinds = await destinations.kinds(key.spaces);
    return noChartsPage({
      hasConfluence: kinds.some(({ name, isReady }) => name === 'confluence' && isReady),
      hasOrigins: (await origins.list()).length > 0,
    });
  });
  page('/library/:name', 'read', ({ params, key }) => pageOfImage(ByName.parse(params).name, key));
  page('/links/:id', 'links', async ({ params, key }) => {
    const link = await links.get(ById.parse(params).id, key.spaces);
    return link.image && hasScope(key, 'read')
      ? pageOfImage(link.image, key)
      : chartPage(chartOfLink(link), [], []);
  });
  page('/links/:id/edit', 'links', async ({ params, key }) => {
    const link = await links.get(ById.parse(params).id, key.spaces);
    const image = hasScope(key, 'read') ? link.image : null;
    if (!link.browser) return editLinkPage(await abilitiesOf(key), { ...link, image });
    throw new Failure('IN_USE', `${link.browser}'s browser updates this chart. Edit it there.`);
  });
  page('/new', 'render', async ({ key }) => newChartPage(await abilitiesOf(key)));
  page('/activity', 'admin', async ({ key }) =>
    activityPage(
      await publishes.list(key.spaces),
      (await linksFor(key)).filter(({ state }) => state === 'stale'),
      await library.list(),
    ),
  );

  page('/settings', 'any', async ({ key }) =>
    destinationsPage(
      await destinations.kinds(key.spaces),
      { status: await connection.status(), isFixed: connection.isFixed },
      Boolean(settings.secret),
    ),
  );
  page('/settings/sources', 'links', async () =>
    sourcesPage(
      { origins: await origins.list(), isFixed: origins.isFixed },
      await signIns.list(),
      await databases.list(),
    ),
  );
  page('/settings/keys', 'any', async ({ key }) =>
    hasScope(key, 'admin')
      ? keysPage(key, await keys.list(key.spaces), await keys.fromSettings())
      : ownKeyPage(key),
  );
  page('/settings/shares', 'admin', async () => sharesPage(await shares.list()));
  page('/settings/extension', 'read', async () => extensionPage());

  for (const [before, now] of Object.entries(MOVED))
    app.get(before, OPTIONS, (_, reply) => reply.redirect(app.basePath + now));
}
