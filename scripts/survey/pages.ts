import { existsSync, statSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, normalize, resolve } from 'node:path';

export interface Page {
  name: string;
  url: string;
}

/** Browsers work out the rest for themselves. */
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/** The pages of each folder, served on loopback until the process ends, and each URL as it is. */
export async function servePages(targets: string[]): Promise<Page[]> {
  const pages: Page[] = [];
  for (const target of targets) {
    if (/^https?:\/\/(127\.0\.0\.1|localhost)[:/]/.test(target)) {
      pages.push({ name: target.replace(/^\w+:\/\//, ''), url: target });
    } else if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
      const origin = await serve(target);
      for (const path of await pagesIn(target))
        pages.push({ name: `${basename(resolve(target))}/${path}`, url: `${origin}/${path}` });
    } else {
      throw new Error(`${target} is neither a folder nor a URL on 127.0.0.1 or localhost.`);
    }
  }
  return pages;
}

/** Those that its `pages.txt` lists, else every HTML file. */
async function pagesIn(folder: string): Promise<string[]> {
  const list = join(folder, 'pages.txt');
  if (existsSync(list)) return (await readFile(list, 'utf8')).split(/\r?\n/).filter(Boolean);
  const paths = await readdir(folder, { recursive: true });
  return paths.filter((path) => /\.html?$/i.test(path) && !path.includes('node_modules')).sort();
}

async function serve(folder: string): Promise<string> {
  const server = createServer(async (request, response) => {
    try {
      const path = normalize(decodeURIComponent(new URL(`http://site${request.url}`).pathname));
      const [body, type] = [await readFile(join(folder, path)), MEDIA_TYPES[extname(path)]];
      response.writeHead(200, type ? { 'content-type': type } : {}).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
