import { type CaptureOptions, isCard, type Picture, type Sweep } from '../capture.ts';
import { type ErrorCode, Failure, messageOf, toProblem } from '../errors.ts';
import type { TabEngine } from '../frames.ts';
import { pictureOfDashboard, traceDashboard } from '../report/trace-dashboard.ts';
import { delay } from '../waiting.ts';
import { inkOf } from './look.ts';
import { asKnownBefore, type Match, matchChart } from './match-chart.ts';
import { describeChart, describeDashboard, type Sighting, sightCharts } from './sight-charts.ts';
import { EDITION, type Memory, type Taken, takeAgain } from './take-again.ts';

/** How long a page is given to fetch its data and draw. */
const READY_LIMIT_MS = 6000;
/** With less of its ink than this left, a chart that gives no numbers is taken for empty. */
const EMPTY_INK_SHARE = 0.2;
/** With fewer of its cards than this, a dashboard has not loaded, or is another. */
const KEPT_CARDS_SHARE = 0.7;

export interface Wanted {
  /** A title or a position from 1, used only until there is a memory. For a dashboard, its name. */
  chart: string;
  options: CaptureOptions;
  memory?: Memory;
  /** The chart is counted among tiles and tables. */
  tiles?: boolean;
  /** The frame takes the title that the page gives the chart. */
  isTitledByPage?: boolean;
  /** Set for one picture of the whole page, or of the cards with these titles. */
  dashboard?: { cards?: string[] };
}

export type Refreshed = { stale: string; error?: ErrorCode } | (Taken & { id?: string });

/** What was found for a link, among all that it could have been. */
interface Found {
  chosen: Sighting[];
  all: Sighting[];
}

/** Finds and captures each wanted chart on one loaded page. A doubtful picture is never returned. */
export async function refreshCharts(
  engine: TabEngine,
  wanted: Wanted[],
  sweep: Sweep,
): Promise<Refreshed[]> {
  const deadline = performance.now() + READY_LIMIT_MS;
  // No card of a dashboard is known to be missing until it has been scrolled to.
  let located = await locateAll(
    engine,
    wanted,
    wanted.some(({ dashboard }) => dashboard) ? sweep : 'never',
  );
  while (located.some((found) => typeof found === 'string') && performance.now() < deadline) {
    const { asksToSignIn, charts } = await engine.list();
    if (asksToSignIn && charts.length === 0) break;
    await delay(400);
    located = await locateAll(engine, wanted, sweep);
  }

  const { asksToSignIn } = await engine.list();
  const results: Refreshed[] = [];
  for (const [index, found] of located.entries()) {
    const { options, ...rest } = wanted[index] as Wanted;
    const link = { ...rest, options: { ...options, unscrolled: sweep === 'never' } };
    if (typeof found === 'string')
      results.push({ stale: asksToSignIn ? 'The page asks for a login.' : found });
    else
      results.push(
        await (link.dashboard ? captureDashboard : captureChart)(engine, link, found).catch(
          (cause) => ({
            stale: messageOf(cause),
            error: toProblem(cause).error,
          }),
        ),
      );
  }
  return results;
}

/** For each link, what it shows if that is there and fit to show, else the reason why not. */
async function locateAll(
  engine: TabEngine,
  wanted: Wanted[],
  sweep: Sweep,
): Promise<(Found | string)[]> {
  const sighted = new Map<boolean, Sighting[]>();
  const sight = async (withCards: boolean): Promise<Sighting[]> => {
    if (!sighted.has(withCards))
      sighted.set(withCards, await sightCharts(engine, sweep, withCards));
    return sighted.get(withCards) as Sighting[];
  };
  const located: (Found | string)[] = [];
  for (const link of wanted) {
    const { dashboard, tiles, memory, chart } = link;
    if (dashboard) {
      located.push(locateDashboard(link, await sight(true)));
      continue;
    }
    const amongCards = Boolean(tiles || (memory && isCard(memory.signature)));
    const found = locate(link, await sight(amongCards));
    const mayBeCard = typeof found === 'string' && !memory && !amongCards && !/^\d+$/.test(chart);
    const card = mayBeCard && locate(link, await sight(true));
    located.push(typeof card === 'object' && card.chosen.every(isCard) ? card : found);
  }
  return located;
}

function locate({ chart, memory }: Wanted, all: Sighting[]): Found | string {
  if (all.length === 0) return 'The page shows no charts.';
  const signatures = all.map(({ signature }) => signature);
  const match = memory
    ? matchChart(
        memory.signature,
        memory.layout,
        memory.edition === EDITION ? signatures : asKnownBefore(signatures, memory.layout),
      )
    : byName(
        chart,
        all.filter(({ library }) => library !== 'text'),
      );
  if ('doubt' in match) return match.doubt;
  const found = all[match.index] as Sighting;
  // A tile that has lost its number is left with the same title, as a card of text.
  if (memory && isCard(memory.signature) && found.library !== memory.signature.library)
    return `The ${memory.signature.library} is empty.`;
  if (found.obstacle)
    return found.obstacle === 'loading'
      ? 'The chart is still loading.'
      : 'The chart shows an error.';
  // One that was published with no numbers goes by its look alone.
  return found.isEmpty && memory?.data !== null ? 'The chart is empty.' : { chosen: [found], all };
}

function byName(name: string, sightings: Sighting[]): Match {
  const titled = sightings.filter(({ title }) => title.toLowerCase() === name.trim().toLowerCase());
  const [found = sightings[Number(name) - 1], twin] = titled;
  if (twin) return { doubt: `Several charts are titled "${name}". Give its position instead.` };
  const titles = sightings.map(({ title }) => title).join(', ');
  return found
    ? { index: found.signature.position }
    : { doubt: `There is no chart "${name}". The page has: ${titles}.` };
}

function locateDashboard({ dashboard, memory }: Wanted, all: Sighting[]): Found | string {
  const titles = dashboard?.cards;
  const chosen = all.filter(({ title, hidden }) => !hidden && (titles?.includes(title) ?? true));
  const gone = titles?.find((title) => !chosen.some((card) => card.title === title));
  if (gone) return `"${gone}" is no longer on the page.`;
  if (chosen.length === 0) return 'The page shows no charts.';
  const before = memory?.signature.series ?? [];
  const kept = before.filter((title) => chosen.some((card) => card.title === title));
  if (kept.length < before.length * KEPT_CARDS_SHARE)
    return `The page has only ${kept.length} of its ${before.length} cards.`;
  const { title, obstacle } = chosen.find((card) => card.obstacle) ?? {};
  if (obstacle)
    return `"${title}" ${obstacle === 'loading' ? 'is still loading' : 'shows an error'}.`;
  return { chosen, all };
}

function undoubted(picture: Picture): Picture {
  if (picture.doubt) throw new Failure('UNREADABLE_CHART', picture.doubt);
  return picture;
}

async function captureChart(
  engine: TabEngine,
  link: Wanted,
  { chosen, all }: Found,
): Promise<Refreshed> {
  const [sighted] = chosen as [Sighting];
  const { id, title } = sighted;
  const { options, memory: last, isTitledByPage } = link;
  const frame = options.frame && isTitledByPage ? { ...options.frame, title } : options.frame;
  const taken = await takeAgain(
    async (dated) => undoubted(await engine.capture(id, dated)),
    // Numbers that are read from the marks can be had only now that those are at rest.
    async () =>
      describeChart({ ...sighted, data: sighted.data ?? (await engine.inspect(id)).data }, all),
    { ...options, frame },
    last,
  );
  if (taken.memory.data === null) {
    if (taken.picture.isMoving)
      throw new Failure('BLANK_CHART', 'The chart never stops moving, so it may be a spinner.');
    if (last && inkOf(taken.memory.look) < inkOf(last.look) * EMPTY_INK_SHARE)
      throw new Failure('BLANK_CHART', 'The chart looks empty.');
  }
  return { ...taken, id };
}

async function captureDashboard(
  engine: TabEngine,
  link: Wanted,
  { chosen }: Found,
): Promise<Refreshed> {
  const { headings } = await engine.list('never', true);
  const traced = await traceDashboard(engine, [...headings, ...chosen], link.options);
  return takeAgain(
    async (dated) => undoubted(await pictureOfDashboard(engine, traced, link.chart, dated)),
    async () => describeDashboard(link.chart, chosen),
    link.options,
    link.memory,
  );
}
