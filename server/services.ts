import { createKeys, type Keys } from './access/keys.ts';
import { type Connection, createConnection } from './destinations/confluence/connection.ts';
import { createRenderer, type Renderer } from './figures/renderer.ts';
import type { Jobs } from './jobs/jobs.ts';
import { createLocalJobs } from './jobs/local-jobs.ts';
import { createLibrary, type Library } from './library/library.ts';
import { createLinks, type Links } from './links/links.ts';
import { handleRefreshes } from './links/refresher.ts';
import { createHousekeeping, type Housekeeping } from './publishes/housekeeping.ts';
import { createPublishes, type Publishes } from './publishes/publishes.ts';
import type { Settings } from './settings.ts';
import { createShares, type Shares } from './shares/shares.ts';
import { createFencedBrowser } from './sources/page/fenced-browser.ts';
import { createSources, type Sources } from './sources/sign-ins.ts';
import { openDatabase } from './store/database.ts';
import { createSecrets, type Secrets } from './store/secrets.ts';
import { createValues, type Values } from './store/values.ts';

export interface Services {
  secrets: Secrets;
  values: Values;
  jobs: Jobs;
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

/**
 * On PostgreSQL a `worker` does jobs for everyone, and a `client` leaves its own to the workers.
 * So does a `command`, which is soon over.
 */
type Role = 'worker' | 'client' | 'command';

/** A machine that has just started may bring the bridge up before its database. */
const START_PATIENCE_MS = 60_000;

/** All that routes and commands work with. Several processes may open one store. */
export async function openServices(settings: Settings, role: Role): Promise<Services> {
  const { databaseUrl, raiseStamps, staleWebhook } = settings;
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
  const library = createLibrary(database, jobs.exclusively);
  const connection = createConnection(settings, database, values);
  const publishes = createPublishes({ database, library, connection, jobs, raiseStamps });
  const renderer = createRenderer(settings);
  const sources = createSources(values);
  const browser = createFencedBrowser(settings.browser, settings.refreshOrigins);
  handleRefreshes({ database, jobs, publishes, sources, browser, staleWebhook });
  const keys = createKeys(database, settings.apiKey);
  return {
    secrets,
    values,
    jobs,
    keys,
    library,
    connection,
    publishes,
    renderer,
    sources,
    shares: createShares(database),
    links: createLinks(database, jobs, connection),
    housekeeping: createHousekeeping(database),
    async close() {
      await Promise.all([jobs.close(), keys.close()]);
      await Promise.all([renderer.close(), browser.close(), database.destroy()]);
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
