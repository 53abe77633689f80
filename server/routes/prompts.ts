import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Written } from '../prompts/prompts.ts';
import { Content } from '../sources/subject.ts';
import type { App, RouteContext } from './context.ts';
import { asciiJson } from './warnings.ts';

const MAX_BODY_BYTES = 100 * 1024 * 1024;
/** A proxy such as nginx takes 4 kB of headers in all. */
const MAX_HEADER_LENGTH = 2000;

const PromptRequest = Content.pick({
  data: true,
  source: true,
  intent: true,
  language: true,
}).extend({
  prompt: Content.shape.prompt.unwrap(),
});

export function promptRoutes(app: App, { orders }: RouteContext): void {
  app.post(
    '/api/prompts',
    {
      config: { scope: 'render' },
      bodyLimit: MAX_BODY_BYTES,
      schema: {
        summary: 'Turn a sentence into `{ intent }`, or with no table into `{ language, text }`',
        body: PromptRequest,
        response: { 200: z.looseObject({}) },
      },
    },
    async ({ body, key }) => ({ ...(await orders.settle(body, key)).written }),
  );
}

/** For an answer that is a picture. */
export function tellWritten(reply: FastifyReply, written: Written): void {
  const json = asciiJson(written);
  if (json.length <= MAX_HEADER_LENGTH) return void reply.header('x-chartferry-written', json);
  const detail =
    'What the model wrote is too long for a header. POST /api/prompts gives it as JSON.';
  reply.request.warnings.push({ code: 'WRITTEN_TOO_LONG', detail });
}
