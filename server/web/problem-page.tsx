import type { Problem } from '../../shared/errors.ts';
import { renderPage } from './layout.tsx';
import type { WebPage } from './send-page.ts';

export function problemPage({ detail }: Problem): WebPage {
  return renderPage('That did not work', <p class="notice failed">{detail}</p>, 'narrow');
}
