import type { BridgeConnection } from '../../shared/bridge.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { describePreview, type PageSummary } from '../../shared/publishing.ts';
import { tallyAttachments } from '../../shared/wording.ts';
import { bridgeClient, type OutgoingChart } from './bridge-client.ts';
import { database } from './database.ts';
import { count, t } from './i18n.ts';
import type { Outcome } from './jobs.ts';
import { type Destination, type Link, saveLinks } from './links.ts';
import { loadPreferences, type Preferences, savePreferences } from './preferences.ts';

const MAX_RECENT_PAGES = 6;

export interface Push {
  charts: OutgoingChart[];
  destination: Destination;
  dryRun?: boolean;
}

export function requireBridge({ bridge }: Preferences): BridgeConnection {
  if (bridge) return bridge;
  throw new Failure('NO_BRIDGE', t('pushingNeedsBridgeConnect'));
}

/** If the bridge cannot be reached, the charts are kept for `retryKeptPushes`. */
export async function pushCharts(
  bridge: BridgeConnection,
  push: Push,
  cancel?: AbortSignal,
): Promise<Outcome> {
  try {
    const outcome = await send(bridge, push, cancel);
    if (!push.dryRun) await dropKeptCopies(push);
    return outcome;
  } catch (cause) {
    if (push.dryRun || !(cause instanceof Failure) || cause.code !== 'BRIDGE_UNREACHABLE')
      throw cause;
    await (await database()).add('outbox', push);
    throw new Failure('PUSH_KEPT', t('captureKeptSoYou', messageOf(cause)));
  }
}

export async function countKeptPushes(): Promise<number> {
  return (await database()).count('outbox');
}

export async function discardKeptPushes(): Promise<void> {
  await (await database()).clear('outbox');
}

/** The oldest first. One that fails stays, with those after it. */
export async function retryKeptPushes(
  bridge: BridgeConnection,
  cancel?: AbortSignal,
): Promise<Outcome> {
  const outbox = await database();
  let outcome: Outcome = { message: t('nothingWaitingBePushed') };
  for (const id of await outbox.getAllKeys('outbox')) {
    const push = await outbox.get('outbox', id);
    if (push) outcome = await send(bridge, push, cancel);
    await outbox.delete('outbox', id);
  }
  return outcome;
}

async function send(
  bridge: BridgeConnection,
  { charts, destination, dryRun }: Push,
  cancel?: AbortSignal,
): Promise<Outcome> {
  const client = bridgeClient(bridge, cancel);
  const amount = count(charts.length, 'chart');
  const { page, position, heading, link, caption, alt, width } = destination;
  if (!page) {
    if (dryRun || (await client.status()).confluence.state !== 'none') {
      throw new Failure('BAD_PAGE', t('chooseConfluencePageFirst'));
    }
    const { gallery } = await client.store(charts);
    return {
      message: t('savedBridgeLibraryNo', amount),
      link: { label: t('openTheLibrary'), url: gallery },
    };
  }

  const answer = await client.publish(page, charts, {
    position,
    heading,
    link,
    caption,
    alt,
    width,
    dryRun,
  });
  if (dryRun && 'page' in answer)
    return {
      message: t('pushingWouldDo', answer.page.title),
      notes: describePreview(answer),
    };
  const isDone = 'page' in answer;
  await remember(
    charts,
    destination,
    isDone ? [t('published'), ...answer.warnings].join(' ') : answer.detail,
    isDone ? answer.page : undefined,
  );
  if (!isDone) return { message: t('queued', amount, answer.detail) };
  return {
    message: t('pushedToConfluence', amount, tallyAttachments(answer.images)),
    notes: answer.warnings,
    link: { label: t('open', answer.page.title), url: answer.page.url },
  };
}

/** Makes links of the charts. `page` is known unless the bridge has only queued them. */
async function remember(
  charts: OutgoingChart[],
  given: Destination,
  detail: string,
  page?: PageSummary,
): Promise<void> {
  const destination = page
    ? { ...given, page: page.id, pageTitle: page.title, pageUrl: page.url }
    : given;
  const lastGoodAt = new Date().toISOString();
  await saveLinks(
    charts.flatMap(({ key, stem, origin }): Link[] =>
      origin ? [{ ...origin, key, stem, destination, state: 'fresh', detail, lastGoodAt }] : [],
    ),
  );
  if (!page) return;
  const others = (await loadPreferences()).recentPages.filter(({ id }) => id !== page.id);
  await savePreferences({ recentPages: [page, ...others].slice(0, MAX_RECENT_PAGES) });
}

/** A capture kept from before must not land on top of the one just sent. */
async function dropKeptCopies(sent: Push): Promise<void> {
  const { store } = (await database()).transaction('outbox', 'readwrite');
  for (let cursor = await store.openCursor(); cursor; cursor = await cursor.continue()) {
    const charts = cursor.value.charts.filter(
      ({ key }) => !sent.charts.some((chart) => chart.key === key),
    );
    await (charts.length > 0 ? cursor.update({ ...cursor.value, charts }) : cursor.delete());
  }
}
