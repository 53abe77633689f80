import { renderPage } from './layout.tsx';
import { Input } from './parts/fields.tsx';
import type { WebPage } from './send-page.ts';

export function signInPage(): WebPage {
  return renderPage(
    { title: 'Sign in', width: 'narrow', script: 'sign-in' },
    <>
      <form class="card" method="post" action="sign-in">
        <Input
          label="Your connection link or key"
          hint="Whoever runs this bridge can make you one."
          name="key"
          type="password"
          required
          autofocus
        />
        <output class="notice" hidden />
        <button type="submit" class="primary">
          Sign in
        </button>
      </form>
      <p class="quiet">
        If you run it yourself: <code>chartferry keys create me --scopes admin</code>
      </p>
    </>,
  );
}
