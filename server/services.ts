import { createKeys, type Keys } from './access/keys.ts';
import { type Connection, createConnection } from './confluence/connection.ts';
import { createLocalJobs } from './jobs/local-jobs.ts';
import { createHousekeeping, type Housekeeping } from './library/housekeeping.ts';
import { createLibrary, type Library } from './library/library.ts';
import { createPublishes, type Publishes } from './publish/publishes.ts';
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
  /** Lets the work in hand finish first. */
  close(): Promise<void>;
}

/** All that routes and commands work with. Several processes may open one data folder. */
export async function openServices(settings: Settings): Promise<Services> {
  const database = await openDatabase(settings.dataDir);
  const jobs = createLocalJobs();
  const values = createValues(database);
  const library = createLibrary(database);
  const connection = createConnection(settings, values);
  const renderer = createRenderer(settings);
  return {
    values,
    renderer,
    shares: createShares(database),
    library,
    connection,
    keys: createKeys(database, settings.apiKey),
    housekeeping: createHousekeeping(database),
    publishes: createPublishes({
      database,
      library,
      connection,
      jobs,
      raiseStamps: settings.raiseStamps,
    }),
    close: () => Promise.all([jobs.close(), renderer.close()]).then(() => database.destroy()),
  };
}

export async function withServices<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const services = await openServices(settings);
  return work(services).finally(services.close);
}
