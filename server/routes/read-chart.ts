import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Look } from '../figures/spec.ts';
import { Content, Naming } from '../sources/subject.ts';
import { Intent } from '../tables/intent.ts';
import { Delivery, ignoreUnlessPublished, readDelivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

export const TableRequest = Content.omit({ chart: true });
const SpecInBody = z.object({ ...Look.shape, ...Content.shape });
const SpecInQuery = z.object({
  ...Look.shape,
  ...Intent.shape,
  chart: z.string().optional(),
  data: z.string().optional(),
});
export const ChartRequest = SpecInBody.extend({ ...Delivery.shape, ...Naming.shape });
export const ChartQuery = SpecInQuery.extend({ ...Delivery.shape, ...Naming.shape });

interface Asked {
  content: Content;
  look: Look;
}

interface ChartOrder extends Asked {
  delivery: Delivery;
  naming: Naming;
}

/** A request is a JSON body, or a query with or without a table's file as the body. */
export function readChart(request: FastifyRequest): ChartOrder {
  const { body, query, method } = request;
  const isJson = method === 'POST' && !Buffer.isBuffer(body);
  const { content, look } = isJson ? specInBody(request) : specInQuery(request);
  const delivery = readDelivery(request, isJson ? Object(body) : {});
  const naming = parseOrExplain(Naming, { ...Object(query), ...(isJson && Object(body)) });
  ignoreUnlessPublished(request, delivery, naming, fieldsOf(Naming));
  for (const name of Object.keys((content.chart !== undefined && content.intent) || {}))
    ignore(request, name, 'it is for a table, and a config says this itself');
  return { content, look, delivery, naming };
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
  const { chart, data, source, intent, ...look } = parseOrExplain(SpecInBody, request.body);
  return { content: { chart, data, source, intent }, look };
}

function specInQuery(request: FastifyRequest): Asked {
  const file = Buffer.isBuffer(request.body) ? request.body : undefined;
  ignoreOthers(request, request.query, fieldsOf(ChartQuery), { 'in a JSON body': ['source'] });
  const { chart, data, ...rest } = parseOrExplain(SpecInQuery, request.query);
  if (file && data !== undefined) ignore(request, 'data', 'the body is the table');
  const intent = Object.fromEntries(Object.entries(rest).filter(([name]) => name in Intent.shape));
  return { content: { chart, data: file ?? data, intent }, look: Look.parse(rest) };
}
