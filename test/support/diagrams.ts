import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { createRenderer } from '../../server/figures/renderer.ts';
import { readPdf } from './pdf.ts';
import { scratchFolder } from './scratch.ts';

/** Draws in one language, with no bridge around it. A busy machine gets all the time it needs. */
export function useDiagrams(language) {
  const renderer = createRenderer({ renderSeconds: 60, browser: process.env.CHARTFERRY_BROWSER });
  afterAll(renderer.close);
  return async (text, more = {}) => {
    const look = { scale: 1, background: 'white', format: 'png' };
    const drawn = await renderer.render({ language, text, style: {}, ...look, ...more });
    const bytes = Buffer.from(drawn.bytes);
    return { ...drawn, bytes, codes: drawn.warnings.map(({ code }) => code) };
  };
}

export function pdfOf({ bytes }) {
  const path = join(scratchFolder(), 'diagram.pdf');
  writeFileSync(path, bytes);
  return readPdf(path);
}

export const textsOf = ({ bytes }) =>
  Array.from(bytes.toString().matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => text);

/** A site on loopback that counts who calls. */
export async function serveFiles(files = {}) {
  const site = { url: '', connections: 0 };
  const server = createServer(({ url }, response) => response.end(files[url]));
  server.on('connection', () => site.connections++);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterAll(() => void server.close().closeAllConnections());
  site.url = `http://127.0.0.1:${server.address().port}`;
  return site;
}
