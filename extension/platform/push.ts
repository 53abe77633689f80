import type { BridgeConnection } from '../../shared/bridge.ts';
import { Failure } from '../../shared/errors.ts';
import { isMail } from '../../shared/mailto.ts';
import { describePreview } from '../../shared/publishing.ts';
import { tallyAttachments } from '../../shared/wording.ts';
import { bridgeClient, type Published } from './bridge-client.ts';
import { count, t } from './i18n.ts';
import type { Outcome } from './jobs.ts';
import { changeLink, loadLinks } from './links.ts';
import { schemeOf } from './places.ts';
import type { Preferences } from './preferences.ts';
import { type Push, rememberPush, stateAfter } from './remember-push.ts';

export function requireBridge({ bridge }: Preferences): BridgeConnection {
  if (bridge) return bridge;
  throw new Failure('NO_BRIDGE', t('pushingNeedsBridgeConnect'));
}

export async function sendPush(
  bridge: BridgeConnection,
  push: Push,
  cancel?: AbortSignal,
): Promise<Outcome> {
  const { charts, destination, dryRun } = push;
  const client = bridgeClient(bridge, cancel);
  const { page, position, heading, link, caption, alt, width } = destination;
  if (!page) {
    if (dryRun || (await client.status()).confluence.state !== 'none') {
      throw new Failure('BAD_PAGE', t('chooseWhereFirst'));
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
  const notes = await rememberPush(push, answer);
  const outcome = describePush(answer, charts.length);
  return { ...outcome, notes: [...(outcome.notes ?? []), ...notes] };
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
    for (const { key } of waiting) await changeLink(key, stateAfter(answer));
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
  const { page, images, summary, warnings, saveAnywayId } = answer;
  return {
    message:
      (schemeOf(page.id) && summary) || t('pushedToConfluence', amount, tallyAttachments(images)),
    notes: warnings,
    link: isMail(page.id) ? undefined : { label: t('open', page.title), url: page.url },
    saveAnywayIds: saveAnywayId ? [saveAnywayId] : undefined,
  };
}
