// Makes, lists, edits and removes links.
import { randomBytes } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import { fileStem } from '../../shared/file-names.ts';
import { chartKey } from '../../shared/source.ts';
import { isVisible, limitAfter } from '../access/spaces.ts';
import type { Prompts } from '../prompts/prompts.ts';
import type { Publishes } from '../publishes/publishes.ts';
import type { Database, Tables } from '../store/schema.ts';
import { assertOnBridge } from './browser-links.ts';
import { differ, resetAfter, withChanges } from './changes.ts';
import { describeLink, givenNameOf, type Registries } from './describe-link.ts';
import {
  addressesOf,
  type Link,
  type LinkRequest,
  loadLinks,
  ownerOf,
  type StoredLink,
  selectLinks,
} from './link-records.ts';
import { lookUpPlaces } from './look-up-places.ts';
import { nextRunOf } from './schedule.ts';

interface NewLink extends LinkRequest {
  /** What the chart is known by already, which is surer than its title or position. */
  memory?: object;
  /** Makes a link even where one like it exists. */
  another?: boolean;
}

/** `spaces` are those that the caller's key is limited to. It sees no link of any other. */
export interface Links {
  /** The same chart, source and places again change the link that exists. */
  create(request: NewLink, spaces?: string[], askedBy?: string): Promise<Link>;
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

export function createLinks(
  needs: Registries & { database: Database; publishes: Publishes; prompts: Prompts },
): Links {
  const { database, sources, destinations, publishes, prompts } = needs;
  const all = selectLinks(database);
  const visibleTo = async (spaces: string[] = [], query = all): Promise<StoredLink[]> =>
    (await loadLinks(query)).filter(({ row }) =>
      isVisible(row.space, JSON.parse(row.spaces), spaces),
    );
  const get: Links['get'] = async (id, spaces) => describeLink(needs, await find(id, spaces));

  const withdraw = (id: string, addresses: string[]): Promise<void> =>
    publishes.withdraw(
      addresses.map((to) => ownerOf(id, to)),
      'Its link was deleted, or no longer goes there.',
    );

  async function find(id: string, spaces?: string[]): Promise<StoredLink> {
    const [link] = await visibleTo(spaces, all.where('id', '=', id));
    if (link) return link;
    throw new Failure('NOT_FOUND', `There is no link ${id}.`);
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

  /** What the model wrote is stored in place of a prompt, so that a refresh needs no model. */
  async function settled<Request extends Partial<LinkRequest>>(request: Request): Promise<Request> {
    if (!request.figure) return request;
    return { ...request, figure: (await prompts.settle(request.figure, sources.fetch)).figure };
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
    const after = withChanges(before, await settled(changes));
    const limit = limitAfter(JSON.parse(row.spaces), spaces);
    const columns = await columnsOf(id, after);
    const { space, places } = differ(after.to, before.to)
      ? await lookUpPlaces(destinations, addressesOf(after), limit)
      : { space: row.space, places: {} };
    await database
      .updateTable('links')
      .set({
        ...columns,
        ...resetAfter({ ...link, places: { ...places, ...link.places } }, after, changes),
        space,
        spaces: JSON.stringify(limit),
        saved_by: askedBy,
      })
      .where('id', '=', id)
      .execute();
    await withdraw(
      id,
      addressesOf(before).filter((to) => !addressesOf(after).includes(to)),
    );
    return get(id);
  };

  return {
    get,
    edit,
    list: async (spaces) => (await visibleTo(spaces)).map((link) => describeLink(needs, link)),

    async create({ memory, another, ...given }, spaces = [], askedBy = undefined) {
      const request = await settled(given);
      const id = randomBytes(6).toString('hex');
      const columns = await columnsOf(id, request);
      const { space, places } = await lookUpPlaces(destinations, addressesOf(request), spaces);
      const known = request.url && memory && { memory: JSON.stringify(memory) };
      const twin = !another && (await twinOf(request, columns, spaces));
      if (twin) {
        const link = await edit(twin, request, spaces, askedBy);
        if (known) await database.updateTable('links').set(known).where('id', '=', twin).execute();
        return link;
      }
      await database
        .insertInto('links')
        .values({
          ...columns,
          ...known,
          id,
          spaces: JSON.stringify(spaces),
          space,
          saved_by: askedBy,
          state: 'new',
          detail: '',
          places: JSON.stringify(places),
          created_at: new Date().toISOString(),
        })
        .execute();
      return get(id);
    },

    async remove(id) {
      const { request } = await find(id);
      await database.deleteFrom('links').where('id', '=', id).execute();
      await withdraw(id, addressesOf(request));
    },
  };
}
