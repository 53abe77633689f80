import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { builtFile } from '../built-files.ts';
import type { App } from './context.ts';

/** The sample dashboard, and the pages' scripts and looks, which hold nothing private. */
const FILES = {
  '/sample': 'sample.html',
  '/assets/sample.js': 'sample.js',
  '/assets/sign-in.js': 'sign-in.js',
  '/assets/forms.js': 'forms.js',
  '/assets/editor.js': 'editor.js',
  // Its name in the first release.
  '/assets/playground.js': 'editor.js',
  '/assets/styles.css': 'styles.css',
  '/assets/icon.svg': 'icon.svg',
};

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export function staticRoutes(app: App): void {
  for (const name of ['chartferry-chrome.zip', 'chartferry-firefox.zip']) {
    app.get(
      `/extension/${name}`,
      { config: { scope: 'read' }, schema: { hide: true } },
      async (_, reply) => reply.type('application/zip').send(await readFile(builtFile(name))),
    );
  }
  for (const [path, name] of Object.entries(FILES)) {
    app.get(path, { config: { scope: 'open' }, schema: { hide: true } }, async (_, reply) =>
      reply
        .type(`${MEDIA_TYPES[extname(name)]}; charset=utf-8`)
        .send(await readFile(builtFile('web', name))),
    );
  }
}
