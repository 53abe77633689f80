import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { assertScope } from '../access/key.ts';
import { MEDIA_TYPES, type Overrides } from '../figures/spec.ts';
import { SHARE_DAYS, type Share, type Shared } from '../shares/shares.ts';
import { interactivePage } from '../web/interactive-page.tsx';
import { sendPage } from '../web/send-page.ts';
import { type App, ById, type RouteContext } from './context.ts';
import { sendImage } from './send-image.ts';
import { ignoreOthers } from './warnings.ts';

/** A share needs no key, so this keeps one link from tying up the renderer. */
const VIEWS_PER_MINUTE = 1200;
const MAX_DATASETS = 20;
const OVERRIDES = [
  'title',
  'labels',
  'data',
  ...Array.from({ length: MAX_DATASETS }, (_, index) => `data${index + 1}`),
];

export const ShareAnswer = z.object({
  id: z.string(),
  title: z.string(),
  url: z.string(),
  page: z.string().nullable(),
  expiresAt: z.string(),
});
export type ShareAnswer = z.infer<typeof ShareAnswer>;
const OverrideQuery = z
  .object({
    title: z.string().max(300).optional(),
    labels: z.string().optional(),
    data1: z.string().optional(),
  })
  .catchall(z.string());

export function describeShare(base: string, { isInteractive, ...share }: Share): ShareAnswer {
  const url = `${base}/shared/${share.id}`;
  return { ...share, url, page: isInteractive ? `${url}/page` : null };
}

export function shareRoutes(
  app: App,
  { shares, library, renderer, guard, baseUrl }: RouteContext,
): void {
  const viewing = {
    config: { scope: 'open', readsOwnFields: true },
    schema: { params: ById, querystring: OverrideQuery, security: [] },
  } as const;

  async function open(id: string, reply: FastifyReply): Promise<Shared> {
    const shared = await shares.open(id);
    await guard.limit(`share ${id}`, VIEWS_PER_MINUTE, reply);
    ignoreOthers(reply.request, reply.request.query, 'image' in shared ? [] : OVERRIDES);
    return shared;
  }

  for (const path of ['/shared/:id', '/chart/render/:id']) {
    app.get(
      path,
      { ...viewing, schema: { ...viewing.schema, summary: 'Get a shared picture' } },
      async ({ params, query }, reply) => {
        const shared = await open(params.id, reply);
        if ('image' in shared) {
          const image = await library.read(shared.image);
          return sendImage(reply, { ...image, etag: `"${image.sha256}"` }, 'embeddable');
        }
        const rendered = await renderer.render({ ...shared, overrides: overridesOf(query) });
        reply.request.warnings.push(...rendered.warnings);
        return sendImage(
          reply,
          { ...rendered, mediaType: MEDIA_TYPES[shared.format] },
          'embeddable',
        );
      },
    );
  }

  app.get(
    '/shared/:id/page',
    { ...viewing, schema: { ...viewing.schema, summary: 'Get a shared chart as a page to frame' } },
    async ({ params, query }, reply) => {
      const shared = await open(params.id, reply);
      if ('image' in shared)
        throw new Failure(
          'NOT_FOUND',
          'Only a chart drawn from a config or a table has an interactive page.',
        );
      // As JSON it has lost its callbacks, which must never run in a reader's browser.
      const { bytes, title } = await renderer.render({
        ...shared,
        overrides: overridesOf(query),
        format: 'chartjs',
      });
      reply.headers({
        'content-security-policy': "default-src 'self'; base-uri 'self'",
        'cross-origin-resource-policy': 'cross-origin',
      });
      return sendPage(
        reply,
        interactivePage(title || 'Chart', Buffer.from(bytes).toString(), shared.background),
      );
    },
  );

  app.post(
    '/api/images/:name/share',
    {
      config: { scope: 'render' },
      schema: {
        summary: 'Share a library image',
        params: z.object({ name: z.string() }),
        body: z
          .object({ expiresInDays: z.number().positive().max(SHARE_DAYS.max).optional() })
          .nullish(),
        response: { 200: ShareAnswer },
      },
    },
    async (request) => {
      assertScope(request.key, 'read', 'Sharing an image');
      const { name, title } = await library.read(request.params.name);
      return describeShare(
        baseUrl(request),
        await shares.create({ image: name }, title, request.body?.expiresInDays, request.key),
      );
    },
  );

  app.get(
    '/api/shares',
    {
      config: { scope: 'admin' },
      schema: {
        summary: 'List shares',
        response: { 200: z.object({ shares: z.array(ShareAnswer) }) },
      },
    },
    async (request) => ({
      shares: (await shares.list()).map((share) => describeShare(baseUrl(request), share)),
    }),
  );

  app.delete(
    '/api/shares/:id',
    { config: { scope: 'render' }, schema: { summary: 'Revoke a share', params: ById } },
    async ({ params, key }, reply) => reply.code(204).send(await shares.revoke(params.id, key)),
  );
}

function overridesOf({ title, labels, ...rest }: z.infer<typeof OverrideQuery>): Overrides {
  const data = Array.from({ length: MAX_DATASETS }, (_, index) =>
    (rest[`data${index + 1}`] ?? (index === 0 ? rest.data : undefined))?.split(',').map((text) => {
      if (Number.isFinite(Number(text))) return text.trim() ? Number(text) : null;
      throw new Failure('BAD_REQUEST', `data${index + 1} holds "${text}", which is not a number.`);
    }),
  );
  return { title, labels: labels?.split(','), data };
}
