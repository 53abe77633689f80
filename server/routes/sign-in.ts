import { z } from 'zod';
import { sendPage } from '../web/send-page.ts';
import { signInPage } from '../web/sign-in-page.tsx';
import type { App, RouteContext } from './context.ts';

export function signInRoutes(app: App, { guard }: RouteContext): void {
  const config = { scope: 'open' } as const;

  app.get('/sign-in', { config, schema: { hide: true } }, (_, reply) =>
    sendPage(reply, signInPage()),
  );

  app.post(
    '/sign-in',
    { config, schema: { hide: true, body: z.object({ key: z.string() }) } },
    async (request, reply) => {
      await guard.signIn(request.body.key, reply);
      return reply.code(204).send();
    },
  );
}
