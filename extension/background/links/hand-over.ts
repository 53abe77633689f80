import { Failure } from '../../../shared/errors.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import { goesByPosition, requestFor } from '../../platform/link-request.ts';
import { removeLink } from '../../platform/links.ts';
import { loadPreferences } from '../../platform/preferences.ts';
import { requireBridge } from '../../platform/push.ts';
import { inTurn } from './refresh.ts';

/** Gives a link to the bridge, but only once the bridge has shown that it can refresh it. */
export function handOver(key: string): Promise<void> {
  return inTurn(async (links) => {
    const link = links.find((each) => each.key === key);
    if (!link) return;
    if (link.destination.attachData) throw new Failure('BAD_REQUEST', t('bridgeLeavesNumbers'));
    if (goesByPosition(link) && link.state === 'stale')
      throw new Failure('CHART_GONE', link.detail);
    const client = bridgeClient(requireBridge(await loadPreferences()));
    const earlier = (await client.listLinks()).links;
    const { id, chartKey } = await client.createLink(requestFor(link));
    try {
      // A bridge of the first release ignores the key, and might add a second picture.
      if (chartKey !== key) throw new Failure('BAD_REQUEST', t('bridgeTooOld'));
      const { state, detail } = await client.refreshLink(id);
      const advice = /asks for a login/.test(detail) ? ` ${t('bridgeNeedsLogin')}` : '';
      if (state !== 'fresh') throw new Failure('PAGE_UNREACHABLE', detail + advice);
    } catch (cause) {
      // Asking for a link that the bridge has already gives that one, which is not ours to delete.
      if (!earlier.some((other) => other.id === id)) await client.deleteLink(id);
      throw cause;
    }
    await removeLink(key);
  });
}
