import { z } from 'zod';
import { textKind } from '../text-kind.ts';

export const CODE = textKind({
  noun: 'code',
  advice: 'Give it less text',
  claims: ({ type }) => type !== undefined,
  styleOf: () => z.object({}),
  maxLength: 7089,
  timeFactor: 1,
  load: () => import('./render.ts'),
});
