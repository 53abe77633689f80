import { createKeys, type Keys } from './access/keys.ts';
import { type Connection, createConnection } from './confluence/connection.ts';
import { createLocalJobs } from './jobs/local-jobs.ts';
import { createHousekeeping, type Housekeeping } from './library/housekeeping.ts';
import { createLibrary, type Library } from './library/library.ts';
import { createPublishes, type Publishes } from './publish/publishes.ts';
import { createFencedBrowser } from './refresh/fenced-browser.ts';
import { createLinks, type Links } from './refresh/links.ts';
import { handleRefreshes } from './refresh/refresher.ts';
import { createSources, type Sources } from './refresh/sources.ts';
import { createRenderer, type Renderer } from './render/renderer.ts';
import type { Settings } from './settings.ts';
import { createShares, type Shares } from './share/shares.ts';
import { openDatabase } from './store/database.ts';
import { createValues, type Values } from './store/values.ts';

export interface Services {
  values: Values;
  keys: Keys;
  library: Library;
  housekeeping: Housekeeping;
  connection: Connection;
  publishes: Publishes;
  renderer: Renderer;
  shares: Shares;
  links: Links;
  sources: Sources;
  /** Lets the work in hand finish first. */
  close(): Promise<void>;
}

/** On PostgreSQL a `worker` does jobs for everyone, and a `client` leaves its own to the workers. */
type Role = 'worker' | 'client';

/** All that routes and commands work with. Several processes may open one store. */
export async function openServices(settings: Settings, role: Role): Promise<Services> {
  const { databaseUrl, raiseStamps, staleWebhook } = settings;
  const database = await openDatabase(settings);
  const jobs = databaseUrl
    ? (await import('./jobs/postgres-jobs.ts')).createPostgresJobs(databaseUrl, role === 'worker')
    : createLocalJobs();
  const values = createValues(database);
  const library = createLibrary(database, jobs.exclusively);
  const connection = createConnection(settings, values);
  const publishes = createPublishes({ database, library, connection, jobs, raiseStamps });
  const renderer = createRenderer(settings);
  const sources = createSources(values);
  const browser = createFencedBrowser(settings.browser, settings.refreshOrigins);
  handleRefreshes({ database, jobs, library, publishes, sources, browser, staleWebhook });
  return {
    values,
    library,
    connection,
    publishes,
    renderer,
    sources,
    shares: createShares(database),
    links: createLinks(database, jobs),
    keys: createKeys(database, settings.apiKey),
    housekeeping: createHousekeeping(database),
    async close() {
      await jobs.close();
      await Promise.all([renderer.close(), browser.close(), database.destroy()]);
    },
  };
}

export async function withServices<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const services = await openServices(settings, 'client');
  return work(services).finally(services.close);
}
