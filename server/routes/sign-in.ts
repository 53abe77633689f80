import { z } from 'zod';
import { signInPage } from '../web/sign-in-page.tsx';
import type { App, RouteContext } from './context.ts';

export function signInRoutes(app: App, { guard }: RouteContext): void {
  const config = { open: true };

  app.get('/sign-in', { config }, (_, reply) =>
    reply.type('text/html; charset=utf-8').send(signInPage()),
  );

  app.post(
    '/sign-in',
    { config, schema: { body: z.object({ key: z.string() }) } },
    (request, reply) => {
      guard.signIn(request.body.key, reply);
      return reply.code(204).send();
    },
  );
}
