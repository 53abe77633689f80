import type { BridgeConnection } from '../../shared/bridge.ts';
import { Failure } from '../../shared/errors.ts';
import { describePreview } from '../../shared/publishing.ts';
import { tallyAttachments } from '../../shared/wording.ts';
import { bridgeClient, type OutgoingChart, type Published } from './bridge-client.ts';
import { count, t } from './i18n.ts';
import type { Outcome } from './jobs.ts';
import { type Destination, type Link, loadLinks, saveLinks } from './links.ts';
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

export async function sendPush(
  bridge: BridgeConnection,
  { charts, destination, dryRun }: Push,
  cancel?: AbortSignal,
): Promise<Outcome> {
  const client = bridgeClient(bridge, cancel);
  const { page, position, heading, link, caption, alt, width } = destination;
  if (!page) {
    if (dryRun || (await client.status()).confluence.state !== 'none') {
      throw new Failure('BAD_PAGE', t('chooseConfluencePageFirst'));
    }
    const { gallery } = await client.store(charts);
    return {
      message: t('savedBridgeLibraryNo', count(charts.length, 'chart')),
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
  await remember(charts, destination, answer);
  return describePush(answer, charts.length);
}

/** For publishes that unpublished changes kept off their pages. */
export async function savePagesAnyway(
  bridge: BridgeConnection,
  publishIds: string[],
  cancel?: AbortSignal,
): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const id of publishIds) {
    const answer = await bridgeClient(bridge, cancel).saveAnyway(id);
    const waiting = (await loadLinks()).filter(({ saveAnywayId }) => saveAnywayId === id);
    await saveLinks(waiting.map((link) => ({ ...link, ...stateAfter(answer) })));
    outcomes.push(
      describePush(answer, 'page' in answer ? answer.images.length : waiting.length || 1),
    );
  }
  return joinOutcomes(outcomes, outcomes.length);
}

/** One notice for the pushes that were sent, out of `tried`. It links to a page that needs a look. */
export function joinOutcomes(sent: Outcome[], tried: number): Outcome {
  const featured = sent.find(({ saveAnywayIds }) => saveAnywayIds) ?? sent.at(-1);
  if (!featured) return { message: t('nothingWaitingBePushed') };
  if (tried === 1) return featured;
  const all = count(tried, 'capture');
  return {
    message: t('pushedKept', sent.length < tried ? t('someOfAll', sent.length, all) : all),
    link: featured.link,
    notes: sent.flatMap(({ message, notes = [] }) => [message, ...notes]),
    saveAnywayIds:
      featured.saveAnywayIds && sent.flatMap(({ saveAnywayIds = [] }) => saveAnywayIds),
  };
}

function describePush(answer: Published, charts: number): Outcome {
  const amount = count(charts, 'chart');
  if (!('page' in answer)) return { message: t('queued', amount, answer.detail) };
  return {
    message: t('pushedToConfluence', amount, tallyAttachments(answer.images)),
    notes: answer.warnings,
    link: { label: t('open', answer.page.title), url: answer.page.url },
    saveAnywayIds: answer.saveAnywayId ? [answer.saveAnywayId] : undefined,
  };
}

function stateAfter(answer: Published): Pick<Link, 'state' | 'detail' | 'saveAnywayId'> {
  if (!('page' in answer))
    return { state: 'fresh', detail: answer.detail, saveAnywayId: undefined };
  const { warnings, saveAnywayId } = answer;
  return saveAnywayId
    ? { state: 'stale', detail: warnings.join(' '), saveAnywayId }
    : { state: 'fresh', detail: [t('published'), ...warnings].join(' '), saveAnywayId };
}

/** Makes links of the charts. The page is known unless the bridge has only queued them. */
async function remember(
  charts: OutgoingChart[],
  given: Destination,
  answer: Published,
): Promise<void> {
  const page = 'page' in answer ? answer.page : undefined;
  const destination = page
    ? { ...given, page: page.id, pageTitle: page.title, pageUrl: page.url }
    : given;
  const common = { ...stateAfter(answer), destination, lastGoodAt: new Date().toISOString() };
  await saveLinks(
    charts.flatMap(({ key, stem, origin }): Link[] =>
      origin ? [{ ...origin, ...common, key, stem }] : [],
    ),
  );
  if (!page) return;
  const others = (await loadPreferences()).recentPages.filter(({ id }) => id !== page.id);
  await savePreferences({ recentPages: [page, ...others].slice(0, MAX_RECENT_PAGES) });
}
