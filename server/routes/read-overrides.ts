// Reads the title, labels and numbers that a URL puts in place of a shared chart's own.
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { Overrides } from '../figures/spec.ts';

const MAX_DATASETS = 20;

export const OVERRIDES = [
  'title',
  'labels',
  'data',
  ...Array.from({ length: MAX_DATASETS }, (_, index) => `data${index + 1}`),
];

export const OverrideQuery = z
  .object({
    title: z.string().max(300).optional(),
    labels: z.string().optional(),
    data1: z.string().optional(),
  })
  .catchall(z.string());
export type OverrideQuery = z.infer<typeof OverrideQuery>;

/** The overrides alone, to hand on in another URL: empty, or with its `?`. */
export function searchOf(query: OverrideQuery): string {
  const given = Object.entries(query).filter(([name]) => OVERRIDES.includes(name));
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

export function overridesOf({ title, labels, ...rest }: OverrideQuery): Overrides {
  const data = Array.from({ length: MAX_DATASETS }, (_, index) =>
    (rest[`data${index + 1}`] ?? (index === 0 ? rest.data : undefined))?.split(',').map((text) => {
      if (Number.isFinite(Number(text))) return text.trim() ? Number(text) : null;
      throw new Failure('BAD_REQUEST', `data${index + 1} holds "${text}", which is not a number.`);
    }),
  );
  return { title, labels: labels?.split(','), data };
}
