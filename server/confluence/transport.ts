import { type FormData, fetch, type Response } from 'undici';
import type { z } from 'zod';
import { type ErrorCode, Failure, messageOf } from '../../shared/errors.ts';

const REQUEST_LIMIT_MS = 60_000;
const MAX_REDIRECTS = 3;

export type Edition = 'cloud' | 'datacenter';

export interface ConfluenceSettings {
  /** With `/wiki` or the context path, and no slash at the end. */
  url: string;
  /** With a user the token is sent as Basic, alone as Bearer. */
  user?: string;
  token: string;
  edition: Edition | 'auto';
}

/** Confluence answered, but not with success. */
export class Refusal extends Failure {
  constructor(
    readonly status: number,
    readonly said: string,
  ) {
    super(...explain(status, said));
  }
}

export function refusedWith(cause: unknown, ...statuses: number[]): cause is Refusal {
  return cause instanceof Refusal && statuses.includes(cause.status);
}

export interface Transport {
  base: string;
  get<Shape>(path: string, shape: z.ZodType<Shape>): Promise<Shape>;
  put<Shape>(path: string, json: object, shape: z.ZodType<Shape>): Promise<Shape>;
  upload<Shape>(path: string, form: FormData, shape: z.ZodType<Shape>): Promise<Shape>;
  download(path: string): Promise<Uint8Array>;
}

/** The only code that sees the token. */
export function createTransport({ url: base, user, token }: ConfluenceSettings): Transport {
  const secret = user ? Buffer.from(`${user}:${token}`).toString('base64') : token;
  const authorization = `${user ? 'Basic' : 'Bearer'} ${secret}`;
  // Some proxies echo the request's headers on their error pages.
  const redact = (text: string): string => text.replaceAll(secret, '…').replaceAll(token, '…');

  async function send(url: string, method = 'GET', body?: string | FormData): Promise<Response> {
    const headers = {
      accept: 'application/json, */*;q=0.1',
      'x-atlassian-token': 'no-check',
      ...(new URL(url).origin === new URL(base).origin && { authorization }),
      ...(typeof body === 'string' && { 'content-type': 'application/json' }),
    };
    const signal = AbortSignal.timeout(REQUEST_LIMIT_MS);
    const response = await fetch(url, { method, body, headers, signal, redirect: 'manual' }).catch(
      unreachable,
    );
    if (response.status < 400) return response;
    throw new Refusal(response.status, summarise(redact(await response.text().catch(() => ''))));
  }

  function unreachable(error: Error): never {
    const reason = redact(messageOf(error.cause ?? error));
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
        'Check that CONFLUENCE_URL includes /wiki or the context path, and that single sign-on lets API tokens through.',
    );
  }

  return {
    base,
    get: (path, shape) => json(send(base + path), shape),
    put: (path, body, shape) => json(send(base + path, 'PUT', JSON.stringify(body)), shape),
    upload: (path, form, shape) => json(send(base + path, 'POST', form), shape),

    async download(path) {
      let url = base + path;
      for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
        const response = await send(url);
        const bytes = await response.arrayBuffer().catch(unreachable);
        if (response.ok) return new Uint8Array(bytes);
        url = new URL(response.headers.get('location') ?? '', url).href;
      }
      throw new Failure('CONFLUENCE_REFUSED', 'Confluence redirects the download without end.');
    },
  };
}

function explain(status: number, said: string): [ErrorCode, string] {
  const quote = `(${status}${said && `: ${said}`})`;
  if (status === 401) return ['CONFLUENCE_TOKEN_REJECTED', tokenAdvice(quote)];
  if (status === 403)
    return [
      'CONFLUENCE_FORBIDDEN',
      `The Confluence user may not do this ${quote}. It needs permission to edit the page and add attachments.`,
    ];
  if (status === 409)
    return [
      'CONFLUENCE_CONFLICT',
      `The page keeps changing ${quote}. Try again when nobody is editing it.`,
    ];
  if (status === 413)
    return ['TOO_LARGE', `Confluence, or a proxy before it, finds the file too large ${quote}.`];
  if (status === 429 || status >= 500)
    return ['CONFLUENCE_UNAVAILABLE', `Confluence is busy or down ${quote}. Try again shortly.`];
  return ['CONFLUENCE_REFUSED', `Confluence refused the request ${quote}.`];
}

export function tokenAdvice(evidence: string): string {
  return (
    `Confluence rejected the bridge's token ${evidence}. Cloud needs CONFLUENCE_USER (an email address) and an API token; ` +
    'Data Center needs a personal access token and no user.'
  );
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
