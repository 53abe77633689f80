import { messageOf } from '../../../shared/errors.ts';
import { delay } from '../../../shared/waiting.ts';
import { callApi } from './api.ts';
import { showLocalTimes } from './local-times.ts';
import { tell } from './tell.ts';

/** A retried publish is answered before it is over. */
const LOOKS_AGAIN_MS = [1000, 3000];

/** Sends an `ApiForm`. */
export async function submit(form: HTMLFormElement): Promise<void> {
  const { call = '', after, goTo, show, confirm: question } = form.dataset;
  if (form.ariaBusy || (question && !confirm(question))) return;
  form.ariaBusy = 'true';
  tell(form, '');
  try {
    for (const earlier of after ? after.split('\n') : []) await callApi(earlier);
    const response = await send(call, valuesOf(form));
    if (goTo) return location.assign(goTo);
    const shown = show ? [(await response.json())[show]].flat().join(' ') : '';
    const isRedrawn = await redraw();
    if (!isRedrawn && !shown) return location.reload();
    returnTo(form, shown);
    for (const pause of shown ? [] : LOOKS_AGAIN_MS)
      if (document.querySelector('.badge.waiting')) await delay(pause).then(redraw);
  } catch (cause) {
    tell(form, messageOf(cause), true);
  } finally {
    form.ariaBusy = null;
  }
}

function send(call: string, values: Record<string, unknown>): Promise<Response> {
  const [, inPath = ''] = call.match(/\/:(\w+)/) ?? [];
  const { [inPath]: part, ...body } = values;
  return callApi(call.replace(/(?<=\/):\w+/, encodeURIComponent(String(part))), body);
}

/** Empty fields are left out, those marked `data-list` gather into arrays, and `a.b` nests. */
function valuesOf(form: HTMLFormElement): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const input of form.querySelectorAll<HTMLInputElement>('[name]')) {
    const { name, type, value, checked, dataset } = input;
    if ('list' in dataset) {
      const separator = type === 'url' ? ' ' : /[\s,]+/;
      const items = type === 'checkbox' && !checked ? [] : value.split(separator).filter(Boolean);
      values[name] = [values[name] ?? [], items].flat();
    } else if (value.trim()) {
      const [outer = name, inner] = name.split('.');
      const given = type === 'number' ? Number(value) : value.trim();
      values[outer] = inner ? { [inner]: given } : given;
    }
  }
  return values;
}

/** Unlike a reload, this lets an answer that is shown only once outlive it. So it must not throw. */
async function redraw(): Promise<boolean> {
  const html = await fetch(location.href, { headers: { accept: 'text/html' } }).then(
    (response) => (response.ok ? response.text() : ''),
    () => '',
  );
  const main = new DOMParser().parseFromString(html, 'text/html').querySelector('main');
  if (!main) return false;
  document.querySelector('main')?.replaceWith(main);
  showLocalTimes();
  return true;
}

/** Gives the keyboard's focus, and the answer, to the form as it is now drawn. */
function returnTo({ dataset: { call, show } }: HTMLFormElement, shown: string): void {
  const form = [...document.forms].findLast(
    ({ dataset }) => dataset.call === call && dataset.show === show,
  );
  if (!form) return;
  if (shown) form.closest('details')?.toggleAttribute('open', true);
  form.querySelector('button')?.focus();
  tell(form, shown);
}
