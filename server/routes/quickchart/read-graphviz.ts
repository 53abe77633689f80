import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { AskedLook } from '../../figures/spec.ts';
import { parseOrExplain } from '../errors.ts';
import { fieldsOf, ignoreOthers } from '../warnings.ts';
import { filledFieldsOf, type Reading } from './reading.ts';

const Side = z
  .unknown()
  .transform((side) => (side === 'auto' ? undefined : side))
  .optional();

const Parameters = z.object({
  graph: z.string('is needed: a graph in the DOT language'),
  layout: z.string().optional(),
  format: z.string().toLowerCase().default('svg'),
  width: Side,
  height: Side,
});

export function readGraphviz(request: FastifyRequest): Reading {
  const given = filledFieldsOf(request);
  ignoreOthers(request, given, fieldsOf(Parameters));
  const { graph, layout, ...rest } = parseOrExplain(Parameters, given);
  const look = parseOrExplain(AskedLook, { ...rest, scale: 1 });
  return { spec: { ...look, language: 'graphviz', text: graph, style: { layout } } };
}
