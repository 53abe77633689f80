import { ApiError } from './site.ts';

export const EMAIL = 'bridge@example.com';
export const TOKEN = 'simulated-token-5e1f';
export const GATEWAY_PATH = '/ex/confluence/c10ud-1d';

const FAILURES_BEFORE_CAPTCHA = 3;

/** Each edition has its own misleading way of refusing a token. */
export function createSignIn(edition, switches) {
  /** `refused` has the scheme of each login that failed. */
  const account = { token: TOKEN, refused: [], wrongPasswords: 0 };

  function authenticate({ headers: { authorization = '' }, url, originalUrl }, reply) {
    const unauthorized = () =>
      reply.code(401).type('text/html').send('<html><title>Unauthorized (401)</title></html>');
    if (switches.behindLogin) return reply.redirect('/sso/login');
    const [scheme] = authorization.split(' ');
    const isPassword = edition === 'datacenter' && scheme === 'Basic';
    if (isPassword && account.wrongPasswords >= FAILURES_BEFORE_CAPTCHA) {
      account.refused.push(scheme);
      return reply.code(403).header('x-authentication-denied-reason', 'CAPTCHA_CHALLENGE').send();
    }
    const expected =
      edition === 'cloud' || switches.basicSignIn
        ? `Basic ${btoa(`${EMAIL}:${account.token}`)}`
        : `Bearer ${account.token}`;
    const isOffGateway = switches.scopedToken && !originalUrl.startsWith(GATEWAY_PATH);
    if (authorization === expected && !isOffGateway) {
      if (isPassword) account.wrongPasswords = 0;
      return undefined;
    }

    account.refused.push(scheme);
    if (isPassword) account.wrongPasswords++;
    if (isOffGateway) return unauthorized();
    if (edition === 'cloud') {
      throw url.includes('/api/v2/')
        ? new ApiError(404, 'Not Found')
        : new ApiError(403, 'Current user not permitted to use Confluence');
    }
    if (!switches.badTokenIsAnonymous) return unauthorized();
    if (url.endsWith('/user/current'))
      return reply.send({ type: 'anonymous', displayName: 'Anonymous' });
    throw new ApiError(404, 'No content found');
  }

  return { account, authenticate };
}
