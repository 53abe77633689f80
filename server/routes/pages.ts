import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Scope } from '../access/key.ts';
import { confluencePage } from '../web/confluence-page.tsx';
import { extensionPage } from '../web/extension-page.tsx';
import { galleryPage, versionsPage } from '../web/gallery-pages.tsx';
import { keysPage } from '../web/keys-page.tsx';
import { linkPage, linksPage } from '../web/links-pages.tsx';
import { playgroundPage } from '../web/playground-page.tsx';
import { publishesPage } from '../web/publishes-page.tsx';
import { sendPage, type WebPage } from '../web/send-page.ts';
import { sharesPage } from '../web/shares-page.tsx';
import { type App, ById, type RouteContext } from './context.ts';
import { describeShare } from './shares.ts';

const ByName = z.object({ name: z.string() });

/** The pages only show. Their forms call the API, with the key that signing in left in the browser. */
export function pageRoutes(
  app: App,
  {
    library,
    publishes,
    connection,
    keys,
    shares,
    links,
    signIns,
    origins,
    settings,
    baseUrl,
  }: RouteContext,
): void {
  function page(
    path: string,
    scope: Scope,
    render: (request: FastifyRequest) => Promise<WebPage>,
  ): void {
    app.get(path, { config: { scope }, schema: { hide: true } }, async (request, reply) =>
      sendPage(reply.header('cache-control', 'no-store'), await render(request)),
    );
  }

  page('/', 'read', async () => galleryPage(await library.list()));
  page('/library/:name', 'read', async ({ params }) =>
    versionsPage(await library.versionsOf(ByName.parse(params).name)),
  );
  page('/publishes', 'admin', async ({ key }) => publishesPage(await publishes.list(key.spaces)));
  page('/confluence', 'admin', async () =>
    confluencePage(await connection.status(), connection.isFixed, Boolean(settings.secret)),
  );
  page('/extension', 'read', async () => extensionPage());
  page('/playground', 'render', async () => playgroundPage());
  page('/shares', 'admin', async (request) =>
    sharesPage((await shares.list()).map((share) => describeShare(baseUrl(request), share))),
  );
  page('/links', 'admin', async ({ key }) =>
    linksPage(await links.list(key.spaces), await origins.list(), await signIns.list()),
  );
  page('/links/:id', 'admin', async ({ params, key }) =>
    linkPage(await links.get(ById.parse(params).id, key.spaces)),
  );
  page('/keys', 'admin', async ({ key }) =>
    keysPage(await keys.list(key.spaces), await keys.fromSettings()),
  );
}
