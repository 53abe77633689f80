import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { AskedLook } from '../figures/spec.ts';
import { ChartContent, type Content, Naming } from '../sources/subject.ts';
import { Intent } from '../tables/intent.ts';
import { Delivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { type Asked, hasJsonBody } from './order.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

export const TableRequest = ChartContent.omit({ chart: true, prompt: true });
const SpecInBody = z.object({ ...AskedLook.shape, ...ChartContent.shape });
const SpecInQuery = z.object({
  ...AskedLook.shape,
  ...Intent.shape,
  chart: z.string().optional(),
  data: z.string().optional(),
  prompt: ChartContent.shape.prompt,
});
export const ChartRequest = SpecInBody.extend({ ...Delivery.shape, ...Naming.shape });
export const ChartQuery = SpecInQuery.extend({ ...Delivery.shape, ...Naming.shape });

/** A request is a JSON body, or a query with or without a table's file as the body. */
export function readChart(request: FastifyRequest): Asked {
  const { content, look } = hasJsonBody(request) ? specInBody(request) : specInQuery(request);
  for (const name of Object.keys((content.chart !== undefined && content.intent) || {}))
    ignore(request, name, 'it is for a table, and a config says this itself');
  return { content, look };
}

export function readTable(request: FastifyRequest): Content {
  const { body, query } = request;
  if (Buffer.isBuffer(body)) {
    ignoreOthers(request, query, fieldsOf(Intent));
    return { data: body, intent: parseOrExplain(z.object(Intent.shape), query) };
  }
  ignoreOthers(request, query, [], { 'in "intent"': fieldsOf(Intent) });
  ignoreOthers(request, body, fieldsOf(TableRequest), { 'in "intent"': fieldsOf(Intent) });
  const content = parseOrExplain(TableRequest, body);
  if (content.data !== undefined || content.source) return content;
  throw new Failure('BAD_REQUEST', 'Give the table in "data", or its "source".');
}

function specInBody(request: FastifyRequest): Asked {
  if (typeof request.body !== 'object')
    throw new Failure(
      'BAD_REQUEST',
      'Send JSON, or a table as the whole body with a type such as text/csv.',
    );
  const inIntent = { 'in "intent"': fieldsOf(Intent) };
  ignoreOthers(request, request.body, fieldsOf(ChartRequest), inIntent);
  ignoreOthers(request, request.query, [...fieldsOf(Delivery), ...fieldsOf(Naming)], {
    'in the JSON body': fieldsOf(ChartRequest),
    ...inIntent,
  });
  const { chart, data, source, intent, prompt, ...look } = parseOrExplain(SpecInBody, request.body);
  return { content: { chart, data, source, intent, prompt }, look };
}

function specInQuery(request: FastifyRequest): Asked {
  const file = Buffer.isBuffer(request.body) ? request.body : undefined;
  ignoreOthers(request, request.query, fieldsOf(ChartQuery), { 'in a JSON body': ['source'] });
  const { chart, data, prompt, ...rest } = parseOrExplain(SpecInQuery, request.query);
  if (file && data !== undefined) ignore(request, 'data', 'the body is the table');
  const intent = Object.fromEntries(Object.entries(rest).filter(([name]) => name in Intent.shape));
  return { content: { chart, data: file ?? data, intent, prompt }, look: AskedLook.parse(rest) };
}
