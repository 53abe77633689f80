import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Push } from './remember-push.ts';
import type { TrayChart } from './tray-chart.ts';

const DATABASE_VERSION = 1;

interface Stores extends DBSchema {
  tray: { key: string; value: TrayChart };
  /** Pushes that did not reach the bridge. */
  outbox: { key: number; value: Push };
}

let opening: Promise<IDBPDatabase<Stores>> | undefined;

/** For what is too large for the extension's storage. Content scripts cannot see it. */
export function database(): Promise<IDBPDatabase<Stores>> {
  opening ??= openDB<Stores>('chartferry', DATABASE_VERSION, {
    upgrade(created) {
      created.createObjectStore('tray', { keyPath: 'id' });
      created.createObjectStore('outbox', { autoIncrement: true });
    },
  });
  return opening;
}
