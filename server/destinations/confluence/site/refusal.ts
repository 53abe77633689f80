import { type ErrorCode, Failure } from '../../../../shared/errors.ts';

/** Confluence answered, but not with success. */
export class Refusal extends Failure {
  constructor(
    readonly status: number,
    readonly said: string,
    readonly retryAfterMs?: number,
  ) {
    super(...explain(status, said));
  }
}

export function refusedWith(cause: unknown, ...statuses: number[]): cause is Refusal {
  return cause instanceof Refusal && statuses.includes(cause.status);
}

export function unless404<Result>(asking: Promise<Result>): Promise<Result | undefined> {
  return asking.catch((cause) => (refusedWith(cause, 404) ? undefined : Promise.reject(cause)));
}

export const TRANSIENT: [ErrorCode, ErrorCode] = ['CONFLUENCE_UNAVAILABLE', 'CONFLUENCE_CONFLICT'];

/** Whether the same request may well succeed later. */
export function isTransient(cause: unknown): boolean {
  return cause instanceof Failure && TRANSIENT.includes(cause.code);
}

export function tokenRejected(evidence: string): Failure {
  return new Failure(
    'CONFLUENCE_TOKEN_REJECTED',
    `Confluence rejected the bridge's token ${evidence}. It may have expired. ` +
      'Cloud needs an email address and an API token; Data Center needs a personal access token, or a user name and password.',
  );
}

/** In seconds, or as a date. */
export function parseRetryAfter(header: string | null): number | undefined {
  const wait = /^\d+$/.test(header ?? '')
    ? Number(header) * 1000
    : Date.parse(header ?? '') - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function explain(status: number, said: string): [ErrorCode, string] {
  const quote = `(${status}${said && `: ${said}`})`;
  if (/scope does not match/i.test(said))
    return [
      'CONFLUENCE_FORBIDDEN',
      `The token lacks a scope ${quote}. The Confluence page of the manual lists them.`,
    ];
  if (/unreconciled/i.test(said))
    return [
      'CONFLUENCE_CONFLICT',
      `Confluence has not caught up with its editor ${quote}. Open the page once.`,
    ];
  if (/CAPTCHA|AUTHENTICATION_DENIED/.test(said))
    return [
      'CONFLUENCE_TOKEN_REJECTED',
      `Confluence has locked the account after failed logins ${quote}. Sign in once in a browser, and answer its CAPTCHA.`,
    ];
  if (status === 401) return ['CONFLUENCE_TOKEN_REJECTED', tokenRejected(quote).message];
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
  if (status === 408 || status === 429 || status >= 500)
    return ['CONFLUENCE_UNAVAILABLE', `Confluence is busy or down ${quote}.`];
  return ['CONFLUENCE_REFUSED', `Confluence refused the request ${quote}.`];
}
