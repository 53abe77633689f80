import {
  type BridgeConnection,
  BridgeStatus,
  PublishResult,
  UploadResult,
} from '../../shared/bridge.ts';
import { Failure, type Problem } from '../../shared/errors.ts';

const STATUS_LIMIT_MS = 20_000;
const UPLOAD_LIMIT_MS = 180_000;

export interface OutgoingChart {
  stem: string;
  png: Blob;
  /** The page it came from. */
  source: string;
}

export async function fetchStatus(bridge: BridgeConnection): Promise<BridgeStatus> {
  const signal = AbortSignal.timeout(STATUS_LIMIT_MS);
  return BridgeStatus.parse(await request(bridge, '/api/status', { signal }));
}

export async function uploadToLibrary(
  bridge: BridgeConnection,
  charts: OutgoingChart[],
  cancel?: AbortSignal,
): Promise<UploadResult> {
  return UploadResult.parse(await post(bridge, '/api/images', charts, cancel));
}

export async function publish(
  bridge: BridgeConnection,
  page: string,
  charts: OutgoingChart[],
  cancel?: AbortSignal,
): Promise<PublishResult> {
  const path = `/api/images/confluence/${encodeURIComponent(page)}`;
  return PublishResult.parse(await post(bridge, path, charts, cancel));
}

function post(
  bridge: BridgeConnection,
  path: string,
  charts: OutgoingChart[],
  cancel?: AbortSignal,
): Promise<unknown> {
  const body = new FormData();
  for (const { stem, png, source } of charts) {
    body.append('source', source);
    body.append('file', png, `${stem}.png`);
  }
  const signal = AbortSignal.any([
    AbortSignal.timeout(UPLOAD_LIMIT_MS),
    ...(cancel ? [cancel] : []),
  ]);
  return request(bridge, path, { method: 'POST', body, signal });
}

async function request(
  { url, key }: BridgeConnection,
  path: string,
  init: RequestInit,
): Promise<unknown> {
  const headers = { 'X-Api-Key': key };
  const response = await fetch(url + path, { ...init, headers, redirect: 'error' }).catch(() => {
    throw new Failure(
      'BRIDGE_UNREACHABLE',
      `No Chartferry bridge answers at ${url}. Start it with "chartferry serve", or check the address.`,
    );
  });
  const body: Partial<Problem> | null = await response.json().catch(() => null);
  if (response.ok && body) return body;
  throw body?.error && body.detail
    ? new Failure(body.error, body.detail)
    : new Failure(
        'BRIDGE_UNREACHABLE',
        `${url} answered ${response.status}, but not as a bridge does.`,
      );
}
