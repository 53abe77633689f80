import { ApiError } from './site.ts';

/** Reads an upload as Confluence does, which means by each part's own headers. */
export function readUpload({ headers, body }) {
  if (headers['x-atlassian-token'] !== 'no-check') throw new ApiError(403, 'XSRF check failed');
  const boundary = headers['content-type']?.match(/boundary="?([^";]+)/)?.[1];
  if (!boundary) throw new ApiError(415, 'Unsupported Media Type');
  const parts = body.toString('latin1').split(`--${boundary}`).slice(1, -1).map(readPart);
  const field = (name) =>
    parts.find((part) => part.name === name && part.filename === undefined)?.text;
  const file = parts.find(({ name }) => name === 'file');
  if (!file?.filename || file.filename.includes('/'))
    throw new ApiError(400, 'No valid file was sent');
  return {
    filename: file.filename,
    mediaType: file.type ?? 'application/octet-stream',
    bytes: file.bytes,
    comment: field('comment'),
    minorEdit: field('minorEdit') === 'true',
  };
}

function readPart(raw) {
  const split = raw.indexOf('\r\n\r\n');
  const head = Buffer.from(raw.slice(0, split), 'latin1').toString();
  const bytes = Buffer.from(raw.slice(split + 4, -2), 'latin1');
  const type = head.match(/^content-type: *(.+?)\r?$/im)?.[1];
  return {
    name: head.match(/ name="([^"]*)"/)?.[1],
    filename: head.match(/ filename="([^"]*)"/)?.[1],
    type,
    bytes,
    text: bytes.toString(/charset=utf-8/i.test(type ?? '') ? 'utf8' : 'latin1'),
  };
}
