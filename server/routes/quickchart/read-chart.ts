import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type ConfigSpec, Look } from '../../figures/spec.ts';
import { parseOrExplain } from '../errors.ts';
import { fieldsOf, ignoreOthers } from '../warnings.ts';
import type { Reading } from './reading.ts';

const SHORT_NAMES = {
  c: 'chart',
  w: 'width',
  h: 'height',
  bkg: 'backgroundColor',
  v: 'version',
  f: 'format',
};

const Parameters = z.object({
  chart: z.union(
    [z.string(), z.looseObject({})],
    'is needed: a config. Google Image Charts parameters are not supported',
  ),
  width: z.unknown().default(500),
  height: z.unknown().default(300),
  devicePixelRatio: z.unknown().default(2),
  backgroundColor: z.unknown().default('transparent'),
  version: z.coerce.string().default('2'),
  format: z.string().default('png'),
  encoding: z.string().optional(),
});

export function readChart(request: FastifyRequest): Reading<ConfigSpec> {
  const given = { ...(request.query as object), ...(request.body as object) };
  ignoreOthers(request, given, [...fieldsOf(Parameters), ...Object.keys(SHORT_NAMES)]);
  const named = Object.entries(given).map(([name, value]) => [
    Reflect.get(SHORT_NAMES, name) ?? name,
    value ?? undefined,
  ]);
  const { chart, width, height, devicePixelRatio, backgroundColor, version, format, encoding } =
    parseOrExplain(Parameters, Object.fromEntries(named));
  const asText = format === 'base64';
  const look = parseOrExplain(Look, {
    width,
    height,
    scale: devicePixelRatio,
    background: backgroundColor,
    format: asText ? 'png' : format.toLowerCase(),
  });
  // In a query, a plus has become a space.
  const text =
    encoding === 'base64'
      ? Buffer.from(String(chart).replaceAll(' ', '+'), 'base64').toString()
      : chart;
  return { asText, spec: { ...look, chart: text, quickChart: /^[34]/.test(version) ? 4 : 2 } };
}
