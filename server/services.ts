import { createLibrary, type Library } from './library/library.ts';
import { createPublisher, type Publisher } from './publish/publisher.ts';
import type { Settings } from './settings.ts';
import { openDatabase } from './store/database.ts';

export interface Services {
  library: Library;
  publisher: Publisher;
  close(): Promise<void>;
}

/** All that routes and commands work with. Several processes may open one data folder. */
export async function openServices(settings: Settings): Promise<Services> {
  const database = await openDatabase(settings.dataDir);
  return {
    library: createLibrary(database),
    publisher: createPublisher(settings.confluence),
    close: () => database.destroy(),
  };
}
