import { z } from 'zod';
import { lengthBetween } from '../artwork/length.ts';

const RESOLUTIONS = [152, 203, 300, 600] as const;
const Side = lengthBetween('5mm', '1000mm');

export const LabelStyle = z.object({
  width: Side.optional(),
  height: Side.optional(),
  dpi: z
    .preprocess(Number, z.literal(RESOLUTIONS, `must be one of ${RESOLUTIONS.join(', ')}`))
    .default(203),
  label: z.coerce.number().int().min(1).optional(),
});
export type LabelStyle = z.infer<typeof LabelStyle>;
