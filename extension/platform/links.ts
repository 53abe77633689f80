// Stores the charts that this browser keeps current.

import type { CaptureOptions } from '../../shared/capture.ts';
import type { Appearance, Placement } from '../../shared/publishing.ts';
import type { Wanted } from '../../shared/refresh/refresh-charts.ts';
import type { Memory } from '../../shared/refresh/take-again.ts';
import { nextRun, type Timing } from '../../shared/schedule.ts';
import { browser } from './browser.ts';

const PREFIX = 'link:';

/** Without a click on the tab itself, browsers allow a screenshot only with this, not with its site. */
export const ALL_SITES = '<all_urls>';

/** Where a push goes, and how the chart is shown there. */
export interface Destination extends Placement, Appearance {
  /** The bridge's `to`, of any kind. Empty for its library. */
  page: string;
  pageTitle?: string;
  pageUrl?: string;
  attachData?: boolean;
}

/** Where a picture came from, and how to take it again. */
export interface Origin extends Pick<Wanted, 'dashboard'> {
  /** In full, with its query. It leaves the browser only when the link is handed over. */
  url: string;
  options: CaptureOptions;
  memory: Memory;
}

/** A pushed chart, which can be brought up to date. */
export interface Link extends Origin, Partial<Timing> {
  key: string;
  stem: string;
  destination: Destination;
  state: 'fresh' | 'stale';
  detail: string;
  /** Its last picture is attached, but unpublished changes kept it off the page. */
  saveAnywayId?: string;
  /** It is stale because it can be had only from a screenshot, which the browser did not allow. */
  needsScreenshot?: boolean;
  /** ISO 8601. */
  lastGoodAt: string;
  /** When it was last tried, or given its schedule. The first release left it out. */
  checkedAt?: string;
}

export function dueAt(link: Link): Date | null {
  return nextRun(link, new Date(link.checkedAt ?? link.lastGoodAt));
}

export function isDue(link: Link): boolean {
  return (dueAt(link)?.getTime() ?? Number.POSITIVE_INFINITY) <= Date.now();
}

export const isLinkEntry = (name: string): boolean => name.startsWith(PREFIX);

export async function loadLinks(): Promise<Link[]> {
  const stored = Object.entries(await browser.storage.local.get());
  return stored
    .flatMap(([name, link]) => (isLinkEntry(name) ? (link as Link) : []))
    .sort((a, b) => (a.url + a.stem).localeCompare(b.url + b.stem));
}

export async function loadLink(key: string): Promise<Link | undefined> {
  return (await browser.storage.local.get(PREFIX + key))[PREFIX + key] as Link | undefined;
}

export async function saveLinks(links: Link[]): Promise<void> {
  await browser.storage.local.set(
    Object.fromEntries(links.map((link) => [PREFIX + link.key, link])),
  );
  await showStaleCount();
}

/** The background and the extension's pages all write links, and none may undo another's change. */
export function withLinksLocked<Result>(work: () => Promise<Result>): Promise<Result> {
  return navigator.locks.request('links', work);
}

/** A link that has been removed stays so. */
export function changeLink(key: string, changes: Partial<Link>): Promise<void> {
  return withLinksLocked(async () => {
    const link = await loadLink(key);
    if (link) await saveLinks([{ ...link, ...changes }]);
  });
}

export async function removeLink(key: string): Promise<void> {
  await withLinksLocked(() => browser.storage.local.remove(PREFIX + key));
  await showStaleCount();
}

export async function showStaleCount(): Promise<void> {
  const stale = (await loadLinks()).filter(({ state }) => state === 'stale').length;
  await browser.action.setBadgeBackgroundColor({ color: '#b42318' });
  await browser.action.setBadgeText({ text: stale > 0 ? String(stale) : '' });
}

/** Firefox takes no port in a pattern. */
export function hostPattern(url: string): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}
