import { FormData, fetch, type Response } from 'undici';
import type { z } from 'zod';
import { Failure } from '../../../../shared/errors.ts';
import { createDispatcher, reasonOf } from '../../../outgoing.ts';
import type { ConfluenceOptions, Credentials } from '../../../settings.ts';
import { parseRetryAfter, Refusal, refusedWith } from './refusal.ts';

const REQUEST_LIMIT_MS = 60_000;
const MAX_REDIRECTS = 3;

export type Edition = 'cloud' | 'datacenter';

export interface Transport {
  base: string;
  get<Shape>(path: string, shape: z.ZodType<Shape>): Promise<Shape>;
  put<Shape>(path: string, json: object, shape: z.ZodType<Shape>): Promise<Shape>;
  post<Shape>(path: string, body: FormData | object, shape: z.ZodType<Shape>): Promise<Shape>;
  download(path: string): Promise<Uint8Array>;
}

/** The only code that sees the token. */
export function createTransport(
  { url: base, user, token = '' }: Credentials,
  { certificates }: ConfluenceOptions,
): Transport {
  const dispatcher = createDispatcher(certificates);
  const secret = user ? Buffer.from(`${user}:${token}`).toString('base64') : token;
  const authorization = `${user ? 'Basic' : 'Bearer'} ${secret}`;
  // Some proxies echo the request's headers on their error pages.
  const redact = (text: string): string =>
    token ? text.replaceAll(secret, '…').replaceAll(token, '…') : text;

  async function send(url: string, method = 'GET', body?: string | FormData): Promise<Response> {
    const headers = {
      accept: 'application/json, */*;q=0.1',
      'x-atlassian-token': 'no-check',
      ...(token && new URL(url).origin === new URL(base).origin && { authorization }),
      ...(typeof body === 'string' && { 'content-type': 'application/json' }),
    };
    const signal = AbortSignal.timeout(REQUEST_LIMIT_MS);
    const response = await fetch(url, {
      method,
      body,
      headers,
      signal,
      dispatcher,
      redirect: 'manual',
    }).catch(unreachable);
    if (response.status < 400) return response;
    const requestId = response.headers.get('atl-traceid') ?? response.headers.get('x-arequestid');
    const lockOut = ['x-authentication-denied-reason', 'x-seraph-loginreason']
      .map((name) => response.headers.get(name)?.match(/^(CAPTCHA|AUTHENTICATION_DENIED)\w*/)?.[0])
      .find(Boolean);
    const text = await response.text().catch(() => '');
    const said =
      (lockOut ?? summarise(redact(text))) +
      (requestId && response.status >= 500 ? ` [request ${requestId}]` : '');
    throw new Refusal(response.status, said, parseRetryAfter(response.headers.get('retry-after')));
  }

  function unreachable(error: Error): never {
    const reason = redact(reasonOf(error));
    if (/certificate/i.test(reason)) {
      throw new Failure(
        'CONFLUENCE_REFUSED',
        `The certificate of ${base} is not trusted (${reason}). For a private authority, set CONFLUENCE_CA_FILE.`,
      );
    }
    throw new Failure(
      'CONFLUENCE_UNAVAILABLE',
      `Confluence at ${base} cannot be reached (${reason}).`,
    );
  }

  async function json<Shape>(sending: Promise<Response>, shape: z.ZodType<Shape>): Promise<Shape> {
    const response = await sending;
    const text = await response.text().catch(unreachable);
    const { success, data } = shape.safeParse(response.ok ? parseJson(text) : undefined);
    if (success) return data;
    throw new Failure(
      'CONFLUENCE_LOGIN_PAGE',
      `${base} answered with a login page or something else that is not Confluence's API. ` +
        'Check that the address includes /wiki or the context path, and that single sign-on lets API tokens through.',
    );
  }

  return {
    base,
    get: (path, shape) => json(send(base + path), shape),
    put: (path, body, shape) => json(send(base + path, 'PUT', JSON.stringify(body)), shape),
    post: (path, body, shape) =>
      json(
        send(base + path, 'POST', body instanceof FormData ? body : JSON.stringify(body)),
        shape,
      ),

    async download(path) {
      let url = base + path;
      for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
        // Files are served outside the API, and may be closed to a token that is good for all else.
        const response = await send(url).catch((cause) =>
          Promise.reject(refusedWith(cause, 401) ? new Refusal(403, cause.said) : cause),
        );
        const bytes = await response.arrayBuffer().catch(unreachable);
        if (response.ok) return new Uint8Array(bytes);
        url = new URL(response.headers.get('location') ?? '', url).href;
      }
      throw new Failure('CONFLUENCE_REFUSED', 'Confluence redirects the download without end.');
    },
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One readable line from a v1 error, a v2 error or an HTML error page. */
function summarise(text: string): string {
  const body = parseJson(text) as { message?: unknown; errors?: { title?: unknown }[] } | undefined;
  const said =
    body?.message ?? body?.errors?.[0]?.title ?? text.match(/<title>([^<]*)/i)?.[1] ?? '';
  return String(said).replace(/\s+/g, ' ').trim().slice(0, 300);
}
