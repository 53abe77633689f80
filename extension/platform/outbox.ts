// Keeps the pushes that the bridge could not take, for another try.
import type { BridgeConnection } from '../../shared/bridge.ts';
import { type ErrorCode, Failure, messageOf, toProblem } from '../../shared/errors.ts';
import { askBridge } from './bridge-request.ts';
import { database } from './database.ts';
import { t } from './i18n.ts';
import type { Outcome } from './jobs.ts';
import { schemeOf } from './places.ts';
import { joinOutcomes, sendPush } from './push.ts';
import type { Push } from './remember-push.ts';

/** These say nothing about the push itself, which may well be taken later. */
const PASSING: ErrorCode[] = ['BRIDGE_UNREACHABLE', 'BUSY', 'RATE_LIMITED'];

const mayPass = (cause: unknown): boolean => PASSING.includes(toProblem(cause).error);

/** If the bridge cannot take them just now, the charts are kept for `retryKeptPushes`. */
export async function pushCharts(
  bridge: BridgeConnection,
  push: Push,
  cancel?: AbortSignal,
): Promise<Outcome> {
  try {
    const outcome = await sendPush(bridge, push, cancel);
    if (!push.dryRun) await dropKeptCopies(push);
    return outcome;
  } catch (cause) {
    if (push.dryRun || !mayPass(cause)) throw cause;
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

/** The oldest first. One that is refused stays and gets a line in `notes`, and the others go on. */
export async function retryKeptPushes(
  bridge: BridgeConnection,
  notes: string[],
  cancel?: AbortSignal,
): Promise<Outcome> {
  const outbox = await database();
  const ids = await outbox.getAllKeys('outbox');
  const sent: Outcome[] = [];
  let refusal: unknown;
  for (const id of ids) {
    const push = await outbox.get('outbox', id);
    if (!push) continue;
    try {
      sent.push(await sendPush(bridge, push, cancel));
      await outbox.delete('outbox', id);
      await dropKeptCopies(push, IDBKeyRange.upperBound(id));
    } catch (cause) {
      const isSilent = toProblem(cause).error === 'BRIDGE_UNREACHABLE';
      // With no bridge at all, the others would only fail in the same way.
      if (cancel?.aborted || (isSilent && !(await isReachable(bridge, cancel)))) throw cause;
      refusal = cause;
      notes.push(t('failed', push.charts.map(({ stem }) => stem).join(', '), messageOf(cause)));
    }
  }
  if (refusal && sent.length === 0) throw new Failure(toProblem(refusal).error, t('noneWasPushed'));
  return joinOutcomes(sent, ids.length);
}

function isReachable(bridge: BridgeConnection, cancel?: AbortSignal): Promise<boolean> {
  return askBridge(bridge, '/healthz', {}, cancel).then(
    () => true,
    () => false,
  );
}

/** A capture kept from before must not land on top of the one just sent. */
async function dropKeptCopies(sent: Push, among?: IDBKeyRange): Promise<void> {
  const { store } = (await database()).transaction('outbox', 'readwrite');
  for (let cursor = await store.openCursor(among); cursor; cursor = await cursor.continue()) {
    if (schemeOf(cursor.value.destination.page) !== schemeOf(sent.destination.page)) continue;
    const charts = cursor.value.charts.filter(
      ({ key }) => !sent.charts.some((chart) => chart.key === key),
    );
    await (charts.length > 0 ? cursor.update({ ...cursor.value, charts }) : cursor.delete());
  }
}
