import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { Failure, messageOf } from '../../shared/errors.ts';
import { findBrowser } from './find-browser.ts';

const VIEWPORT = { width: 1440, height: 900 };

export async function launchBrowser(
  configured: string | undefined,
  { args = [], ...options }: LaunchOptions = {},
): Promise<Browser> {
  const executablePath = findBrowser(configured);
  // Chromium will not start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const quiet = ['--disable-component-update', '--disable-quic', '--no-default-browser-check'];
  return puppeteer
    .launch({
      executablePath,
      pipe: true,
      defaultViewport: VIEWPORT,
      args: [...asRoot, ...quiet, ...args],
      ...options,
    })
    .catch((cause) => {
      throw new Failure('NO_BROWSER', `${executablePath} did not start: ${messageOf(cause)}`);
    });
}
