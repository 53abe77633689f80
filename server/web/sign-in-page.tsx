import { renderPage } from './layout.tsx';

export function signInPage(): string {
  return renderPage(
    'Sign in',
    <form class="card" method="post" action="/sign-in">
      <label class="field">
        <span>The key, or the connection link, that the bridge prints when it starts</span>
        <input name="key" type="password" required autofocus />
      </label>
      <div role="alert" class="notice failed" hidden />
      <button type="submit" class="primary">
        Sign in
      </button>
      <script type="module" src="/assets/sign-in.js" />
    </form>,
    'narrow',
  );
}
