import { createKeys, type Keys } from './access/keys.ts';
import { type Connection, createConnection } from './destinations/confluence/connection.ts';
import { createDestinations, type Destinations } from './destinations/registry.ts';
import { createRenderer, type Renderer } from './figures/renderer.ts';
import type { Jobs } from './jobs/jobs.ts';
import { createLocalJobs } from './jobs/local-jobs.ts';
import { createLibrary, type Library } from './library/library.ts';
import { type BrowserLinks, createBrowserLinks } from './links/browser-links.ts';
import { createLinkedFigures } from './links/linked-figures.ts';
import { createLinks, type Links } from './links/links.ts';
import { handleRefreshes } from './links/refresher.ts';
import { createRefreshes, type Refreshes } from './links/refreshes.ts';
import { createOrders, type Orders } from './orders/orders.ts';
import { createPrompts, type Prompts } from './prompts/prompts.ts';
import { createHousekeeping, type Housekeeping } from './publishes/housekeeping.ts';
import { createPastPlaces, type PastPlaces } from './publishes/past-places.ts';
import { createPublishes, type Publishes } from './publishes/publishes.ts';
import type { Settings } from './settings.ts';
import { createFollower } from './shares/follower.ts';
import { createImageSharing, type ShareImage } from './shares/share-image.ts';
import { createShareViews, type ShareViews } from './shares/share-views.ts';
import { createShares, type Shares } from './shares/shares.ts';
import { createOrigins, type Origins } from './sources/origins.ts';
import { createPages, type Pages } from './sources/page/pages.ts';
import { createSources, type Sources } from './sources/registry.ts';
import { createSignIns, type SignIns } from './sources/sign-ins.ts';
import { createDatabases, type Databases } from './sources/sql/databases.ts';
import { openDatabase } from './store/database.ts';
import { createSecrets, type Secrets } from './store/secrets.ts';
import { createValues, type Values } from './store/values.ts';

export interface Services {
  secrets: Secrets;
  values: Values;
  jobs: Jobs;
  keys: Keys;

  origins: Origins;
  signIns: SignIns;
  databases: Databases;
  pages: Pages;
  sources: Sources;
  prompts: Prompts;
  renderer: Renderer;
  library: Library;
  connection: Connection;
  destinations: Destinations;

  publishes: Publishes;
  pastPlaces: PastPlaces;
  shares: Shares;
  shareImage: ShareImage;
  shareViews: ShareViews;
  orders: Orders;
  links: Links;
  refreshes: Refreshes;
  browserLinks: BrowserLinks;
  housekeeping: Housekeeping;
  /** Lets the work in hand finish first. */
  close(): Promise<void>;
}

/**
 * On PostgreSQL a `worker` does jobs for everyone, and a `client` leaves its own to the workers.
 * So does a `command`, which is soon over.
 */
type Role = 'worker' | 'client' | 'command';

/** A machine that has just started may bring the bridge up before its database. */
const START_PATIENCE_MS = 60_000;

/** All that routes and commands work with. Several processes may open one store. */
export async function openServices(settings: Settings, role: Role): Promise<Services> {
  const { databaseUrl } = settings;
  const database = await openDatabase(
    settings,
    role === 'command' ? {} : { patienceMs: START_PATIENCE_MS },
  );
  const giveUp = (cause: unknown): Promise<never> =>
    database.destroy().then(() => Promise.reject(cause));
  const secrets = createSecrets(database, settings);
  // A command may run with other settings than the bridge, and must not lock that out.
  if (role !== 'command') await secrets.update().catch(giveUp);
  const values = createValues(database, secrets);
  const jobs = databaseUrl
    ? await import('./jobs/postgres-jobs.ts')
        .then(({ openPostgresJobs }) => openPostgresJobs(databaseUrl, role === 'worker'))
        .catch(giveUp)
    : createLocalJobs();
  const keys = createKeys(database, settings.apiKey);

  const renderer = createRenderer(settings);
  const origins = createOrigins(settings.refreshOrigins, values);
  const signIns = createSignIns(values);
  const databases = createDatabases(values);
  const pages = createPages(settings.browser, origins, signIns);
  const sources = createSources({ origins, signIns, databases, pages, renderer });
  const prompts = createPrompts(settings.model, renderer);

  const library = createLibrary(database, jobs.exclusively);
  const connection = createConnection(settings, database, values);
  const destinations = createDestinations({
    settings,
    database,
    jobs,
    connection,
    toPdf: renderer.albumOf,
  });
  const publishes = createPublishes({ database, library, destinations, jobs });
  const shares = createShares(database);
  const linkedFigures = createLinkedFigures(database);
  const follow = createFollower({ shares, linkedFigures, sources, renderer });

  const pipeline = { sources, prompts, renderer, library, destinations, publishes };
  const linking = { ...pipeline, settings, database, jobs };
  handleRefreshes(linking);
  return {
    ...pipeline,
    secrets,
    values,
    jobs,
    keys,
    origins,
    signIns,
    databases,
    pages,
    connection,
    shares,
    shareImage: createImageSharing({ shares, library, linkedFigures }),
    shareViews: createShareViews({ follow, library, renderer }),
    orders: createOrders({ sources, prompts, origins, renderer, shares }),
    links: createLinks(linking),
    refreshes: createRefreshes(linking),
    browserLinks: createBrowserLinks(linking),
    pastPlaces: createPastPlaces(database),
    housekeeping: createHousekeeping(database),
    async close() {
      await Promise.all([jobs.close(), keys.close()]);
      await Promise.all([renderer.close(), pages.close(), database.destroy()]);
    },
  };
}

export async function withServices<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const services = await openServices(settings, 'command');
  return work(services).finally(services.close);
}
