// What every group of routes is handed.
import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyRequest,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Services } from '../services.ts';
import type { Settings } from '../settings.ts';
import type { Guard } from './guard.ts';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export const ById = z.object({ id: z.string() });
export const ByPage = z.object({
  pageId: z.string().describe('An id, or a percent-encoded address'),
});

export interface RouteContext extends Services {
  settings: Settings;
  guard: Guard;
  /** The start of links in answers. */
  baseUrl(request: FastifyRequest): string;
}
