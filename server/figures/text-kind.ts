import type { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { FigureKind } from './figure-kind.ts';
import type { RenderSpec, TextSpec } from './spec.ts';

interface Definition<Style extends object>
  extends Omit<FigureKind<TextSpec<Style>>, 'prepare' | 'claims'> {
  claims(spec: TextSpec): boolean;
  maxLength: number;
  /** The fields of `style`, which may depend on the rest. */
  styleOf(spec: TextSpec): z.ZodObject & z.ZodType<Style>;
}

/** A kind of figure that is written as text, and has a size of its own. */
export function textKind<Style extends object>(
  definition: Definition<Style>,
): FigureKind<TextSpec<Style>> {
  const { noun, maxLength, styleOf, claims } = definition;
  return {
    ...definition,
    claims: (spec: RenderSpec) => 'text' in spec && claims(spec),

    prepare(spec: TextSpec) {
      if (spec.text === '') throw new Failure('BAD_FIGURE', `The ${noun} has no text.`);
      if (spec.text.length > maxLength)
        throw new Failure(
          'TOO_LARGE',
          `The ${noun} has ${spec.text.length} characters, and the limit is ${maxLength}.`,
        );
      if (spec.format === 'chartjs')
        throw new Failure('BAD_REQUEST', `A ${noun} has no Chart.js config. Try png, svg or pdf.`);
      return { ...spec, style: readStyle(styleOf(spec), spec.style) };
    },
  };
}

function readStyle<Style>(schema: z.ZodObject & z.ZodType<Style>, given: object = {}): Style {
  const known = Object.keys(schema.shape);
  const stranger = Object.keys(given).find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new Failure(
      'BAD_REQUEST',
      `This figure's style has no "${stranger.slice(0, 60)}". It has ${known.join(', ')}.`,
    );
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  const faults = error.issues.map(
    ({ path, message }) => `${['style', ...path].join('.')}: ${message}.`,
  );
  throw new Failure('BAD_REQUEST', faults.join(' '));
}
