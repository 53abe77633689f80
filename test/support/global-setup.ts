import { ensureBrowser, ensureCommands } from '../../scripts/system-tools.ts';
import { fetchThirdPartyPages } from './third-party.ts';

export async function setup() {
  ensureCommands({
    Xvfb: 'xvfb',
    xdotool: 'xdotool',
    xclip: 'xclip',
    'firefox-esr': 'firefox-esr',
    'rsvg-convert': 'librsvg2-bin',
    pdftoppm: 'poppler-utils',
  });
  process.env.CHARTFERRY_BROWSER = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
  await fetchThirdPartyPages();
}
