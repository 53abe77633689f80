import { z } from 'zod';
import { lengthBetween } from '../artwork/length.ts';
import { type TextSpec, withHash } from '../spec.ts';
import { BEARERS, CORNER_SHAPES, CORRECTIONS, DOT_SHAPES, ROTATIONS } from './style-words.ts';
import type { CodeType, Symbology } from './symbologies.ts';

const MAX_CAPTION_LENGTH = 200;
const COMMA_OUTSIDE_BRACKETS = /,(?![^(]*\))/;

const Colour = z.string().trim().min(1).max(100).overwrite(withHash);

/** In any case, and as text or as a number. */
function oneOf<const Word extends string | number>(words: readonly Word[]): z.ZodType<Word> {
  const plain = (word: unknown): string => String(word).toLowerCase();
  return z.preprocess(
    (given) => words.find((word) => plain(word) === plain(given)) ?? given,
    z.literal(words, `must be one of ${words.join(', ')}`),
  );
}

const Colours = z.preprocess(
  (given) =>
    typeof given === 'string' ? given.slice(0, 1000).split(COMMA_OUTSIDE_BRACKETS) : given,
  z.array(Colour, 'must be a list of colours').min(2, 'needs two colours').max(8),
);

const Gradient = z.preprocess(
  (given) => (typeof given === 'string' || Array.isArray(given) ? { colors: given } : given),
  z.strictObject({
    type: oneOf(['linear', 'radial']).default('linear'),
    colors: Colours,
    angle: z.coerce.number().default(135),
  }),
);

const Caption = z.preprocess(
  (given) => {
    if (given === 'true' || given === 'false') return given === 'true';
    return typeof given === 'number' ? String(given) : given;
  },
  z.union([z.boolean(), z.string().max(MAX_CAPTION_LENGTH)], 'must be true, false or text'),
);

const Common = z.object({
  color: Colour.default('#000000'),
  margin: z.coerce.number().int().min(0).max(100).optional(),
  rotate: oneOf(ROTATIONS).default(0),
  caption: Caption.optional(),
  captionColor: Colour.optional(),
  captionSize: z.coerce.number().min(4).max(200).optional(),
  size: lengthBetween('2mm', '1000mm').optional(),
  moduleWidth: lengthBetween('0.05mm', '50mm').optional(),
  dpi: z.coerce.number().min(72).max(2400).optional(),
});

const OfQr = z.object({
  correction: oneOf(CORRECTIONS).optional(),
  gradient: Gradient.optional(),
  dots: oneOf(DOT_SHAPES).optional(),
  corners: oneOf(CORNER_SHAPES).optional(),
  cornerDots: oneOf(CORNER_SHAPES).optional(),
  cornerColor: Colour.optional(),
});

const OfBars = z.object({
  barHeight: lengthBetween('1mm', '500mm').optional(),
  bearer: oneOf(BEARERS).optional(),
});

export type CodeStyle = z.infer<typeof Common> & z.infer<typeof OfQr> & z.infer<typeof OfBars>;
export type CodeSpec = TextSpec<CodeStyle> & { type: CodeType };

export const STYLES: Record<Symbology['form'], z.ZodObject & z.ZodType<CodeStyle>> = {
  qr: OfQr.extend(Common.shape),
  grid: Common,
  ean: Common.extend({ barHeight: OfBars.shape.barHeight }),
  bars: Common.extend(OfBars.shape),
  postal: Common,
};
