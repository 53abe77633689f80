import { messageOf } from '../../../shared/errors.ts';
import { isMail, joinMails, parseMail } from '../../../shared/mailto.ts';
import { t } from '../../platform/i18n.ts';
import { changeLink, type Destination, type Link, loadLinks } from '../../platform/links.ts';
import { pushCharts } from '../../platform/outbox.ts';
import { placeOf } from '../../platform/places.ts';
import { loadPreferences } from '../../platform/preferences.ts';
import { requireBridge } from '../../platform/push.ts';
import type { Retake, Retaken } from './retake-links.ts';

/** Pushes what is news, in one push for each place, and notes on every link how it went. */
export async function sendRetakes(retakes: Retake[], occasion: 'run' | 'visit'): Promise<void> {
  const remaining = (await loadLinks()).map(({ key }) => key);
  const batches = new Map<string, Retaken[]>();
  for (const retake of retakes.filter(({ link }) => remaining.includes(link.key))) {
    const name = batchOf(retake.link);
    if ('stale' in retake) await markStale([retake.link], retake.stale, retake.needsScreenshot);
    else batches.set(name, [...(batches.get(name) ?? []), retake]);
  }

  for (const batch of batches.values()) {
    const destination = jointDestination(batch.map(({ link }) => link.destination));
    const news = batch.filter(({ link, isChanged }) => isChanged || link.saveAnywayId);
    // A page is overwritten chart by chart, but a mail has to be whole. A mere visit is no run.
    const isMailDue =
      isMail(destination.page) &&
      (news.length > 0 || (occasion === 'run' && parseMail(destination.page).isSentAlways));
    const going = isMailDue ? batch : news;
    for (const retaken of batch) if (!going.includes(retaken)) await markUnchanged(retaken);
    if (going.length > 0) await send(going, destination);
  }
}

export async function markStale(
  links: Link[],
  detail: string,
  needsScreenshot = false,
): Promise<void> {
  const checkedAt = new Date().toISOString();
  for (const { key } of links)
    await changeLink(key, { state: 'stale', detail, needsScreenshot, checkedAt });
}

function markUnchanged({ link, chart }: Retaken): Promise<void> {
  const now = new Date().toISOString();
  return changeLink(link.key, {
    memory: chart.origin.memory,
    state: 'fresh',
    needsScreenshot: false,
    detail: t('unchanged'),
    lastGoodAt: now,
    checkedAt: now,
  });
}

function batchOf({ destination, schedule, timezone }: Link): string {
  const { page } = destination;
  return JSON.stringify(
    isMail(page) ? [placeOf(page), schedule && [schedule, timezone]] : destination,
  );
}

function jointDestination(all: Destination[]): Destination {
  const [first] = all as [Destination];
  if (!isMail(first.page)) return first;
  return { page: joinMails(all.map(({ page }) => page)), link: all.some(({ link }) => link) };
}

async function send(batch: Retaken[], destination: Destination): Promise<void> {
  try {
    const push = { charts: batch.map(({ chart }) => chart), destination, isRefresh: true };
    await pushCharts(requireBridge(await loadPreferences()), push);
  } catch (cause) {
    await markStale(
      batch.map(({ link }) => link),
      messageOf(cause),
    );
  }
}
