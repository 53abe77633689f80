import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from 'puppeteer-core';
import { Failure, messageOf } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import { preparePage } from './inject.ts';

const LOAD_LIMIT_MS = 45_000;
/** Dashboards fetch their data after loading, and some never stop polling. */
const QUIET_NETWORK = { idleTime: 300, timeout: 8000 };

export function toUrl(target: string): string {
  if (/^(https?|file):\/\//i.test(target) && URL.canParse(target)) return target;
  if (existsSync(target)) return pathToFileURL(target).href;
  throw new Failure(
    'PAGE_UNREACHABLE',
    `${target} is neither a file nor a URL that starts with http:// or https://.`,
  );
}

export async function load(page: Page, url: string): Promise<Page> {
  await preparePage(page);
  page.on('dialog', (dialog) => void dialog.dismiss());
  const address = publicAddress(url);
  const response = await page.goto(url, { timeout: LOAD_LIMIT_MS }).catch((cause) => {
    throw new Failure(
      'PAGE_UNREACHABLE',
      `${address} did not load: ${messageOf(cause).replace(/ at \S+$/, '')}.`,
    );
  });
  if (response && response.status() >= 400) {
    throw new Failure(
      'PAGE_UNREACHABLE',
      `${address} answered ${response.status()}. ${[401, 403].includes(response.status()) ? 'It asks for a login.' : 'It shows an error.'}`,
    );
  }
  await page.waitForNetworkIdle(QUIET_NETWORK).catch(() => {});
  return page;
}
