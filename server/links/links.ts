import { randomBytes } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import { fileStem } from '../../shared/file-names.ts';
import { chartKey } from '../../shared/source.ts';
import { within } from '../../shared/waiting.ts';
import { isVisible, limitAfter } from '../access/spaces.ts';
import type { Database, Tables } from '../store/schema.ts';
import { assertOnBridge } from './browser-links.ts';
import { resetAfter, withChanges } from './changes.ts';
import { describeLink, givenNameOf, type Registries } from './describe-link.ts';
import {
  addressesOf,
  type Link,
  type LinkRequest,
  loadLinks,
  type StoredLink,
  selectLinks,
} from './link-records.ts';
import { nextRunOf } from './schedule.ts';

const LOOK_UP_LIMIT_MS = 5000;

/** `spaces` are those that the caller's key is limited to. It sees no link of any other. */
export interface Links {
  /** The same chart, source and places again change the link that exists. */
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
}

type Columns = Pick<Tables['links'], 'url' | 'request' | 'chart_key' | 'next_run_at'>;

export function createLinks(needs: Registries & { database: Database }): Links {
  const { database, sources, destinations } = needs;
  const all = selectLinks(database);
  const visibleTo = async (spaces: string[] = [], query = all): Promise<StoredLink[]> =>
    (await loadLinks(query)).filter(({ row }) =>
      isVisible(row.space, JSON.parse(row.spaces), spaces),
    );
  const get: Links['get'] = async (id, spaces) => describeLink(needs, await find(id, spaces));

  async function find(id: string, spaces?: string[]): Promise<StoredLink> {
    const [link] = await visibleTo(spaces, all.where('id', '=', id));
    if (link) return link;
    throw new Failure('NOT_FOUND', `There is no link ${id}.`);
  }

  /**
   * The one space that all its places are in. Refuses a place outside `spaces`.
   * Any other trouble may pass, and a refresh will report it.
   */
  async function spaceOf(request: LinkRequest, spaces: string[]): Promise<string | null> {
    const places = addressesOf(request).map((to) => ({ to, ...destinations.reach(to, spaces) }));
    const found = await Promise.all(
      places.map(async ({ to, hasSpaces, lookUp }) => {
        if (!hasSpaces) return undefined;
        return within(LOOK_UP_LIMIT_MS, lookUp(to, spaces), () => new Error()).then(
          ({ space }) => space,
          (cause) => (cause.code === 'FORBIDDEN' ? Promise.reject(cause) : undefined),
        );
      }),
    );
    return (new Set(found).size === 1 && found[0]) || null;
  }

  /** A figure is its link's own, where a page's chart is one picture for all who link or push it. */
  async function columnsOf(id: string, request: LinkRequest): Promise<Columns> {
    const { address, name } = sources.provenanceOf(request);
    return {
      url: address,
      request: JSON.stringify(request),
      chart_key:
        request.chartKey ??
        (request.figure ? `link-${id}` : await chartKey(address, fileStem(name))),
      next_run_at: nextRunOf(request),
    };
  }

  async function twinOf(
    request: LinkRequest,
    columns: Columns,
    spaces: string[],
  ): Promise<string | undefined> {
    const alike = all.where('url', '=', columns.url).where('browser', 'is', null);
    const placesOf = (link: LinkRequest): string => addressesOf(link).sort().join('\n');
    const identityOf = (link: LinkRequest, key: string): string =>
      link.figure ? (givenNameOf(link) ?? JSON.stringify(link.figure)) : key;
    return (await visibleTo(spaces, alike)).find(
      (other) =>
        placesOf(other.request) === placesOf(request) &&
        identityOf(other.request, other.row.chart_key) === identityOf(request, columns.chart_key),
    )?.row.id;
  }

  const edit: Links['edit'] = async (id, changes, spaces = [], askedBy = undefined) => {
    const link = await find(id, spaces);
    const { row, request: before } = link;
    assertOnBridge(row);
    const after = withChanges(before, changes);
    const limit = limitAfter(JSON.parse(row.spaces), spaces);
    const columns = await columnsOf(id, after);
    const isMoved = JSON.stringify(after.to) !== JSON.stringify(before.to);
    const space = isMoved ? await spaceOf(after, limit) : row.space;
    await database
      .updateTable('links')
      .set({
        ...columns,
        ...resetAfter(link, after),
        space,
        spaces: JSON.stringify(limit),
        saved_by: askedBy,
      })
      .where('id', '=', id)
      .execute();
    return get(id);
  };

  return {
    get,
    edit,
    list: async (spaces) => (await visibleTo(spaces)).map((link) => describeLink(needs, link)),

    async create(request, spaces = [], askedBy = undefined) {
      const id = randomBytes(6).toString('hex');
      const columns = await columnsOf(id, request);
      const space = await spaceOf(request, spaces);
      const twin = await twinOf(request, columns, spaces);
      if (twin) return edit(twin, request, spaces, askedBy);
      await database
        .insertInto('links')
        .values({
          ...columns,
          id,
          spaces: JSON.stringify(spaces),
          space,
          saved_by: askedBy,
          state: 'new',
          detail: '',
          places: '{}',
          created_at: new Date().toISOString(),
        })
        .execute();
      return get(id);
    },

    async remove(id) {
      await find(id);
      await database.deleteFrom('links').where('id', '=', id).execute();
    },
  };
}
