import type { FastifyReply } from 'fastify';

export interface Sendable {
  bytes: Uint8Array;
  mediaType: string;
  etag: string;
}

/** `embeddable` is for URLs that carry their own permission, and so may be shown by any site. */
export function sendImage(
  reply: FastifyReply,
  { bytes, mediaType, etag }: Sendable,
  reach: 'private' | 'embeddable',
): FastifyReply {
  reply.headers({
    etag,
    'cache-control': 'private, no-cache',
    'cross-origin-resource-policy': reach === 'private' ? 'same-origin' : 'cross-origin',
  });
  // An SVG opened by itself is a document, and must run no script. A PDF viewer refuses a sandbox.
  if (mediaType !== 'application/pdf')
    reply.header(
      'content-security-policy',
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
    );
  const known = reply.request.headers['if-none-match']
    ?.split(',')
    .map((tag) => tag.trim().replace(/^W\//, ''));
  return known?.includes(etag)
    ? reply.code(304).send()
    : reply.type(mediaType).send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}
