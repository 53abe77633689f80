import { messageOf } from '../../../shared/errors.ts';
import { callApi, tell } from './api.ts';

/** Empty fields are left out, those marked `data-list` gather into arrays, and `a.b` nests. */
function valuesOf(form: HTMLFormElement): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const input of form.querySelectorAll<HTMLInputElement>('[name]')) {
    const { name, type, value, checked, dataset } = input;
    if ('list' in dataset) {
      const items = type === 'checkbox' && !checked ? [] : value.split(/[\s,]+/).filter(Boolean);
      values[name] = [values[name] ?? [], items].flat();
    } else if (value.trim() || 'keepEmpty' in dataset) {
      const [outer = name, inner] = name.split('.');
      const given = type === 'number' ? Number(value) : value.trim();
      values[outer] = inner ? { [inner]: given } : given;
    }
  }
  return values;
}

async function submit(form: HTMLFormElement): Promise<void> {
  const { call = '', goTo, show, confirm: question } = form.dataset;
  if (question && !confirm(question)) return;
  tell(form, 'Working…');
  try {
    const { id, ...values } = valuesOf(form);
    const response = await callApi(call.replace('/:id/', `/${id}/`), values);
    if (show) tell(form, (await response.json())[show]);
    else if (goTo) location.assign(goTo);
    else location.reload();
  } catch (cause) {
    tell(form, messageOf(cause), true);
  }
}

document.addEventListener('submit', (event) => {
  const form = event.target as HTMLFormElement;
  if (!form.dataset.call) return;
  event.preventDefault();
  void submit(form);
});
