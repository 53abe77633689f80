// `npm run survey`: exports every chart of the given pages, and judges each against the screen.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchBrowser } from '../../server/headless/launch.ts';
import { messageOf } from '../../shared/errors.ts';
import { within } from '../../shared/waiting.ts';
import { ensureBrowser, ensureCommands } from '../system-tools.ts';
import { writeContactSheets } from './contact-sheet.ts';
import { type Page, servePages } from './pages.ts';
import { type PageFindings, surveyPage } from './survey-page.ts';
import { pictureTotalsOf, tableTotalsOf } from './totals.ts';

const USAGE =
  'Usage: npm run survey -- [--out FOLDER] [--only PATTERN] [--jobs N] [--tables-only] FOLDER|URL...';
const PAGE_LIMIT_MS = 400_000;
const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

async function survey(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string', default: '.cache/survey' },
      only: { type: 'string', default: '' },
      'tables-only': { type: 'boolean' },
      jobs: { type: 'string', default: '2' },
    },
  });
  const tablesOnly = values['tables-only'];
  const jobs = Number(values.jobs);
  if (positionals.length === 0 || !(jobs >= 1)) throw new Error(USAGE);
  ensureCommands({ pdftoppm: 'poppler-utils' });
  const executable = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
  const waiting = (await servePages(positionals)).filter(({ name }) => name.match(values.only));
  const pictures = join(values.out, 'pictures');
  await rm(pictures, { recursive: true, force: true });
  await mkdir(pictures, { recursive: true });

  const findings: PageFindings[] = [];
  async function work(): Promise<void> {
    const launch = () => launchBrowser(executable, { args: LOOPBACK_ONLY });
    let browser = await launch();
    for (let page: Page | undefined = waiting.shift(); page; page = waiting.shift()) {
      const started = performance.now();
      try {
        const surveying = surveyPage(browser, page, pictures, { tablesOnly });
        findings.push(await within(PAGE_LIMIT_MS, surveying, () => new Error('It took too long.')));
      } catch (cause) {
        findings.push({ name: page.name, error: messageOf(cause), charts: [], missed: [] });
        browser.process()?.kill('SIGKILL');
        browser = await launch();
      }
      const seconds = ((performance.now() - started) / 1000).toFixed(0);
      console.error(`${page.name}: ${seconds} s, ${waiting.length} pages to go`);
    }
    await browser.close();
  }
  await Promise.all(Array.from({ length: jobs }, work));

  const totals = (tablesOnly ? '' : pictureTotalsOf(findings)) + tableTotalsOf(findings);
  await writeFile(join(values.out, 'findings.json'), JSON.stringify(findings, null, 1));
  await writeFile(join(values.out, 'totals.txt'), totals);
  if (tablesOnly) return console.log(totals);
  await writeContactSheets(findings, join(values.out, 'sheets'));
  console.log(`${totals}\nContact sheets, worst first: ${join(values.out, 'sheets')}`);
}

await survey().then(
  () => process.exit(0),
  (cause) => {
    console.error(messageOf(cause));
    process.exit(1);
  },
);
