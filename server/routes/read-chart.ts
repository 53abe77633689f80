import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Appearance } from '../../shared/publishing.ts';
import { type ChartSource, Look, type RenderSpec } from '../figures/spec.ts';
import { Intent, type TableSource } from '../tables/intent.ts';
import { Delivery, ignoreUnlessPublished, readDelivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

const Data = z
  .union([
    z.string(),
    z.custom<unknown[]>(Array.isArray).meta({ type: 'array' }),
    z.looseObject({}),
  ])
  .describe('Rows, an object that holds them, text such as CSV, or a data URL of a file');
/** How the chart is named and shown once it is published. */
const Naming = z.object({
  filename: z.string().optional(),
  caption: Appearance.shape.caption,
  alt: Appearance.shape.alt,
});

export const TableRequest = z.object({ data: Data, intent: Intent.default({}) });
const SpecInBody = z.object({
  ...Look.shape,
  ...TableRequest.partial({ data: true }).shape,
  chart: z.union([z.string(), z.looseObject({})]).optional(),
});
const SpecInQuery = z.object({
  ...Look.shape,
  ...Intent.shape,
  chart: z.string().optional(),
  data: z.string().optional(),
});
export const ChartRequest = SpecInBody.extend({ ...Delivery.shape, ...Naming.shape });
export const ChartQuery = SpecInQuery.extend({ ...Delivery.shape, ...Naming.shape });

export interface ChartOrder {
  spec: RenderSpec;
  delivery: Delivery;
  naming: z.infer<typeof Naming>;
}

/** A request is a JSON body, or a query with or without a table's file as the body. */
export function readChart(request: FastifyRequest): ChartOrder {
  const { body, query, method } = request;
  const isJson = method === 'POST' && !Buffer.isBuffer(body);
  const spec = isJson ? specInBody(request) : specInQuery(request);
  const delivery = readDelivery(request, isJson ? Object(body) : {});
  const naming = parseOrExplain(Naming, { ...Object(query), ...(isJson && Object(body)) });
  ignoreUnlessPublished(request, delivery, naming, fieldsOf(Naming));
  return { spec, delivery, naming };
}

export function readTable(request: FastifyRequest): { data: TableSource; intent: Intent } {
  const { body, query } = request;
  if (Buffer.isBuffer(body)) {
    ignoreOthers(request, query, fieldsOf(Intent));
    return { data: body, intent: parseOrExplain(z.object(Intent.shape), query) };
  }
  ignoreOthers(request, query, [], { 'in "intent"': fieldsOf(Intent) });
  ignoreOthers(request, body, fieldsOf(TableRequest), { 'in "intent"': fieldsOf(Intent) });
  const { data, intent } = parseOrExplain(TableRequest, body);
  return { data: tableOf(data), intent };
}

function specInBody(request: FastifyRequest): RenderSpec {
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
  const { chart, data, intent, ...rest } = parseOrExplain(SpecInBody, request.body);
  return { ...sourceOf(request, chart, data, intent), ...Look.parse(rest) };
}

function specInQuery(request: FastifyRequest): RenderSpec {
  const file = Buffer.isBuffer(request.body) ? request.body : undefined;
  ignoreOthers(request, request.query, fieldsOf(ChartQuery));
  const { chart, data, ...rest } = parseOrExplain(SpecInQuery, request.query);
  if (file && data !== undefined) ignore(request, 'data', 'the body is the table');
  const intent = Object.fromEntries(Object.entries(rest).filter(([name]) => name in Intent.shape));
  return { ...sourceOf(request, chart, file ?? data, intent), ...Look.parse(rest) };
}

function sourceOf(
  request: FastifyRequest,
  chart: object | string | undefined,
  data: TableSource | undefined,
  intent: Intent,
): ChartSource {
  if (data !== undefined && chart === undefined) return { data: tableOf(data), intent };
  if (chart === undefined || data !== undefined)
    throw new Failure('BAD_REQUEST', 'Give either "chart", a Chart.js config, or "data", a table.');
  for (const name of Object.keys(intent))
    ignore(request, name, 'it is for a table, and a config says this itself');
  return { chart };
}

function tableOf(data: TableSource): TableSource {
  const header = typeof data === 'string' && data.slice(0, 200).match(/^data:[^,]*;base64,/)?.[0];
  return header ? Buffer.from(data.slice(header.length) as string, 'base64') : data;
}
