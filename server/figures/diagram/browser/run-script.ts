import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import { builtFile } from '../../../built-files.ts';

const packed = new Map<string, string>();

/** Runs a script from `dist/`. It travels packed, as sending Mermaid takes thrice as long as running it. */
export async function runScript(page: Page, path: string): Promise<void> {
  if (!packed.has(path)) {
    const bytes = await promisify(gzip)(await readFile(builtFile(path)));
    packed.set(path, bytes.toString('base64'));
  }
  await page.evaluate(unpackAndRun, packed.get(path) as string);
}

async function unpackAndRun(base64: string): Promise<void> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  const script = document.createElement('script');
  script.nonce = document.querySelector('meta')?.content.match(/nonce-([\w-]+)/)?.[1] ?? '';
  script.text = await new Response(stream).text();
  document.head.append(script);
}
