import { z } from 'zod';
import { SHARE_DAYS, type Share } from '../shares/shares.ts';
import { embedCode } from '../web/embed-code.tsx';
import { type App, ById, type RouteContext } from './context.ts';

export const ShareAnswer = z.object({
  id: z.string(),
  title: z.string(),
  url: z.string(),
  page: z.string().nullable(),
  embed: z.string().describe('HTML to paste into a web page'),
  expiresAt: z.string(),
});
export type ShareAnswer = z.infer<typeof ShareAnswer>;

export function describeShare(base: string, share: Share): ShareAnswer {
  const { id, title, expiresAt, isInteractive } = share;
  const url = `${base}/shared/${id}`;
  const page = isInteractive ? `${url}/page` : null;
  return { id, title, url, page, embed: embedCode(base, share), expiresAt };
}

/** Making, listing and revoking shares. `shared.ts` shows them. */
export function shareRoutes(app: App, { shares, shareImage, baseUrl }: RouteContext): void {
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
      const { params, key, body } = request;
      const share = await shareImage(params.name, key, body?.expiresInDays);
      return describeShare(baseUrl(request), share);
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
