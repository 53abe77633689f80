import type { CaptureOptions, ChartSummary, Inspection, Picture, Sweep } from '../capture.ts';
import { type ErrorCode, Failure, messageOf, toProblem } from '../errors.ts';
import type { TabEngine } from '../frames.ts';
import { delay } from '../waiting.ts';
import { inkOf, type Look, lookDifference } from './look.ts';
import { asKnownBefore, layoutOf, type Match, matchChart, type Signature } from './match-chart.ts';

/** How long a page is given to fetch its data and draw. */
const READY_LIMIT_MS = 6000;
/** A patch may differ this much by noise alone. With the same numbers behind it, more is forgiven. */
const NOISE = { withoutData: 12, withSameData: 40 };
/** With less of its ink than this left, a chart that gives no numbers is taken for empty. */
const EMPTY_INK_SHARE = 0.2;

/** Raise it when a chart's numbers come out in another form, so that no link takes that for news. */
const EDITION = 2;

/** What was last published for a link. */
export interface Memory {
  signature: Signature;
  layout: string;
  /** A digest of its numbers, or null where it gives none. */
  data: string | null;
  /** How its numbers were read. The first release left it out. */
  edition?: number;
  look: Look;
}

export interface Wanted {
  /** A title or a position from 1. Used only until there is a memory. */
  chart: string;
  options: CaptureOptions;
  memory?: Memory;
}

export type Refreshed =
  | { stale: string; error?: ErrorCode }
  | { id: string; picture: Picture; memory: Memory; isChanged: boolean };

export type Sighting = ChartSummary & Inspection & { signature: Signature };

export async function sightCharts(engine: TabEngine, sweep: Sweep): Promise<Sighting[]> {
  const sightings: Sighting[] = [];
  for (const [position, chart] of (await engine.list(sweep)).charts.entries()) {
    const inspection = await engine
      .inspect(chart.id)
      .catch((): Inspection => ({ elementId: '', series: [], data: null }));
    const title = chart.title === `Chart ${position + 1}` ? '' : chart.title;
    const { series, elementId } = inspection;
    sightings.push({
      ...chart,
      ...inspection,
      signature: { title, series, elementId, library: chart.library, position },
    });
  }
  return sightings;
}

export function memoryOf({ signature, data }: Sighting, all: Sighting[], look: Look): Memory {
  const layout = layoutOf(all.map((sighting) => sighting.signature));
  return { signature, data, edition: EDITION, look, layout };
}

/** Finds and captures each wanted chart on one loaded page. A doubtful picture is never returned. */
export async function refreshCharts(
  engine: TabEngine,
  wanted: Wanted[],
  sweep: Sweep,
): Promise<Refreshed[]> {
  const deadline = performance.now() + READY_LIMIT_MS;
  let sightings = await sightCharts(engine, 'never');
  const locateAll = (): (Sighting | string)[] => wanted.map((link) => locate(link, sightings));
  while (locateAll().some((found) => typeof found === 'string') && performance.now() < deadline) {
    if ((await engine.list()).asksToSignIn && sightings.length === 0) break;
    await delay(400);
    sightings = await sightCharts(engine, sweep);
  }

  const { asksToSignIn } = await engine.list();
  const results: Refreshed[] = [];
  for (const [index, found] of locateAll().entries()) {
    if (typeof found === 'string')
      results.push({ stale: asksToSignIn ? 'The page asks for a login.' : found });
    else
      results.push(
        await captureAgain(engine, wanted[index] as Wanted, found, sightings).catch((cause) => ({
          stale: messageOf(cause),
          error: toProblem(cause).error,
        })),
      );
  }
  return results;
}

/** The chart if it is there and fit to show, else the reason why not. */
function locate({ chart, memory }: Wanted, sightings: Sighting[]): Sighting | string {
  if (sightings.length === 0) return 'The page shows no charts.';
  const signatures = sightings.map(({ signature }) => signature);
  const match = memory
    ? matchChart(
        memory.signature,
        memory.layout,
        memory.edition === EDITION ? signatures : asKnownBefore(signatures, memory.layout),
      )
    : byName(chart, sightings);
  if ('doubt' in match) return match.doubt;
  const found = sightings[match.index] as Sighting;
  if (found.obstacle)
    return found.obstacle === 'loading'
      ? 'The chart is still loading.'
      : 'The chart shows an error.';
  // One that was published with no numbers goes by its look alone.
  return found.isEmpty && memory?.data !== null ? 'The chart is empty.' : found;
}

function byName(name: string, sightings: Sighting[]): Match {
  const titled = [...sightings.keys()].filter(
    (index) => sightings[index]?.title.toLowerCase() === name.trim().toLowerCase(),
  );
  const [index = Number(name) - 1, twin] = titled;
  if (twin !== undefined)
    return { doubt: `Several charts are titled "${name}". Give its position instead.` };
  return sightings[index]
    ? { index }
    : {
        doubt: `There is no chart "${name}". The page has: ${sightings.map(({ title }) => title).join(', ')}.`,
      };
}

async function captureAgain(
  engine: TabEngine,
  { options, memory: last }: Wanted,
  sighted: Sighting,
  all: Sighting[],
): Promise<Refreshed> {
  const picture = await engine.capture(sighted.id, { ...options, withLook: true });
  // Numbers that are read from the marks can be had only now that those are at rest.
  const found = { ...sighted, data: sighted.data ?? (await engine.inspect(sighted.id)).data };
  if (picture.doubt) throw new Failure('UNREADABLE_CHART', picture.doubt);
  const memory = memoryOf(found, all, picture.look as Look);
  if (found.data === null) {
    if (picture.isMoving)
      throw new Failure('BLANK_CHART', 'The chart never stops moving, so it may be a spinner.');
    if (last && inkOf(memory.look) < inkOf(last.look) * EMPTY_INK_SHARE)
      throw new Failure('BLANK_CHART', 'The chart looks empty.');
  }
  const comparesData = last?.edition === EDITION;
  const isSame =
    last !== undefined &&
    (!comparesData || last.data === found.data) &&
    lookDifference(last.look, memory.look) <=
      NOISE[comparesData && found.data !== null ? 'withSameData' : 'withoutData'];
  // The published look is kept, so that small changes still add up to one that counts.
  return {
    id: found.id,
    picture,
    isChanged: !isSame,
    memory: isSame ? { ...memory, look: last.look } : memory,
  };
}
