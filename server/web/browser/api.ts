import type { Problem } from '../../../shared/errors.ts';

/** Unlike a cookie, this storage is not shared with other ports of the host. */
export const KEY_ITEM = 'chartferry-key';

/** Takes a call such as `POST /api/keys`. Throws the bridge's own explanation. */
export async function callApi(call: string, json: object = {}): Promise<Response> {
  const [method, path = ''] = call.split(' ');
  const headers = {
    'content-type': 'application/json',
    'x-api-key': localStorage.getItem(KEY_ITEM) ?? '',
  };
  const response = await fetch(`.${path}`, { method, headers, body: JSON.stringify(json) }).catch(
    () => {
      throw new Error('The bridge does not answer. Is it still running?');
    },
  );
  if (response.ok) return response;
  const { detail }: Partial<Problem> = await response.json().catch(() => ({}));
  const reason =
    response.status === 413 ? 'finds the request too large' : 'could not pass the request on';
  throw new Error(detail ?? `A proxy in front of the bridge ${reason} (${response.status}).`);
}

export function tell(form: Element, text: string, failed = false): void {
  const output = form.querySelector('output') as HTMLOutputElement;
  Object.assign(output, { textContent: text, hidden: !text }).classList.toggle('failed', failed);
}
