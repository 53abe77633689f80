// The suite in parts, by what each needs of the machine.
import { ensure, ensureBrowser, ensureCommands, ensureFonts } from '../scripts/system-tools.ts';
import { findNginx, findPostgres } from './support/programs.ts';
import { fetchThirdPartyPages } from './support/third-party.ts';
import { installVersions } from './support/versions.ts';

/** Each installs what it may, and otherwise throws one line of advice. */
export const NEEDS = {
  async chromium() {
    process.env.CHARTFERRY_BROWSER = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
  },
  fonts: () =>
    ensureFonts({
      'Liberation Sans': 'fonts-liberation',
      'Noto Sans': 'fonts-noto-core',
      'Noto Color Emoji': 'fonts-noto-color-emoji',
      ':charset=4e2d': 'fonts-droid-fallback',
    }),
  viewers: () => ensureCommands({ 'rsvg-convert': 'librsvg2-bin', pdftoppm: 'poppler-utils' }),
  async libraries() {
    await fetchThirdPartyPages();
    installVersions();
  },
  postgres: () => ensure({ initdb: 'postgresql' }, findPostgres),
  nginx: () => ensure({ nginx: 'nginx-light' }, findNginx),
  desktop: () =>
    ensureCommands({
      Xvfb: 'xvfb',
      xdotool: 'xdotool',
      xclip: 'xclip',
      'firefox-esr': 'firefox-esr',
    }),
};

const PICTURES = ['chromium', 'fonts', 'viewers', 'libraries'];

/** A file belongs to the first that names it, and the last takes whatever is left. */
export const PROJECTS = [
  { name: 'quick', needs: [], files: ['{unit,tables}/*'] },
  { name: 'proxy', needs: ['chromium', 'nginx'], files: ['bridge/nginx'] },
  {
    name: 'postgres',
    needs: ['chromium', 'postgres'],
    files: [
      'bridge/{backup,durability,postgres,restarts}',
      'pipeline/sql-source',
      'release/link-migration',
      'web/{screens,settings}',
    ],
  },
  {
    name: 'desktop',
    needs: [...PICTURES, 'desktop', 'nginx'],
    files: ['extension/*', 'element/firefox', 'release/format-1'],
  },
  {
    name: 'pictures',
    needs: PICTURES,
    files: ['{capture,cli,element,numbers,render}/*', 'pipeline/mail'],
  },
  { name: 'bridge', needs: ['chromium'], files: ['**/*'] },
];
