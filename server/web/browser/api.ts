import { Failure, type Problem } from '../../../shared/errors.ts';

/** Unlike a cookie, this storage is not shared with other ports of the host. */
export const KEY_ITEM = 'chartferry-key';

/** Takes a call such as `POST /api/keys`. Throws the bridge's own explanation. */
export async function callApi(call: string, json = {}, signal?: AbortSignal): Promise<Response> {
  const [method, path = ''] = call.split(' ');
  const key = localStorage.getItem(KEY_ITEM);
  const headers = { 'content-type': 'application/json', 'x-api-key': key ?? '' };
  const body = method === 'GET' ? undefined : JSON.stringify(json);
  const response = await fetch(`.${path}`, { method, headers, body, signal }).catch(() => {
    throw new Failure('BRIDGE_UNREACHABLE', 'The bridge does not answer. Is it still running?');
  });
  if (response.ok) return response;
  if (response.status === 401 && !key && path !== '/sign-in')
    throw new Failure(
      'UNAUTHORIZED',
      'This browser no longer has your key. Sign in again, under Settings, Keys.',
    );
  const { error, detail }: Partial<Problem> = await response.json().catch(() => ({}));
  if (error && detail) throw new Failure(error, detail);
  const reason =
    response.status === 413 ? 'finds the request too large' : 'could not pass the request on';
  throw new Failure(
    'PROXY_REFUSED',
    `A proxy in front of the bridge ${reason} (${response.status}).`,
  );
}

export async function askApi<Answer>(
  call: string,
  json = {},
  signal?: AbortSignal,
): Promise<Answer> {
  return (await callApi(call, json, signal)).json();
}
