import { renderPage } from './layout.tsx';
import type { WebPage } from './send-page.ts';

export function signInPage(): WebPage {
  return renderPage(
    'Sign in',
    <form class="card" method="post" action="sign-in">
      <label class="field">
        <span>
          A key or a connection link. To make one, run: chartferry keys create me --scopes admin
        </span>
        <input name="key" type="password" required autofocus />
      </label>
      <output class="notice" hidden />
      <button type="submit" class="primary">
        Sign in
      </button>
      <script type="module" src="assets/sign-in.js" />
    </form>,
    'narrow',
  );
}
