import { messageOf } from '../../shared/errors.ts';
import { fileStem } from '../../shared/file-names.ts';
import { frameOf } from '../../shared/framing.ts';
import { type Refreshed, refreshCharts, type Wanted } from '../../shared/refresh/refresh-charts.ts';
import { publicAddress } from '../../shared/source.ts';
import { injectEngine } from '../headless/inject.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { IncomingFile } from '../library/image-file.ts';
import type { Publishes } from '../publishes/publishes.ts';
import type { FencedBrowser } from '../sources/page/fenced-browser.ts';
import type { Sources } from '../sources/sign-ins.ts';
import { Outage } from '../store/outage.ts';
import type { Database, Tables } from '../store/schema.ts';
import { type Link, REFRESHED, toLink } from './link-records.ts';
import { reportStale } from './stale-webhook.ts';

const CONCURRENCY = 2;
const MAX_NAMED_REQUESTS = 5;

interface Needs {
  database: Database;
  jobs: Jobs;
  publishes: Publishes;
  sources: Sources;
  browser: FencedBrowser;
  staleWebhook?: string;
}

interface Task {
  row: Tables['links'];
  link: Link;
  result: Refreshed;
  detail: string;
}

/** Makes this process one that refreshes links. A job is a page: one load serves all its links. */
export function handleRefreshes({
  database,
  jobs,
  publishes,
  sources,
  browser,
  staleWebhook,
}: Needs): void {
  jobs.handle('refresh', CONCURRENCY, (url) =>
    jobs.exclusively(`source ${url}`, () => refreshPage(url)),
  );

  async function refreshPage(url: string): Promise<void> {
    const rows = await database
      .selectFrom('links')
      .selectAll()
      .where('url', '=', url)
      .where('requested_at', 'is not', null)
      .orderBy('created_at')
      .execute();
    if (rows.length === 0) return;
    const blocked = new Set<string>();
    const results = await browser
      .visit({ url, blocked, headersByOrigin: await sources.headersByOrigin() }, async (page) => {
        const found = await refreshCharts(await injectEngine(page), rows.map(wantedOf), 'always');
        if (!page.browser().connected) throw new Error('The browser crashed.');
        return found;
      })
      .catch((cause) => rows.map(() => ({ stale: messageOf(cause) })));
    const tasks = rows.map(
      (row, index): Task => ({
        row,
        link: toLink(row),
        result: results[index] as Refreshed,
        detail: 'Unchanged.',
      }),
    );

    const toSend = tasks.filter(
      ({ row, result }) => 'picture' in result && (result.isChanged || !row.published),
    );
    const destinationOf = ({ link: { to, position, heading, link }, row }: Task): string =>
      JSON.stringify([to, position, heading, link, row.spaces]);
    for (const destination of new Set(toSend.map(destinationOf)))
      await publish(toSend.filter((task) => destinationOf(task) === destination));

    const named =
      [...blocked].slice(0, MAX_NAMED_REQUESTS).join(', ') +
      (blocked.size > MAX_NAMED_REQUESTS ? ' and more' : '');
    for (const task of tasks)
      await record(task, named && ` Blocked, as not in CHARTFERRY_REFRESH_ORIGINS: ${named}.`);
    await jobs.announce(REFRESHED);
  }

  /** All that goes to one place goes in one publish, and so in one save of the page. */
  async function publish(tasks: Task[]): Promise<void> {
    const [
      {
        link: { to, position, heading, link },
        row,
      },
    ] = tasks as [Task];
    try {
      const { page, warnings } = await publishes.publishNow(to, tasks.map(fileOf), {
        position,
        heading,
        link,
        spaces: JSON.parse(row.spaces),
        askedBy: row.saved_by ? `A link of ${row.saved_by}` : 'A link',
      });
      // A warning means that the page may not show the new picture, so the next run tries again.
      for (const task of tasks) {
        task.detail = [`Published to ${page.title}.`, ...warnings].join(' ');
        task.row.published = Number(warnings.length === 0);
      }
    } catch (cause) {
      // That says nothing about the links. The job is run again.
      if (cause instanceof Outage) throw cause;
      for (const task of tasks) task.result = { stale: messageOf(cause) };
    }
  }

  async function record({ row, link, result, detail }: Task, remark: string): Promise<void> {
    const now = new Date().toISOString();
    const outcome =
      'stale' in result
        ? { state: 'stale' as const, detail: result.stale + remark }
        : {
            state: 'fresh' as const,
            detail: detail + remark,
            memory: JSON.stringify(result.memory),
            published: row.published,
            last_good_at: now,
          };
    const own = database.updateTable('links').where('id', '=', row.id);
    // An edit or a further request that came meanwhile is not overwritten.
    await own
      .set({ ...outcome, checked_at: now })
      .where('request', '=', row.request)
      .execute();
    if (staleWebhook && outcome.state === 'stale' && row.state !== 'stale')
      await reportStale(staleWebhook, { ...link, ...outcome, checkedAt: now });
    await own.set({ requested_at: null }).where('requested_at', '=', row.requested_at).execute();
  }
}

function wantedOf(row: Tables['links']): Wanted {
  const link = toLink(row);
  const {
    chart,
    url,
    width,
    height,
    scale = 2,
    background = 'auto',
    card,
    textScale,
    tiles,
    cards,
  } = link;
  const isPage = link.layout === 'page';
  const frame = frameOf({ ...link, frame: link.frame || isPage }, '', url);
  return {
    chart,
    tiles,
    dashboard: isPage ? { cards } : undefined,
    isTitledByPage: frame?.title !== undefined,
    options: { width, height, scale, background, card, textScale, frame, format: 'png' },
    memory: row.memory ? JSON.parse(row.memory) : undefined,
  };
}

function fileOf({
  row,
  link: { url, chart, caption, alt, displayWidth },
  result,
}: Task): IncomingFile {
  const { picture, memory } = result as Extract<Refreshed, { picture: unknown }>;
  return {
    filename: `${fileStem(memory.signature.title || `Chart ${chart}`)}.png`,
    bytes: Buffer.from(picture.dataUrl.slice(picture.dataUrl.indexOf(',') + 1), 'base64'),
    source: publicAddress(url),
    chartKey: row.chart_key,
    extras: { caption, alt, width: displayWidth },
  };
}
