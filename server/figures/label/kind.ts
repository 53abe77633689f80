import { textKind } from '../text-kind.ts';
import { LabelStyle } from './style.ts';

export const ZPL = textKind<LabelStyle>({
  noun: 'label',
  advice: 'Give it less to draw',
  claims: ({ language }) => language === 'zpl',
  styleOf: () => LabelStyle,
  maxLength: 2_000_000,
  timeFactor: 4,
  load: () => import('./render.ts'),
});
