import { z } from 'zod';
import { textKind } from '../text-kind.ts';

export const ZPL = textKind({
  noun: 'label',
  advice: 'Give it less to draw',
  claims: ({ language }) => language === 'zpl',
  styleOf: () => z.object({}),
  maxLength: 2_000_000,
  timeFactor: 2,
  load: () => import('./render.ts'),
});
