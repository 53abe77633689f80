import { parseConnectionLink } from '../../../shared/bridge.ts';
import { messageOf } from '../../../shared/errors.ts';
import { callApi, KEY_ITEM } from './api.ts';
import { tell } from './tell.ts';

// Only the browser can see the key in a connection link's fragment.
const form = document.querySelector('form') as HTMLFormElement;

async function signIn(key: string): Promise<void> {
  try {
    await callApi('POST /sign-in', { key });
    localStorage.setItem(KEY_ITEM, key);
    // The form also stands in for any page that needed it.
    if (location.pathname === new URL('sign-in', document.baseURI).pathname) location.replace('.');
    else location.reload();
  } catch (cause) {
    tell(form, messageOf(cause), true);
  }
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
