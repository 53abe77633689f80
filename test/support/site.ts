import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { build } from 'esbuild';
import { VERSIONS } from './versions.ts';

const MEDIA_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Browsers resolve this name to loopback in tests, and treat it as an insecure origin. */
export const INTRANET_HOST = 'intranet.test';

/** Keeps every request of a test browser on this machine. */
export const LOOPBACK_ONLY = `--host-resolver-rules=MAP ${INTRANET_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`;

/** A loopback web site: the files of `root`, and whatever a test adds. */
export async function startSite(root = '') {
  const added = new Map();
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://site').pathname);
    requests.push({ path, headers: request.headers });
    const { body, headers } = added.get(path) ?? {
      body: root && (await readFile(join(root, path)).catch(() => '')),
    };
    const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    const answer = typeof body === 'function' ? await body(request) : body;
    const status = headers?.location ? 302 : answer ? 200 : 404;
    response.writeHead(status, { 'content-type': type, ...headers }).end(answer);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${server.address().port}`;

  /** A `body` that is a function is asked at each request. */
  function add(path, body, headers = {}) {
    added.set(path, { body, headers });
    return url + path;
  }

  return {
    url,
    add,
    requests,
    /** Serves a page. Its script is bundled and minified, as on a production site. */
    async page(html, { script = '', headers = {}, alias = {} } = {}) {
      const name = `/page-${added.size}`;
      if (script) add(`${name}.js`, await bundle(script, alias));
      const tag = script && `<script src="${name}.js"></script>`;
      return add(
        `${name}.html`,
        `<!doctype html><title>Fixture</title><body>${html}${tag}`,
        headers,
      );
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** `alias` gives a package another name, as that of one of its versions in `test/versions`. */
export async function bundle(contents, alias = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd(), loader: 'jsx' },
    bundle: true,
    alias,
    nodePaths: [join(VERSIONS, 'node_modules')],
    minify: true,
    write: false,
    jsx: 'automatic',
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  return outputFiles[0].text;
}
