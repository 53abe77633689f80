import { createHmac, timingSafeEqual } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';

/** `sig` comes last, and is the hex HMAC-SHA256 of the path and query before it, exactly as sent. */
export function verifySignedUrl(url: string, secret: string | undefined): void {
  if (!secret)
    throw new Failure(
      'UNAUTHORIZED',
      'Signed URLs are off. Set CHARTFERRY_SIGNING_SECRET on the bridge.',
    );
  const [, signed = '', signature = ''] = url.match(/^(.*)&sig=([\da-f]{64})$/i) ?? [];
  const expected = createHmac('sha256', secret).update(signed).digest();
  if (!signature || !timingSafeEqual(Buffer.from(signature, 'hex'), expected)) {
    throw new Failure(
      'UNAUTHORIZED',
      'The signature does not match. It covers the path and query before "&sig=", which comes last.',
    );
  }
  const expiry = Number(new URLSearchParams(signed.slice(signed.indexOf('?'))).get('exp'));
  if (!(expiry * 1000 > Date.now()))
    throw new Failure('UNAUTHORIZED', 'This URL has expired, or has no "exp" in Unix seconds.');
}
