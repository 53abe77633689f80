// The routes that a share's reader uses, with no key. Those that make and revoke shares are in `shares.ts`.
import type { FastifyReply } from 'fastify';
import { isInteractive } from '../shares/share-records.ts';
import type { View } from '../shares/share-views.ts';
import { interactivePage } from '../web/interactive-page.tsx';
import { sendPage } from '../web/send-page.ts';
import { type App, ById, type RouteContext } from './context.ts';
import { OVERRIDES, OverrideQuery, overridesOf, searchOf } from './read-overrides.ts';
import { sendImage } from './send-image.ts';
import { ignoreOthers } from './warnings.ts';

/** A share needs no key, so this keeps one link from tying up the renderer. */
const VIEWS_PER_MINUTE = 1200;

const config = { scope: 'open', readsOwnFields: true } as const;
const schema = { params: ById, querystring: OverrideQuery, security: [] };

export function sharedRoutes(app: App, { shares, shareViews, guard }: RouteContext): void {
  async function open(
    { params: { id }, query }: { params: { id: string }; query: OverrideQuery },
    reply: FastifyReply,
    form: 'picture' | 'chart',
  ): Promise<View> {
    const shared = await shares.open(id);
    await guard.limit(`share ${id}`, VIEWS_PER_MINUTE, reply);
    const isFixed = form === 'picture' && (shared.image || !isInteractive(shared));
    ignoreOthers(reply.request, query, isFixed ? [] : OVERRIDES);
    return { id, shared, overrides: isFixed ? {} : overridesOf(query) };
  }

  for (const path of ['/shared/:id', '/chart/render/:id']) {
    app.get(
      path,
      { config, schema: { ...schema, summary: 'Get a shared picture' } },
      async (request, reply) => {
        const picture = await shareViews.picture(await open(request, reply, 'picture'));
        request.warnings.push(...picture.warnings);
        return sendImage(reply, picture, 'embeddable');
      },
    );
  }

  app.get(
    '/shared/:id/data',
    {
      config: { ...config, cors: { origin: '*' } },
      schema: { ...schema, summary: 'Get a shared chart as `{ config }`, from any origin' },
    },
    async (request, reply) =>
      sendImage(reply, await shareViews.data(await open(request, reply, 'chart')), 'embeddable'),
  );

  app.get(
    '/shared/:id/page',
    { config, schema: { ...schema, summary: 'Get a shared chart as a page to frame' } },
    async (request, reply) => {
      const view = await open(request, reply, 'chart');
      const chart = await shareViews.chartForPage(view);
      const src = view.shared.following && `shared/${view.id}/data${searchOf(request.query)}`;
      reply.headers({
        'content-security-policy': "default-src 'self'; base-uri 'self'",
        'cross-origin-resource-policy': 'cross-origin',
      });
      return sendPage(reply, interactivePage(chart, src));
    },
  );
}
