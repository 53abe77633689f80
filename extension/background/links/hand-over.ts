import { isCard } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import { describedIn } from '../../../shared/refresh/match-chart.ts';
import type { Memory } from '../../../shared/refresh/take-again.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import { type Link, removeLink } from '../../platform/links.ts';
import { loadPreferences } from '../../platform/preferences.ts';
import { requireBridge } from '../../platform/push.ts';
import { inTurn } from './refresh.ts';

/** Gives a link to the bridge, but only once the bridge has shown that it can refresh it. */
export function handOver(key: string): Promise<void> {
  return inTurn(async (links) => {
    const link = links.find((each) => each.key === key);
    if (!link) return;
    if (link.destination.attachData) throw new Failure('BAD_REQUEST', t('bridgeLeavesNumbers'));
    const client = bridgeClient(requireBridge(await loadPreferences()));
    const earlier = (await client.listLinks()).links;
    const { id, chartKey } = await client.createLink(requestFor(link));
    try {
      // A bridge of the first release ignores the key, and might add a second picture.
      if (chartKey !== key) throw new Failure('BAD_REQUEST', t('bridgeTooOld'));
      const { state, detail } = await client.refreshLink(id);
      if (state !== 'fresh') throw new Failure('PAGE_UNREACHABLE', detail);
    } catch (cause) {
      // Asking for a link that the bridge has already gives that one, which is not ours to delete.
      if (!earlier.some((other) => other.id === id)) await client.deleteLink(id);
      throw cause;
    }
    await removeLink(key);
  });
}

function requestFor(link: Link): object {
  const { key, url, stem, schedule, timezone, options, destination, dashboard, memory } = link;
  const { width, height, scale, background, card, textScale, frame } = options;
  const { page, position, heading, caption, alt } = destination;
  return {
    url,
    chartKey: key,
    ...(dashboard ? { chart: stem, layout: 'page', cards: dashboard.cards } : nameOf(memory)),
    ...{ width, height, scale, background, card, textScale },
    ...(frame && {
      frame: true,
      padding: frame.padding,
      subtitle: frame.subtitle || undefined,
      sources: Boolean(frame.source),
    }),
    to: page,
    ...{ position, heading, caption, alt, link: destination.link, displayWidth: destination.width },
    ...{ schedule, timezone },
  };
}

/** The bridge knows a new link by its title on the page or, failing one of its own, by its position. */
function nameOf({ signature, layout }: Memory): { chart: string | number; tiles: boolean } {
  const { title, position } = signature;
  const all = describedIn(layout);
  const namesakes = all.filter(([other]) => other.toLowerCase() === title.toLowerCase());
  // It does not count cards of text.
  const before = all.slice(0, position).filter(([, , , library]) => library !== 'text');
  const chart = title && namesakes.length === 1 ? title : before.length + 1;
  return { chart, tiles: isCard(signature) };
}
