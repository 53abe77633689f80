import { join } from 'node:path';
import which from 'which';
import { Failure } from '../../shared/errors.ts';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** The path of a Chrome, Chromium or Edge: the configured one, else the first installed. */
export function findBrowser(configured: string | undefined): string {
  for (const candidate of configured ? [configured] : [...COMMANDS, ...usualPlaces()]) {
    const path = which.sync(candidate, { nothrow: true });
    if (path) return path;
  }
  throw new Failure(
    'NO_BROWSER',
    configured
      ? `CHARTFERRY_BROWSER is ${configured}, but there is no such program.`
      : 'No Chrome, Chromium or Edge was found. Install one, or set CHARTFERRY_BROWSER to its path.',
  );
}

function usualPlaces(): string[] {
  const { PROGRAMFILES, 'PROGRAMFILES(X86)': legacy, LOCALAPPDATA } = process.env;
  return [
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_APPS.flatMap((app) =>
      [PROGRAMFILES, legacy, LOCALAPPDATA].flatMap((folder) => (folder ? join(folder, app) : [])),
    ),
  ];
}
