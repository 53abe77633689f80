// `npm run pictures`: follows each guide in docs/guides/, and retakes its pictures. Names pick some of them.
import { messageOf } from '../../shared/errors.ts';
import { ensureBrowser, ensureCommands, ensureFonts } from '../system-tools.ts';
import { exportAChart } from './guides/export-a-chart.ts';
import { keepConfluenceCurrent } from './guides/keep-confluence-current.ts';
import { sendADashboard } from './guides/send-a-dashboard.ts';
import { inStudio } from './studio.ts';

const GUIDES = {
  'export-a-chart': exportAChart,
  'send-a-dashboard': sendADashboard,
  'keep-confluence-current': keepConfluenceCurrent,
};

async function retake(names: string[]): Promise<void> {
  if (!names.every((name) => Object.hasOwn(GUIDES, name)))
    throw new Error(`Usage: npm run pictures -- [${Object.keys(GUIDES).join('] [')}]`);
  ensureCommands({
    Xvfb: 'xvfb',
    xdotool: 'xdotool',
    pdftoppm: 'poppler-utils',
    pngquant: 'pngquant',
  });
  ensureFonts({ 'Noto Sans': 'fonts-noto-core' });
  const executable = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
  for (const [name, guide] of Object.entries(GUIDES))
    if (names.length === 0 || names.includes(name)) await inStudio(executable, guide);
}

await retake(process.argv.slice(2)).then(
  () => process.exit(0),
  (cause) => {
    console.error(messageOf(cause));
    process.exit(1);
  },
);
