import type { FastifyRequest } from 'fastify';
import type { RenderSpec } from '../../figures/spec.ts';

/** What one of QuickChart's requests asks for. */
export interface Reading<Spec extends RenderSpec = RenderSpec> {
  spec: Spec;
  /** The answer is to be base64. */
  asText?: boolean;
}

/** Forms and URL builders send the fields that were left empty too. */
export function filledFieldsOf({ query, body }: FastifyRequest): Record<string, unknown> {
  const fields = Object.entries({ ...Object(query), ...Object(body) });
  return Object.fromEntries(fields.filter(([, value]) => value !== '' && value !== null));
}
