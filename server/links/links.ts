import { randomBytes } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import { fileStem } from '../../shared/file-names.ts';
import { chartKey } from '../../shared/source.ts';
import { within } from '../../shared/waiting.ts';
import { isVisible, limitAfter } from '../access/spaces.ts';
import type { Connection } from '../destinations/confluence/connection.ts';
import { openPage } from '../destinations/confluence/pages.ts';
import { parsePageReference } from '../destinations/confluence/site/page-reference.ts';
import type { Jobs } from '../jobs/jobs.ts';
import { unlessOutage } from '../store/outage.ts';
import type { Database, Tables } from '../store/schema.ts';
import { type Link, type LinkRequest, nextRunOf, REFRESHED, toLink } from './link-records.ts';

/** Lets requests that come together share one load of their page. */
const GATHER_MS = 50;
const WAIT_LIMIT_MS = 300_000;
const LOOK_UP_LIMIT_MS = 5000;

/** `spaces` are those that the caller's key is limited to. It sees no link of any other. */
export interface Links {
  /** The same chart, page and destination again changes the link that exists. */
  create(request: LinkRequest, spaces?: string[], askedBy?: string): Promise<Link>;
  list(spaces?: string[]): Promise<Link[]>;
  get(id: string, spaces?: string[]): Promise<Link>;
  edit(
    id: string,
    changes: Partial<LinkRequest>,
    spaces?: string[],
    askedBy?: string,
  ): Promise<Link>;
  remove(id: string): Promise<void>;
  /** Waits until each has been tried. */
  refresh(ids: string[]): Promise<Link[]>;
  /** Starts the scheduled refreshes that are due. Any number of processes may call it. */
  startDue(): Promise<void>;
  /** Takes up what an earlier process left unfinished. */
  resume(): Promise<void>;
}

export function createLinks(database: Database, jobs: Jobs, connection: Connection): Links {
  const rows = database.selectFrom('links').selectAll().orderBy('created_at').orderBy('id');
  const visibleTo = async (spaces: string[] = [], query = rows): Promise<Tables['links'][]> =>
    (await query.execute()).filter((row) => isVisible(row.space, JSON.parse(row.spaces), spaces));
  const requestRefresh = () =>
    database.updateTable('links').set({ requested_at: new Date().toISOString() });

  async function rowOf(id: string, spaces?: string[]): Promise<Tables['links']> {
    const [row] = await visibleTo(spaces, rows.where('id', '=', id));
    if (row) return row;
    throw new Failure('NOT_FOUND', `There is no link ${id}.`);
  }

  /** Refuses a page outside `spaces`. Any other trouble may pass, and a refresh will report it. */
  async function spaceOf(to: string, spaces: string[]): Promise<string | null> {
    const opening = connection.site().then((site) => openPage(site, to, spaces));
    return within(LOOK_UP_LIMIT_MS, opening, () => new Error()).then(
      ({ spaceKey }) => spaceKey,
      (cause) => (cause.code === 'FORBIDDEN' ? Promise.reject(cause) : null),
    );
  }

  async function columnsOf(
    request: LinkRequest,
  ): Promise<Pick<Tables['links'], 'url' | 'request' | 'chart_key' | 'next_run_at'>> {
    parsePageReference(request.to);
    const chart_key = await chartKey(request.url, fileStem(request.chart));
    return {
      url: request.url,
      request: JSON.stringify(request),
      chart_key,
      next_run_at: nextRunOf(request),
    };
  }

  const edit: Links['edit'] = async (id, changes, spaces = [], askedBy = undefined) => {
    const row = await rowOf(id, spaces);
    const before: LinkRequest = JSON.parse(row.request);
    const after = { ...before, ...changes };
    const essence = ({ schedule: _, timezone: __, ...rest }: LinkRequest): string =>
      JSON.stringify(rest);
    const isOtherChart = (['url', 'chart', 'tiles', 'layout', 'cards'] as const).some(
      (field) => String(after[field]) !== String(before[field]),
    );
    // What is remembered of the last picture would hide that it has to be sent again.
    const reset =
      essence(after) === essence(before)
        ? {}
        : {
            state: 'new' as const,
            detail: '',
            ...(isOtherChart && { memory: null }),
            published: 0,
          };
    const limit = limitAfter(JSON.parse(row.spaces), spaces);
    const columns = await columnsOf(after);
    const space = after.to === before.to ? row.space : await spaceOf(after.to, limit);
    await database
      .updateTable('links')
      .set({ ...columns, ...reset, space, spaces: JSON.stringify(limit), saved_by: askedBy })
      .where('id', '=', id)
      .execute();
    return toLink(await rowOf(id));
  };

  return {
    edit,
    list: async (spaces) => (await visibleTo(spaces)).map(toLink),
    get: async (id, spaces) => toLink(await rowOf(id, spaces)),

    async create(request, spaces = [], askedBy = undefined) {
      const columns = await columnsOf(request);
      const space = await spaceOf(request.to, spaces);
      const twins = await visibleTo(
        spaces,
        rows.where('url', '=', request.url).where('chart_key', '=', columns.chart_key),
      );
      const existing = twins.map(toLink).find(({ to }) => to === request.to);
      if (existing) return edit(existing.id, request, spaces, askedBy);
      const id = randomBytes(6).toString('hex');
      const fresh = {
        id,
        spaces: JSON.stringify(spaces),
        space,
        saved_by: askedBy,
        state: 'new',
        detail: '',
        published: 0,
        created_at: new Date().toISOString(),
      } as const;
      await database
        .insertInto('links')
        .values({ ...fresh, ...columns })
        .execute();
      return toLink(await rowOf(id));
    },

    async remove(id) {
      await rowOf(id);
      await database.deleteFrom('links').where('id', '=', id).execute();
    },

    async refresh(ids) {
      if (ids.length === 0) return [];
      const wanted = rows.where('id', 'in', ids);
      await requestRefresh().where('id', 'in', ids).execute();
      for (const url of new Set((await wanted.execute()).map((row) => row.url)))
        await jobs.add('refresh', url, GATHER_MS).catch(unlessOutage);
      const waiting = database
        .selectFrom('links')
        .select('id')
        .where('id', 'in', ids)
        .where('requested_at', 'is not', null);
      const isOver = async (): Promise<boolean> => !(await waiting.executeTakeFirst());
      if (!(await jobs.waitFor(REFRESHED, isOver, WAIT_LIMIT_MS))) {
        throw new Failure(
          'BUSY',
          'The refresh has not ended yet, and stays queued. On PostgreSQL, see that a bridge or worker is running.',
        );
      }
      return (await wanted.execute()).map(toLink);
    },

    async startDue() {
      const urls = new Set<string>();
      for (const { id, url, request, next_run_at } of await rows
        .where('next_run_at', '<=', new Date().toISOString())
        .execute()) {
        // Only the process that moves the time on starts the run.
        const claim = requestRefresh()
          .set({ next_run_at: nextRunOf(JSON.parse(request)) })
          .where('id', '=', id)
          .where('next_run_at', '=', next_run_at);
        if ((await claim.executeTakeFirst()).numUpdatedRows > 0n) urls.add(url);
      }
      for (const url of urls) await jobs.add('refresh', url);
    },

    async resume() {
      const waiting = await database
        .selectFrom('links')
        .select('url')
        .distinct()
        .where('requested_at', 'is not', null)
        .execute();
      for (const { url } of waiting) await jobs.add('refresh', url);
    },
  };
}
