import type { BridgeConnection } from '../../shared/bridge.ts';
import { Failure, type Problem } from '../../shared/errors.ts';
import { t } from './i18n.ts';

const LIMIT_MS = { probe: 5000, question: 20_000, upload: 180_000, refresh: 310_000 };
/** What a proxy says when it cannot reach the bridge, or not just now. */
const PASSING_STATUSES = [408, 429, 502, 503, 504];

export interface Question {
  /** By default POST with a body, and GET without. */
  method?: 'PUT' | 'DELETE';
  body?: FormData | object;
  /** The bridge answers only once it has loaded a page. */
  isRefresh?: boolean;
}

/** Resolves to the bridge's JSON. `BRIDGE_UNREACHABLE` means that the same request may work later. */
export async function askBridge(
  { url, key }: BridgeConnection,
  path: string,
  { method, body, isRefresh }: Question,
  cancel?: AbortSignal,
): Promise<unknown> {
  const within = (limitMs: number): AbortSignal =>
    AbortSignal.any([AbortSignal.timeout(limitMs), ...(cancel ? [cancel] : [])]);
  const unreachable = (detail: string): Failure => new Failure('BRIDGE_UNREACHABLE', detail);

  /** Undefined where the browser shows us nothing: for silence, and for any answer without CORS. */
  const send = (body?: FormData | object): Promise<Response | undefined> => {
    const isUpload = body instanceof FormData;
    return fetch(url + path, {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: {
        'X-Api-Key': key,
        ...(body && !isUpload && { 'Content-Type': 'application/json' }),
      },
      body: isUpload ? body : body && JSON.stringify(body),
      redirect: 'error',
      signal: within(LIMIT_MS[isRefresh ? 'refresh' : isUpload ? 'upload' : 'question']),
    }).catch((cause) => {
      cancel?.throwIfAborted();
      if (cause.name === 'TimeoutError') throw unreachable(t('bridgeTooSlow', url));
      return undefined;
    });
  };

  async function answersHealthCheck(mode: RequestMode): Promise<boolean> {
    const options = { mode, cache: 'no-store', signal: within(LIMIT_MS.probe) } as const;
    const response = await fetch(`${url}/healthz`, options).catch(() => cancel?.throwIfAborted());
    return Boolean(response && (response.ok || response.type === 'opaque'));
  }

  /** An upload was refused on the way if it fails twice, while an empty one gets through. */
  async function sendAgainOrExplain(): Promise<Response> {
    const isUp = await answersHealthCheck('cors');
    if (isUp) {
      const response = await send(body);
      if (response) return response;
      if (body instanceof FormData && (await send({}))?.status === 400) throw tooLarge(url, body);
    }
    if (isUp || (await answersHealthCheck('no-cors')))
      throw unreachable(t('somethingElseAnswers', url));
    const hint = url.startsWith('https:') ? ` ${t('certificateMustBeTrusted')}` : '';
    throw unreachable(t('noChartferryBridgeAnswers', url) + hint);
  }

  const response = (await send(body)) ?? (await sendAgainOrExplain());
  const answer: Partial<Problem> | null = await response.json().catch(() => null);
  if (answer?.error && answer.detail) throw new Failure(answer.error, answer.detail);
  if (response.ok) return answer;
  if (response.status === 413 && body instanceof FormData) throw tooLarge(url, body);
  if ([401, 403].includes(response.status)) throw unreachable(t('somethingElseAnswers', url));
  const code = PASSING_STATUSES.includes(response.status) ? 'BRIDGE_UNREACHABLE' : 'PROXY_REFUSED';
  throw new Failure(code, t('answeredButNotAs', url, response.status));
}

function tooLarge(url: string, body: FormData): Failure {
  const bytes = [...body.values()].reduce(
    (sum, part) => sum + (typeof part === 'string' ? part.length : part.size),
    0,
  );
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return new Failure('PROXY_REFUSED', t('proxyRefusedUpload', url, size));
}
