import type { Problem } from '../../shared/errors.ts';
import { renderPage } from './layout.tsx';
import type { WebPage } from './send-page.ts';

export function problemPage({ error, detail }: Problem): WebPage {
  return renderPage(
    { title: 'That did not work', width: 'narrow' },
    <>
      <p class="notice failed">{detail}</p>
      {error === 'FORBIDDEN' ? (
        <a href="sign-in">Sign in with another key</a>
      ) : (
        <a href=".">Back to the charts</a>
      )}
    </>,
  );
}
