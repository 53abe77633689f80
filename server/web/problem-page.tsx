import type { Problem } from '../../shared/errors.ts';
import { renderPage } from './layout.tsx';

export function problemPage({ detail }: Problem): string {
  return renderPage('That did not work', <p class="notice failed">{detail}</p>, 'narrow');
}
