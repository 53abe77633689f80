import multipart from '@fastify/multipart';
import swagger from '@fastify/swagger';
import Fastify, { type FastifyInstance } from 'fastify';
import {
  jsonSchemaTransform,
  serializerCompiler,
  validatorCompiler,
} from 'fastify-type-provider-zod';
import { VERSION } from './built-files.ts';
import { chartRoutes } from './routes/charts.ts';
import { confluenceRoutes } from './routes/confluence.ts';
import { releaseConnections } from './routes/connections.ts';
import type { RouteContext } from './routes/context.ts';
import { destinationRoutes } from './routes/destinations.ts';
import { elementRoutes } from './routes/element.ts';
import { answerUnreadable, handleErrors } from './routes/errors.ts';
import { installGuard } from './routes/guard.ts';
import { imageRoutes } from './routes/images.ts';
import { keyRoutes } from './routes/keys.ts';
import { linkRoutes } from './routes/links.ts';
import { pageRoutes } from './routes/pages.ts';
import { promptRoutes } from './routes/prompts.ts';
import { publishingRoutes } from './routes/publishing.ts';
import { quickChartRoutes } from './routes/quickchart/routes.ts';
import { undoProxy } from './routes/rewrite-url.ts';
import { sharedRoutes } from './routes/shared.ts';
import { shareRoutes } from './routes/shares.ts';
import { signInRoutes } from './routes/sign-in.ts';
import { sourceRoutes } from './routes/sources.ts';
import { staticRoutes } from './routes/static-files.ts';
import { statusRoutes } from './routes/status.ts';
import { textFigureRoutes } from './routes/text-figures.ts';
import { uploadRoutes } from './routes/uploads.ts';
import { warnOfIgnoredFields } from './routes/warnings.ts';
import type { Services } from './services.ts';
import { basePath, type Settings } from './settings.ts';

const ROUTES = [
  statusRoutes,
  signInRoutes,
  staticRoutes,
  elementRoutes,
  imageRoutes,
  uploadRoutes,
  publishingRoutes,
  destinationRoutes,
  confluenceRoutes,
  chartRoutes,
  textFigureRoutes,
  promptRoutes,
  quickChartRoutes,
  shareRoutes,
  sharedRoutes,
  sourceRoutes,
  linkRoutes,
  keyRoutes,
  pageRoutes,
];

/** The whole bridge, not yet listening. */
export async function buildApp(settings: Settings, services: Services): Promise<FastifyInstance> {
  const app = Fastify({
    logger: { level: 'warn', stream: process.stderr },
    http: { maxHeaderSize: 65_536 },
    clientErrorHandler: answerUnreadable,
    rewriteUrl: undoProxy(basePath(settings)),
    // A page may be given as a whole URL.
    routerOptions: { maxParamLength: 4096 },
  });
  app.decorate('basePath', basePath(settings));
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  handleErrors(app);
  releaseConnections(app);
  warnOfIgnoredFields(app);
  const guard = await installGuard(app, settings, services);
  await app.register(multipart);
  await app.register(swagger, {
    transform: jsonSchemaTransform,
    openapi: {
      info: { title: 'Chartferry bridge', version: VERSION },
      components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Api-Key' } } },
      security: [{ key: [] }],
      servers: [{ url: basePath(settings) || '/' }],
    },
  });

  const context: RouteContext = {
    ...services,
    settings,
    guard,
    baseUrl: (request) => settings.publicUrl ?? `http://${request.host}`,
  };
  for (const addRoutes of ROUTES) addRoutes(app.withTypeProvider(), context);
  return app;
}
