import { isCard } from '../../shared/capture.ts';
import { describedIn } from '../../shared/refresh/match-chart.ts';
import type { Memory } from '../../shared/refresh/take-again.ts';
import type { Link } from './links.ts';

/** Such a chart may be known only by its place among the others, so that has to be current. */
export function goesByPosition({ dashboard, memory }: Link): boolean {
  return !dashboard && typeof nameOf(memory).chart === 'number';
}

/** What asks the bridge for a link of its own that does the same. */
export function requestFor(link: Link): object {
  const { key, url, stem, schedule, timezone, options, destination, dashboard, memory } = link;
  const { width, height, scale, background, card, textScale, frame } = options;
  const { page, position, heading, caption, alt } = destination;
  return {
    url,
    chartKey: key,
    // The bridge's login may show other cards, and a position would then be another chart's.
    memory,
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

/** A link names its chart by its title on the page or, failing one of its own, by its position. */
function nameOf({ signature, layout }: Memory): { chart: string | number; tiles: boolean } {
  const { title, position } = signature;
  const all = describedIn(layout);
  const namesakes = all.filter(([other]) => other.toLowerCase() === title.toLowerCase());
  // It does not count cards of text.
  const before = all.slice(0, position).filter(([, , , library]) => library !== 'text');
  const chart = title && namesakes.length === 1 ? title : before.length + 1;
  return { chart, tiles: isCard(signature) };
}
