import multipart from '@fastify/multipart';
import Fastify, { type FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import { installGuard } from './access/guard.ts';
import type { RouteContext } from './routes/context.ts';
import { handleErrors } from './routes/errors.ts';
import { galleryRoutes } from './routes/gallery.ts';
import { imageRoutes } from './routes/images.ts';
import { signInRoutes } from './routes/sign-in.ts';
import { staticRoutes } from './routes/static-files.ts';
import { statusRoutes } from './routes/status.ts';
import type { Services } from './services.ts';
import type { Settings } from './settings.ts';

const ROUTES = [statusRoutes, signInRoutes, staticRoutes, imageRoutes, galleryRoutes];

/** The whole bridge, not yet listening. */
export async function buildApp(
  settings: Settings,
  services: Services,
  key: string,
): Promise<FastifyInstance> {
  const app = Fastify({
    logger: { level: 'warn', stream: process.stderr },
    // A page may be given as a whole URL.
    routerOptions: { maxParamLength: 4096 },
  });
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  handleErrors(app);
  const guard = await installGuard(app, settings, key);
  await app.register(multipart);

  const context: RouteContext = {
    ...services,
    guard,
    baseUrl: (request) => settings.publicUrl ?? `http://${request.host}`,
  };
  for (const addRoutes of ROUTES) addRoutes(app.withTypeProvider(), context);
  return app;
}
