import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import { builtFile } from '../built-files.ts';
import type { App } from './context.ts';
import { sendImage } from './send-image.ts';

interface Script {
  plain: Buffer;
  packed: Buffer;
  etag: string;
}

const options = {
  config: { scope: 'open', cors: { origin: '*' } },
  schema: { hide: true },
} as const;

/** The live chart's script and its parts, for any site's pages. The paths under `/assets` are those of the first release. */
export function elementRoutes(app: App): void {
  const scripts = new Map<string, Script>();

  async function send(reply: FastifyReply, ...path: string[]): Promise<FastifyReply> {
    const file = builtFile(...path);
    const { plain, packed, etag } = scripts.get(file) ?? (await load(file));
    scripts.set(file, { plain, packed, etag });
    const isPacked = /\bgzip\b/.test(String(reply.request.headers['accept-encoding']));
    reply.headers({ vary: 'Accept-Encoding', ...(isPacked && { 'content-encoding': 'gzip' }) });
    const mediaType = `text/${file.endsWith('.js') ? 'javascript' : 'plain'}; charset=utf-8`;
    return sendImage(reply, { bytes: isPacked ? packed : plain, mediaType, etag }, 'embeddable');
  }

  for (const path of ['/element.js', '/assets/interactive.js'])
    app.get(path, options, (_, reply) => send(reply, 'element.js'));

  for (const path of ['/element/:name', '/assets/parts/:name'])
    app.get<{ Params: { name: string } }>(path, options, async ({ params: { name } }, reply) => {
      if ((await readdir(builtFile('element'))).includes(name)) return send(reply, 'element', name);
      throw new Failure('NOT_FOUND', 'There is no such script.');
    });
}

async function load(file: string): Promise<Script> {
  const plain = await readFile(file);
  const etag = `"${createHash('sha256').update(plain).digest('base64url')}"`;
  return { plain, etag, packed: await promisify(gzip)(plain, { level: 9 }) };
}
