// Finds the browser, commands and fonts that a script needs, and installs or names those that are missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import {
  Browser,
  detectBrowserPlatform,
  getInstalledBrowsers,
  install,
  resolveBuildId,
} from '@puppeteer/browsers';
import which from 'which';
import { findBrowser } from '../server/headless/find-browser.ts';
import { messageOf } from '../shared/errors.ts';

const BROWSER_CACHE = resolve('.cache/browsers');

export function hasDisplay(): boolean {
  return (
    process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}

function isInstalled(command: string): boolean {
  return which.sync(command, { nothrow: true }) !== null;
}

/** System packages are installed only by root: these scripts never ask for a password. */
function mayInstallPackages(): boolean {
  return process.getuid?.() === 0 && isInstalled('apt-get');
}

function installPackages(packages: string[]): void {
  console.error(`Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], ['install', '--yes', ...packages]]) {
    execFileSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  }
}

/** Takes things with the Debian package of each. Installs those that are missing, or names them. */
export function ensure(
  packageOf: Record<string, string>,
  isPresent: (name: string) => boolean,
): void {
  const missing = Object.entries(packageOf).filter(([name]) => !isPresent(name));
  if (missing.length === 0) return;
  const packages = missing.map(([, name]) => name);
  if (!mayInstallPackages()) {
    throw new Error(
      `Missing: ${missing.map(([name]) => name).join(', ')}. On Debian: sudo apt-get install ${packages.join(' ')}`,
    );
  }
  installPackages(packages);
}

export function ensureCommands(packageOfCommand: Record<string, string>): void {
  ensure(packageOfCommand, isInstalled);
}

export function ensureLibraries(packageOfLibrary: Record<string, string>): void {
  ensure(
    packageOfLibrary,
    (library) => spawnSync('pkg-config', ['--exists', library]).status === 0,
  );
}

/** By fontconfig's patterns. */
export function ensureFonts(packageOfPattern: Record<string, string>): void {
  ensure(packageOfPattern, (pattern) => spawnSync('fc-list', [pattern]).stdout?.length > 0);
}

/** The path of a Chromium: the user's own, else a system package, else Chrome for Testing. */
export async function ensureBrowser(configured: string | undefined): Promise<string> {
  try {
    return findBrowser(configured);
  } catch (notFound) {
    if (configured) throw notFound;
    if (mayInstallPackages()) {
      installPackages(['chromium', 'fonts-liberation']);
      return findBrowser(undefined);
    }
    return downloadBrowser().catch((cause) => {
      throw new Error(`${messageOf(notFound)} Downloading one failed: ${messageOf(cause)}`);
    });
  }
}

async function downloadBrowser(): Promise<string> {
  const [downloaded] = await getInstalledBrowsers({ cacheDir: BROWSER_CACHE });
  if (downloaded) return downloaded.executablePath;
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error('there is none for this platform');
  console.error('Downloading Chrome for Testing…');
  const buildId = await resolveBuildId(Browser.CHROME, platform, 'stable');
  return (await install({ browser: Browser.CHROME, buildId, cacheDir: BROWSER_CACHE }))
    .executablePath;
}
