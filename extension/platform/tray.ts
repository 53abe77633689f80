// Stores the charts that were collected for the report.
import { database } from './database.ts';
import type { TrayChart } from './tray-chart.ts';

const CHANGES = 'tray';

export async function loadTray(): Promise<TrayChart[]> {
  return (await (await database()).getAll('tray')).sort((a, b) => a.position - b.position);
}

export async function traySize(): Promise<number> {
  return (await database()).count('tray');
}

export async function addToTray(chart: Omit<TrayChart, 'id' | 'position'>): Promise<void> {
  await (await database()).put('tray', { ...chart, id: crypto.randomUUID(), position: Date.now() });
  new BroadcastChannel(CHANGES).postMessage(null);
}

export async function saveInTray(charts: TrayChart[]): Promise<void> {
  const { store, done } = (await database()).transaction('tray', 'readwrite');
  await Promise.all([...charts.map((chart) => store.put(chart)), done]);
}

export async function removeFromTray(ids: string[]): Promise<void> {
  const { store, done } = (await database()).transaction('tray', 'readwrite');
  await Promise.all([...ids.map((id) => store.delete(id)), done]);
}

/** Hears of charts added from other tabs. */
export function onTrayAddition(listener: () => void): void {
  new BroadcastChannel(CHANGES).onmessage = listener;
}
