import type { Alarms } from 'webextension-polyfill';
import { browser } from '../../platform/browser.ts';
import { dueAt, loadLinks } from '../../platform/links.ts';
import { updateDueLinks } from './refresh.ts';
import { reportLinks } from './report-links.ts';

/** Each alarm rings again this often until its work is done, since a background can end at any time. */
const AGAIN_MINUTES = { run: 5, report: 15 };

/**
 * Brings the alarms and the bridge's list in line with the stored links. Both follow from those
 * alone, so this also makes up for all that was missed while the browser was closed.
 */
export async function followLinks(): Promise<void> {
  await Promise.all([setRunAlarm(), report()]);
}

export async function handleAlarm({ name }: Alarms.Alarm): Promise<void> {
  if (name === 'run') await updateDueLinks();
  if (name === 'report') await report();
}

async function setRunAlarm(): Promise<void> {
  const times = (await loadLinks()).flatMap((link) => dueAt(link)?.getTime() ?? []);
  if (times.length === 0) await browser.alarms.clear('run');
  else {
    const when = Math.max(Date.now(), Math.min(...times));
    await browser.alarms.create('run', { when, periodInMinutes: AGAIN_MINUTES.run });
  }
}

async function report(): Promise<void> {
  if (await reportLinks()) await browser.alarms.clear('report');
  else await browser.alarms.create('report', { periodInMinutes: AGAIN_MINUTES.report });
}
