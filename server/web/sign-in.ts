import { parseConnectionLink } from '../../shared/bridge.ts';
import type { Problem } from '../../shared/errors.ts';

// Runs in the browser, which alone can see the key in a connection link's fragment.
const form = document.querySelector('form') as HTMLFormElement;
const alert = form.querySelector('[role=alert]') as HTMLElement;

async function signIn(key: string): Promise<void> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(form.action, {
    method: 'POST',
    headers,
    body: JSON.stringify({ key }),
  });
  if (response.ok) {
    // The form also stands in for any page that needed it.
    if (location.pathname === '/sign-in') location.replace('/');
    else location.reload();
    return;
  }
  const { detail }: Problem = await response.json();
  Object.assign(alert, { textContent: detail, hidden: false });
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  const pasted = String(new FormData(form).get('key')).trim();
  void signIn(parseConnectionLink(pasted)?.key ?? pasted);
});

const linked = parseConnectionLink(location.href);
if (linked) {
  history.replaceState(null, '', location.pathname);
  void signIn(linked.key);
}
