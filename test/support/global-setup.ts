import { ensure, ensureBrowser, ensureCommands, ensureFonts } from '../../scripts/system-tools.ts';
import { ensurePostgres } from './postgres.ts';
import { findNginx } from './programs.ts';
import { fetchThirdPartyPages } from './third-party.ts';
import { installVersions } from './versions.ts';

export async function setup() {
  ensureCommands({
    Xvfb: 'xvfb',
    xdotool: 'xdotool',
    xclip: 'xclip',
    'firefox-esr': 'firefox-esr',
    'rsvg-convert': 'librsvg2-bin',
    pdftoppm: 'poppler-utils',
  });
  ensureFonts({
    'Liberation Sans': 'fonts-liberation',
    'Noto Sans': 'fonts-noto-core',
    'Noto Color Emoji': 'fonts-noto-color-emoji',
    ':charset=4e2d': 'fonts-droid-fallback',
  });
  ensurePostgres();
  ensure({ nginx: 'nginx-light' }, findNginx);
  process.env.CHARTFERRY_BROWSER = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
  await fetchThirdPartyPages();
  installVersions();
}
